import { posix } from "node:path";
import { memoised } from "../common/memo.ts";
import { earlierNames, lastUpload } from "./copy-marks.ts";
import type { ProgramFile } from "./program.ts";
import type { FileTree } from "./tree.ts";

type Spellings = Map<string, { file: ProgramFile; spelling: string }[]>;

const spellingsByFolder = new WeakMap<ProgramFile[], Spellings>();

/** Each file's name with and without its copy marks, by that spelling in lower case. */
const spellingsOf = (siblings: ProgramFile[]): Spellings =>
  memoised(spellingsByFolder, siblings, () => {
    const spellings: Spellings = new Map();
    for (const file of siblings) {
      for (const spelling of earlierNames(posix.basename(file.name)))
        memoised(spellings, spelling.toLowerCase(), () => []).push({ file, spelling });
    }
    return spellings;
  });

/**
 * The file that a program means by `name`, under that name. Downloading may have added a copy mark
 * to it, and with `anyCase` it may be spelt in a way that only Windows and macOS forgive.
 */
export function lookUp(tree: FileTree, name: string, { anyCase = false } = {}): ProgramFile[] {
  const wanted = posix.basename(name);
  const alike = (spellingsOf(tree.filesIn(posix.dirname(name))).get(wanted.toLowerCase()) ?? [])
    .filter(({ spelling }) => anyCase || spelling === wanted)
    .map(({ file }) => file);
  const found =
    alike.length < 2 ? alike[0] : (lastUpload(alike) ?? alike.find((file) => file.name === name));
  if (!found) return [];
  return [found.name === name ? found : { ...found, name }];
}

/** The first of `names` that there is, in any letter case, as a list of one or none. */
export function firstFound(tree: FileTree, names: string[]): ProgramFile[] {
  for (const name of names) {
    const found = lookUp(tree, name, { anyCase: true });
    if (found.length > 0) return found;
  }
  return [];
}

/** For a file that was uploaded without its folder: it is looked for in `folder`, and put back. */
export function firstFoundWithoutFolder(
  tree: FileTree,
  folder: string,
  names: string[],
): ProgramFile[] {
  for (const name of names) {
    const [file] = lookUp(tree, posix.join(folder, posix.basename(name)), { anyCase: true });
    if (file) return [{ ...file, name }];
  }
  return [];
}
