import type { ProgramFile } from "../program.ts";
import type { FileTree } from "../tree.ts";

export interface CompanionSearch {
  tree: FileTree;
  entry: ProgramFile;
  /** The files of the program so far. */
  found: ProgramFile[];
  /** Whether a file is the answer to another problem. */
  isRival(file: ProgramFile): boolean;
}

/** Finds the files that one file names. */
export type Finder = (file: ProgramFile, search: CompanionSearch) => ProgramFile[];

/** Finds the files that define what the whole program so far lacks, where no import names them. */
export type Linker = (search: CompanionSearch) => ProgramFile[];

export const definitionsIn = (files: ProgramFile[], tree: FileTree): Set<string> =>
  new Set(files.flatMap((file) => tree.outlineOf(file).definitions));
