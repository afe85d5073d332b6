import type { Row } from "./sheet.ts";

/** A student's row. */
export interface Person {
  row: Row;
  name?: string | undefined;
  /** The number that Canvas or Moodle knows the student by. */
  lmsId?: string | undefined;
  /** Student numbers, usernames and email addresses, the best first. */
  ids: string[];
  late?: boolean;
}

export interface GradeColumn {
  index: number;
  heading: string;
  /** The heading without the number that Canvas adds. */
  title: string;
  /** The full score, as the sheet writes it. */
  outOf?: string | undefined;
}

/** What a sheet says about a class. */
export interface ClassList {
  kind: "canvas" | "moodle" | "plain";
  header: Row | undefined;
  people: Person[];
  gradeColumns: GradeColumn[];
}

/** A title and a few notes may stand above the header. */
export const HEADER_WITHIN = 12;

export const personLabel = ({ name, ids, lmsId, row }: Person): string => {
  const id = ids[0] ?? lmsId;
  return name && id ? `${name} (${id})` : (name ?? id ?? `row ${row.number}`);
};
