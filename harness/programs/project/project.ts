import { posix } from "node:path";
import { naturally } from "../../common/order.ts";
import { MIB } from "../../common/units.ts";
import { listed } from "../../common/words.ts";
import { withGuesses } from "../assemble.ts";
import { findDataFiles, sizeOf } from "../data-files.ts";
import { sourceLimits } from "../limits.ts";
import {
  endingOf,
  folderAndAncestors,
  isCode,
  isCompiled,
  isInBuildFolder,
  isInFolder,
  isNotebook,
  relativeTo,
} from "../names.ts";
import type { BuildCommands, ProgramFile, ProgramFiles, SourceEndings } from "../program.ts";
import { type FileTree, treeOf } from "../tree.ts";
import { withNamesRestored } from "./names.ts";
import { buildFileName } from "./root.ts";

/** Everything that was handed in, under the very names that it was given. */
export interface HandedIn {
  files: ProgramFile[];
  /** The folders that hold nothing, or only clutter. */
  emptyFolders: string[];
  endings: SourceEndings;
  tree: FileTree;
}

/** CMake and Cargo leave these in the folders that they build in. */
const BUILD_FOLDER_MARKS = ["CMakeCache.txt", "CACHEDIR.TAG"];
const WRITTEN_BY_CMAKE = ["CMakeCache.txt", "cmake_install.cmake", "Makefile"];

/** What a build wrote as text. It names paths on the student's own machine. */
function withoutBuildOutput(files: ProgramFile[], tree: FileTree): ProgramFile[] {
  const marks = files.filter(({ name }) => BUILD_FOLDER_MARKS.includes(posix.basename(name)));
  const buildFolders = new Set(marks.map(({ name }) => posix.dirname(name)));
  const isOutput = (file: ProgramFile): boolean => {
    const folders = folderAndAncestors(posix.dirname(file.name)).slice(0, -1);
    if (folders.some((folder) => buildFolders.has(folder))) return true;
    if (buildFolders.has(".") && WRITTEN_BY_CMAKE.includes(file.name)) return true;
    const isDependencyList = endingOf(file.name) === ".d" && /^\S+\.o\b.*:/.test(tree.textOf(file));
    return isDependencyList || isCompiled(file.name);
  };
  return files.filter((file) => !isOutput(file));
}

/** Code is always kept, so that too much of it is refused. Other text is kept while it fits. */
function withinLimits(
  files: ProgramFile[],
  isEssential: (file: ProgramFile) => boolean,
): { kept: ProgramFile[]; dropped: ProgramFile[] } {
  const kept = files.filter(isEssential);
  const dropped: ProgramFile[] = [];
  let bytes = kept.reduce((total, file) => total + sizeOf(file), 0);
  const others = files.filter((file) => !isEssential(file)).sort((a, b) => sizeOf(a) - sizeOf(b));
  // Half is left free, since text can grow when it is decoded.
  const roomBytes = (sourceLimits.programMiB * MIB) / 2;
  for (const file of others) {
    bytes += sizeOf(file);
    (kept.length < sourceLimits.files && bytes <= roomBytes ? kept : dropped).push(file);
  }
  return { kept: kept.sort((a, b) => naturally(a.name, b.name)), dropped };
}

function foldersLeftEmpty(before: string[], kept: ProgramFile[]): string[] {
  const filled = new Set(kept.flatMap(({ name }) => folderAndAncestors(posix.dirname(name))));
  return [...new Set(before)].filter((folder) => !filled.has(folder)).sort(naturally);
}

/** The project in `root`, as its build needs it: every text file, and nothing that was compiled. */
export function projectIn(root: string, handedIn: HandedIn, commands: BuildCommands): ProgramFiles {
  const { endings, tree } = handedIn;
  const all = handedIn.files
    .filter(({ name }) => isInFolder(name, root) && !isNotebook(name))
    .map((file) => ({ ...file, name: relativeTo(root, file.name) }));
  const written = withoutBuildOutput(all, tree);
  const isEssential = ({ name }: ProgramFile): boolean =>
    isCode(name, endings) || buildFileName(posix.basename(name)) !== undefined;
  const isText = (file: ProgramFile): boolean => tree.textOf(file) !== "" || sizeOf(file) === 0;
  const texts = written.filter((file) => isEssential(file) || isText(file));
  const { kept, dropped } = withinLimits(texts, isEssential);
  const { files, guesses } = withNamesRestored(kept, commands, tree);
  if (dropped.length > 0) {
    const names = listed(dropped.map(({ name }) => name));
    guesses.push(`The project is too large, and was built without ${names}.`);
  }

  const code = files.filter(({ name }) => isCode(name, endings) && !isInBuildFolder(name));
  const dataTree = { ...tree, filesIn: treeOf(written).filesIn };
  const data = findDataFiles(
    code,
    { home: ".", top: "." },
    {
      tree: dataTree,
      mayBeData: (file) => !isEssential(file),
    },
  );
  // A Makefile may count on obj/ or bin/ being there.
  const products = all.filter(({ name }) => isCompiled(name) || name === commands.program);
  const emptyFolders = foldersLeftEmpty(
    [
      ...handedIn.emptyFolders
        .filter((name) => isInFolder(name, root))
        .map((name) => relativeTo(root, name)),
      ...products.map(({ name }) => posix.dirname(name)),
    ],
    files,
  );
  const program = {
    files: files.map(({ name, path }) => ({ name, path })),
    ...(data.dataFiles.length > 0 && { dataFiles: data.dataFiles }),
    ...(emptyFolders.length > 0 && { emptyFolders }),
  };
  return withGuesses(program, [...guesses, ...data.guesses]);
}
