import { posix } from "node:path";
import { memoised } from "../../common/memo.ts";
import { endingOf, isHeader } from "../names.ts";
import type { ProgramFile, ProgramFiles } from "../program.ts";
import { peekAtSource, sourceLimits } from "../text.ts";
import { findForC } from "./c.ts";
import { findForJava } from "./java.ts";
import { findForJavaScript } from "./javascript.ts";
import { findForPython } from "./python.ts";
import type { Finder, Search } from "./search.ts";
import type { FileTree } from "./tree.ts";

const finders: [ending: RegExp, finder: Finder][] = [
  [/^\.(c|cc|cpp|cxx|c\+\+)$/, findForC],
  [/^\.java$/, findForJava],
  [/^\.[cm]?[jt]sx?$/, findForJavaScript],
  [/^\.py$/, findForPython],
];

const finderFor = (name: string): Finder | undefined =>
  isHeader(name) ? findForC : finders.find(([ending]) => ending.test(endingOf(name)))?.[1];

const textsByTree = new WeakMap<FileTree, Map<string, string>>();

/** `entry`, then the files that it imports, includes or names, and theirs in turn. */
export function withCompanions(
  entry: ProgramFile,
  tree: FileTree,
  isRival: Search["isRival"] = () => false,
): ProgramFile[] {
  const texts = memoised(textsByTree, tree, () => new Map());
  const textOf = (file: ProgramFile): string =>
    memoised(texts, file.path, () => peekAtSource(file));
  const found = [entry];
  for (const file of found) {
    for (const companion of finderFor(file.name)?.(file, { tree, entry, found, textOf, isRival }) ??
      []) {
      // A header may be needed under two spellings; any other file would be linked twice.
      const isSame = ({ name, path }: ProgramFile): boolean =>
        name === companion.name || (path === companion.path && !isHeader(name));
      if (!found.some(isSame)) found.push(companion);
    }
    if (found.length > sourceLimits.files) break;
  }
  return found;
}

/** Names the files from the deepest folder that holds them all. */
export function asProgram(files: ProgramFile[], entry?: ProgramFile): ProgramFiles {
  let folder = posix.dirname(files[0]?.name ?? "");
  while (folder !== "." && !files.every(({ name }) => name.startsWith(`${folder}/`)))
    folder = posix.dirname(folder);
  const shorten = (name: string): string => (folder === "." ? name : name.slice(folder.length + 1));
  const renamed = files.map(({ name, path }) => ({ name: shorten(name), path }));
  return entry ? { files: renamed, entry: shorten(entry.name) } : { files: renamed };
}
