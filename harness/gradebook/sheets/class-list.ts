import { CourseError } from "../../common/errors.ts";
import type { Row } from "./sheet.ts";

/** A student's row. */
export interface Person {
  row: Row;
  name?: string | undefined;
  /** What Moodle calls every student under anonymous marking, such as "Participant". */
  anonymousName?: string | undefined;
  /** The number that Canvas or Moodle knows the student by. */
  lmsId?: string | undefined;
  /** Student numbers, usernames and email addresses, the best first. */
  ids: string[];
  /** Work that is named for this group is the student's. */
  group?: string | undefined;
  /** What a column of groups says. In a roster it may be a lab section. */
  listedGroup?: string | undefined;
  /** False only where the sheet says that the work was on time. */
  late?: boolean | undefined;
  /** When work was handed in, as the sheet writes it, by assignment in a heading's spelling. */
  submitted?: Map<string, string> | undefined;
  /** The end of an extension that was granted in Moodle. */
  extendedUntil?: string | undefined;
  /** A roster's later rows for the same student. */
  repeats?: Person[];
}

export interface GradeColumn {
  index: number;
  heading: string;
  /** The heading without the number or the full score that a learning system adds. */
  title: string;
  /** The full score, as the sheet writes it. */
  outOf?: string | undefined;
  /** What the column holds instead of points, such as "Letter". */
  notPoints?: string | undefined;
}

/** What a sheet says about a class. */
export interface ClassList {
  kind: "canvas" | "moodle" | "plain";
  header: Row | undefined;
  people: Person[];
  gradeColumns: GradeColumn[];
}

/** In `Person.submitted`, for a time whose heading names no assignment. */
export const ANY_ASSIGNMENT = "";

/** A title and a few notes may stand above the header. */
export const HEADER_WITHIN_ROWS = 12;

export function personLabel({ name, anonymousName, ids, lmsId, row }: Person): string {
  const id = ids[0] ?? lmsId;
  const shownName = name ?? anonymousName;
  if (shownName && id) return `${shownName} (${id})`;
  return shownName ?? id ?? `row ${row.number}`;
}

/** A spreadsheet shows a long number as 1.23E+11, and saves it so. */
export function refuseRoundedIds(file: string, { people }: ClassList): void {
  for (const { row, lmsId, ids } of people) {
    const rounded = [lmsId, ...ids].find((id) => id && /^\d([.,]\d+)?E\+\d+$/i.test(id));
    if (!rounded) continue;
    throw new CourseError({
      file,
      cause: `the id "${rounded}" in row ${row.number} was rounded by a spreadsheet`,
      remedy: "Export the sheet again, and keep the id column as text.",
    });
  }
}
