import { type Dirent, readdirSync } from "node:fs";
import { join, posix } from "node:path";
import { memoised } from "../../common/memo.ts";
import { withRealEnding } from "../names.ts";
import type { ProgramFile, SourceEndings } from "../program.ts";

/** The regular files directly in a folder, such as "." or "src/util". No folder lies outside the tree. */
export type FileTree = (folder: string) => ProgramFile[];

export function treeOf(files: ProgramFile[]): FileTree {
  const folders = new Map<string, ProgramFile[]>();
  for (const file of files) memoised(folders, posix.dirname(file.name), () => []).push(file);
  return (folder) => folders.get(folder) ?? [];
}

/** Reads only the folders that are asked for, and follows no symbolic link. */
export function treeOnDisk(root: string, endings: SourceEndings): FileTree {
  const listings = new Map<string, Dirent[]>();
  const isReachable = (folder: string): boolean =>
    folder === "." ||
    list(posix.dirname(folder)).some(
      (entry) => entry.name === posix.basename(folder) && entry.isDirectory(),
    );
  function list(folder: string): Dirent[] {
    let entries = listings.get(folder);
    try {
      entries ??=
        folder !== "/" && isReachable(folder)
          ? readdirSync(join(root, folder), { withFileTypes: true })
          : [];
    } catch {
      entries = [];
    }
    listings.set(folder, entries);
    return entries;
  }
  const files = new Map<string, ProgramFile[]>();
  return (folder) =>
    memoised(files, folder, () =>
      list(folder)
        .filter((entry) => entry.isFile())
        .map(({ name }) => ({
          name: posix.join(folder, withRealEnding(name, endings)),
          path: join(root, folder, name),
        })),
    );
}
