import type { Mark } from "../../course/marks.ts";
import type { StudentRecord } from "../../record/schema.ts";
import type { Row, Sheet } from "../sheets/sheet.ts";
import type { Columns } from "./columns.ts";

export interface MarkedProblem {
  id: string;
  marks?: Mark[] | undefined;
}

export type Markable = Pick<StudentRecord, "id" | "name" | "lmsId" | "otherIds" | "group">;

/** Whom and what a sheet of marks may name. */
export interface MarkedClass {
  /** Those of this grading. */
  problems: MarkedProblem[];
  /** The ids of the course's problems. Rows for those outside this grading are passed over. */
  otherProblems?: string[] | undefined;
  /** The whole class, also where only some are graded. */
  students: Markable[];
}

/** What a marker wrote for one submission. */
export interface Marking {
  /** A mark that is not given yet is left out. */
  scores: { name: string; score: number }[];
  comment?: string | undefined;
}

export interface MarkRow extends Marking {
  row: Row;
  /** The id of a student, or of a group. */
  owner: { id: string; isGroup: boolean };
  problem: string;
  /** That of the work when the row was written. */
  version?: string | undefined;
}

export interface MarkSheet {
  sheet: Sheet;
  columns: Columns;
  /** Those whose student and problem are known, the blank ones too. */
  rows: MarkRow[];
  warnings: string[];
}

export const isFilled = ({ scores, comment }: Marking): boolean =>
  scores.length > 0 || comment !== undefined;

/** Equal for the same marks, in whatever order. */
export const scoresKey = ({ scores }: Marking): string =>
  JSON.stringify(scores.map(({ name, score }) => `${name}=${score}`).sort());

/** For maps of submissions. */
export const submissionKey = (student: string, problem: string): string =>
  JSON.stringify([student, problem]);

/** What the column "out of" says. It has no separator, and no spreadsheet takes it for a date. */
export const describeMaximums = (marks: Mark[]): string =>
  marks.map(({ name, points }) => `${name} ${points}`).join(" + ");
