import type { ProgramFile, ProgramFiles, SourceEndings } from "../programs/program.ts";
import type { FileTree } from "../programs/tree.ts";
import type { NameMatcher } from "./problem-names.ts";
import type { ProblemNames } from "./types.ts";

/** What the course says about the files that it expects. */
export interface Matching {
  problems: readonly ProblemNames[];
  names: NameMatcher;
  /** Of the problems of other assignments. */
  otherNames?: NameMatcher;
  endings: SourceEndings;
}

/** Those of one student's files that can be read, under their real endings. */
export interface StudentFiles {
  files: ProgramFile[];
  /** The source files that could be judged. */
  sources: ProgramFile[];
  tree: FileTree;
  /** The problems that a source file is named for. */
  problemsOf(file: ProgramFile): string[];
}

/** A program that may be a student's answer to a problem. */
export interface Candidate {
  /** The file or folder that was matched, as the student named it. */
  origin: string;
  upload?: number | undefined;
  program: ProgramFiles;
}

/** Finds one problem's candidates among one student's files. */
export interface CandidateFinder {
  /** By the files and folders that have the problem's name. `spare` files have no problem's. */
  named(spare: ProgramFile[]): Candidate[];
  /** By the `spare` files whose name, or whose folder's, holds the problem's among other words. */
  mentioning(spare: ProgramFile[]): Candidate[];
  /** All the files, taken as one folder. */
  whole(): Candidate[];
}
