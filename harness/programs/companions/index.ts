import { sourceLimits } from "../limits.ts";
import { isHeader, nameAsBuilt } from "../names.ts";
import type { ProgramFile } from "../program.ts";
import type { FileTree } from "../tree.ts";
import { familyOf } from "./families.ts";
import type { CompanionSearch } from "./finder.ts";

/** `entry`, any `parts`, the files that they import, include or name, and theirs in turn. */
export function withCompanions(
  entry: ProgramFile,
  tree: FileTree,
  isRival: CompanionSearch["isRival"] = () => false,
  parts: ProgramFile[] = [],
): ProgramFile[] {
  const found: ProgramFile[] = [];
  const names = new Set<string>();
  const paths = new Set<string>();
  function add(file: ProgramFile): void {
    // A header may be needed under two spellings; any other file would be linked twice.
    if (names.has(nameAsBuilt(file.name)) || (paths.has(file.path) && !isHeader(file.name))) return;
    found.push(file);
    names.add(nameAsBuilt(file.name));
    paths.add(file.path);
  }

  const search = { tree, entry, found, isRival };
  const waiting = [...parts];
  add(entry);
  for (const file of found) {
    if (found.length > sourceLimits.files) break;
    familyOf(file)?.find(file, search).forEach(add);
    // What is imported comes first, since that gives a file the name under which it is needed.
    if (file === found.at(-1)) waiting.splice(0).forEach(add);
    if (file === found.at(-1)) familyOf(entry)?.link?.(search).forEach(add);
  }
  return found;
}
