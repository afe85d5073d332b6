import type { ProgramFiles, ProgramNeeds, SourceEndings } from "../programs/program.ts";
import type { FoundFile } from "../programs/walk.ts";
import type { ReturnAddress } from "../record/marks.ts";

/** What intake needs to know of a problem. */
export interface ProblemNames extends ProgramNeeds {
  id: string;
  aliases: readonly string[];
}

export interface ClassOptions {
  /** A folder or a zip. */
  path: string;
  /**
   * All of the course's or the assignment's, also when only some are graded, lest one's file be
   * taken for another.
   */
  problems: readonly ProblemNames[];
  /** Those of the other assignments. They take no file, but explain one that is left over. */
  otherProblems?: readonly ProblemNames[] | undefined;
  endings: SourceEndings;
  layout?: string | undefined;
  cacheDir: string;
  encoding?: string | undefined;
  /** The student's id, if `path` holds one student's work. By default the name of `path`. */
  student?: string | undefined;
  /** Its files are never taken for a student's. By default the folder that holds `cacheDir`. */
  courseRoot?: string | undefined;
}

/** A date as it was found. It is read only where there is a deadline to compare it with. */
export interface WrittenTime {
  text: string;
  /** For messages. The dates of one source are taken to put day and month in one order. */
  source: string;
  row?: number;
}

export type Handin = {
  /** By the learning system or the roster. It is false only if they say that it was on time. */
  late?: boolean;
  /** When it was handed in. Several, if a roster lists the student with several. */
  submitted?: WrittenTime[];
  /** An extension that was granted in the learning system. */
  extendedUntil?: WrittenTime;
  /** The id of the partner whose files these are. */
  handedInBy?: string;
  /** The file or folder that was matched, as the student named it. */
  origin?: string;
} & ({ program: ProgramFiles } | NoProgram);

export interface NoProgram {
  verdict: "CE" | "JE" | "MISSING";
  message: string;
  /** What had to be guessed, each as a sentence for the instructor. */
  guesses?: string[];
}

export interface Identity {
  id: string;
  name?: string;
  /** The number that Canvas or Moodle knows the student by. */
  lmsId?: string;
  /** The file's name can be read in two ways, so `lmsId` may be part of a group's name. */
  lmsIdInDoubt?: boolean;
  /** The id of the group whose work this student shares. */
  group?: string;
  /** What else a roster may call the student, such as an email address. */
  otherIds?: string[];
  returnAddress?: ReturnAddress;
}

export interface Student extends Identity {
  notes: string[];
  /** By problem id. A problem that is not listed is MISSING. */
  handins: Map<string, Handin>;
}

export interface Intake {
  layout: string;
  students: Student[];
  warnings: string[];
}

/** A file or folder of a download, on disk or in a zip. */
export type Item = { name: string } & (
  | { kind: "folder"; list(): Item[] }
  /** `save` unpacks the file if need be, and gives `path`, at which it can then be read. */
  | { kind: "file"; path: string; size(): number; save(): Promise<string> }
  | { kind: "unusable"; fault: string; isUnreadable?: boolean }
);

export interface WorkFile extends FoundFile {
  late?: boolean;
  /** The fault is the judge's, which may not read it. */
  isUnreadable?: boolean;
}

/** One student's files, under the names that the student gave them. */
export interface Work {
  files: WorkFile[];
  emptyFolders: string[];
}
