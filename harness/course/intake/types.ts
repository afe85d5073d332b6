import type { ProgramFiles, SourceEndings } from "../program.ts";
import type { FoundFile } from "../program-walk.ts";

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

export interface WorkFile extends FoundFile {
  late?: boolean;
}

/** One student's files, under the names that the student gave them. */
export interface Work extends Identity {
  files: WorkFile[];
  notes: string[];
}
