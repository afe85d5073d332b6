import { type Dirent, readdirSync } from "node:fs";
import { join, posix } from "node:path";
import { groupBy } from "../common/lists.ts";
import { memoised } from "../common/memo.ts";
import { type Outline, outlineOf } from "../syntax/outline.ts";
import { nameAsBuilt, withRealEnding } from "./names.ts";
import type { ProgramFile, SourceEndings } from "./program.ts";
import { peekAtText } from "./text.ts";

/** The files among which a program is looked for. Each is read and parsed once, if at all. */
export interface FileTree {
  /** The regular files directly in a folder, such as "." or "src/util". None lies outside. */
  filesIn(folder: string): ProgramFile[];
  /** Empty for a file that is no text. */
  textOf(file: ProgramFile): string;
  outlineOf(file: ProgramFile): Outline;
}

function treeFrom(filesIn: FileTree["filesIn"], checkTime: () => void = () => {}): FileTree {
  const texts = new Map<string, string>();
  const outlines = new Map<string, Outline>();
  const textOf = (file: ProgramFile): string => {
    checkTime();
    return memoised(texts, file.path, () => peekAtText(file) ?? "");
  };
  return {
    filesIn(folder) {
      checkTime();
      return filesIn(folder);
    },
    textOf,
    outlineOf(file) {
      const text = textOf(file);
      return memoised(outlines, file.path, () => outlineOf({ name: nameAsBuilt(file.name), text }));
    },
  };
}

const NO_FILES: ProgramFile[] = [];

/** `checkTime` is called at every use of the tree, and can end a long search by throwing. */
export function treeOf(files: ProgramFile[], checkTime?: () => void): FileTree {
  const byFolder = groupBy(files, ({ name }) => posix.dirname(name));
  return treeFrom((folder) => byFolder.get(folder) ?? NO_FILES, checkTime);
}

/** Reads only the folders that are asked for, and follows no symbolic link. */
export function treeOnDisk(root: string, endings: SourceEndings): FileTree {
  const entriesByFolder = new Map<string, Dirent[]>();
  const filesByFolder = new Map<string, ProgramFile[]>();

  function isReachable(folder: string): boolean {
    if (folder === "." || folder === "/") return folder === ".";
    return entriesIn(posix.dirname(folder)).some(
      (entry) => entry.name === posix.basename(folder) && entry.isDirectory(),
    );
  }

  const entriesIn = (folder: string): Dirent[] =>
    memoised(entriesByFolder, folder, () => {
      try {
        return isReachable(folder) ? readdirSync(join(root, folder), { withFileTypes: true }) : [];
      } catch {
        return [];
      }
    });

  return treeFrom((folder) =>
    memoised(filesByFolder, folder, () =>
      entriesIn(folder)
        .filter((entry) => entry.isFile())
        .map(({ name }) => ({
          name: posix.join(folder, withRealEnding(name, endings)),
          path: join(root, folder, name),
        })),
    ),
  );
}
