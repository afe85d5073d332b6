import type { ProgramFiles, SourceEndings } from "../programs/program.ts";
import type { FoundFile } from "../programs/walk.ts";

export interface ProblemNames {
  id: string;
  aliases: readonly string[];
}

export interface ClassOptions {
  /** A folder or a zip. */
  path: string;
  /** Every problem of the course, also when only some are graded: a file of one is then never taken for another. */
  problems: readonly ProblemNames[];
  endings: SourceEndings;
  layout?: string | undefined;
  cacheDir: string;
  encoding?: string | undefined;
  /** The id to give the student, if `path` holds one student's work. By default the name of the folder or zip. */
  student?: string | undefined;
  /** The course's own files are never taken for a student's. By default the folder that holds `cacheDir`. */
  courseRoot?: string | undefined;
}

export type Handin = {
  late?: boolean;
  /** The file or folder that was matched, as the student named it. */
  origin?: string;
} & ({ program: ProgramFiles } | { verdict: "CE" | "JE" | "MISSING"; message: string });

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
  /** By problem id. No entry means MISSING. */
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
  /** `save` gives a path at which the file can be read; `path` is that path, without the work of unpacking. */
  | { kind: "file"; path: string; size(): number; save(): Promise<string> }
  | { kind: "unusable"; fault: string }
);

export interface WorkFile extends FoundFile {
  late?: boolean;
  /** Grows with each upload, where the learning system numbers them. */
  upload?: number;
}

/** One student's files, under the names that the student gave them. */
export interface Work extends Identity {
  files: WorkFile[];
  notes: string[];
}
