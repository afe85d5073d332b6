import { realpathSync } from "node:fs";
import { basename, join, posix, resolve } from "node:path";
import { globSync } from "glob";
import { isFile, isFolder, isWithin, statIfPresent } from "../../common/files.ts";
import type { Content, NamedFile } from "../listed-case.ts";

/** Throws a fault about the value at hand. */
export type Refuse = (cause: string, remedy: string) => never;

const LONGEST_NAME_BYTES = 255;
const MOST_FILES = 1000;
/** What systems and tools leave in a folder. Any other hidden file may be part of the case. */
const LITTER = /^(\.DS_Store|\._.*|\.git|\.gitkeep|Thumbs\.db|desktop\.ini|__pycache__)$/i;

const withSlashes = (path: string): string => path.replaceAll("\\", "/");

/** A path in the working folder, in its one spelling. */
export function workingName(written: string, refuse: Refuse): string {
  const name = posix.normalize(withSlashes(written));
  const parts = name.split("/");
  if (/^(\/|[a-z]:\/)/i.test(name) || withSlashes(written).split("/").includes("..")) {
    refuse(`"${written}" leaves the working folder`, "Give a name such as data.txt or out/a.txt.");
  }
  const isName = (part: string): boolean =>
    !["", "."].includes(part) &&
    !part.includes("\0") &&
    Buffer.byteLength(part) <= LONGEST_NAME_BYTES;
  if (!parts.every(isName)) refuse(`"${written}" cannot be a file's name`, "Give one as data.txt.");
  return name;
}

/** A file or folder of the problem. Links are followed, but only within the problem's folder. */
function pathInProblem(folder: string, written: string, refuse: Refuse): string {
  const path = resolve(folder, withSlashes(written));
  const exists = statIfPresent(path) !== undefined;
  if (!isWithin(folder, path) || (exists && !isWithin(realpathSync(folder), realpathSync(path)))) {
    refuse(`"${written}" leaves the problem's folder`, "Copy the file into that folder.");
  }
  if (!exists) refuse(`"${written}" does not exist`, "Give its path from the problem's folder.");
  return path;
}

export function fileInProblem(folder: string, written: string, refuse: Refuse): string {
  const path = pathInProblem(folder, written, refuse);
  if (!isFile(path)) refuse(`"${written}" is not a plain file`, "Name a file.");
  return path;
}

/** A file under its own name, or all that a folder holds under the folder's own name. */
export function filesByOwnName(
  folder: string,
  written: string,
  refuse: Refuse,
): NamedFile<Content>[] {
  const path = pathInProblem(folder, written, refuse);
  if (!isFolder(path)) {
    return [{ name: basename(path), file: { path: fileInProblem(folder, written, refuse) } }];
  }
  if (realpathSync(path) === realpathSync(folder)) {
    refuse(`"${written}" is the whole problem, with its answers`, "Name the files to hand out.");
  }
  const names = globSync("**", { cwd: realpathSync(path), nodir: true, dot: true, posix: true })
    .filter((name) => !name.split("/").some((part) => LITTER.test(part)))
    .sort();
  if (names.length === 0) refuse(`"${written}" holds no file`, "Put the files there.");
  if (names.length > MOST_FILES)
    refuse(`"${written}" holds over ${MOST_FILES} files`, "Use fewer.");
  return names.map((name) => ({
    name: `${basename(path)}/${name}`,
    file: { path: fileInProblem(folder, join(written, name), refuse) },
  }));
}

/** Refuses names that cannot all be files of one folder. */
export function requireDistinct(names: string[], refuse: Refuse): void {
  const seen = new Set<string>();
  for (const name of names) {
    if (seen.has(name)) refuse(`two files are called "${name}"`, "Rename one.");
    seen.add(name);
  }
  for (const name of names) {
    for (let parent = posix.dirname(name); parent !== "."; parent = posix.dirname(parent)) {
      if (seen.has(parent)) refuse(`"${parent}" is both a file and a folder`, "Rename one.");
    }
  }
}
