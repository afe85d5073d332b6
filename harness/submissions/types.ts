import type { ProgramFiles, ProgramNeeds, SourceEndings } from "../programs/program.ts";
import type { FoundFile } from "../programs/walk.ts";

/** What intake needs to know of a problem. */
export interface ProblemNames extends ProgramNeeds {
  id: string;
  aliases: readonly string[];
}

export interface ClassOptions {
  /** A folder or a zip. */
  path: string;
  /** All of the course's, also when only some are graded, lest one's file be taken for another. */
  problems: readonly ProblemNames[];
  endings: SourceEndings;
  layout?: string | undefined;
  cacheDir: string;
  encoding?: string | undefined;
  /** The student's id, if `path` holds one student's work. By default the name of `path`. */
  student?: string | undefined;
  /** Its files are never taken for a student's. By default the folder that holds `cacheDir`. */
  courseRoot?: string | undefined;
}

export type Handin = {
  late?: boolean;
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
