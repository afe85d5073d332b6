// The column "Feedback comments" of Moodle's worksheet, which Moodle shows to students as HTML.

import type { ClassList } from "./sheets/class-list.ts";
import { cellAt, columnHeaded } from "./sheets/sheet.ts";

/** Gives the summary for a student's id, as HTML. */
export type SummaryOf = (student: string) => string;

// Words, since Moodle strips the tags from a worksheet that is downloaded again.
const OPENING = "[Results: ";
const CLOSING = " End of results]";

/** After the grade come its maximum, "can be changed", and the times of last change. */
const FIRST_TIME_AFTER_GRADE = 3;
const timeOrNone = /^-$|^(?=.*\d{1,2} ?[:.h時] ?\d\d).{6,60}$/;

/** In other languages than English, it is the one after the last column of times. */
export function feedbackCommentsColumn(list: ClassList): number | undefined {
  const { kind, header, people, gradeColumns } = list;
  if (kind !== "moodle" || !header) return undefined;
  const english = columnHeaded(header, "feedback comments");
  if (english >= 0) return english;
  const [grade] = gradeColumns;
  if (!grade || columnHeaded(header, "last modified (grade)") >= 0) return undefined;
  const lastTime = header.cells.findLastIndex((_, column) =>
    people.every(({ row }) => timeOrNone.test(cellAt(row, column))),
  );
  const isInPlace = lastTime >= grade.index + FIRST_TIME_AFTER_GRADE;
  return isInPlace && cellAt(header, lastTime + 1) ? lastTime + 1 : undefined;
}

/** What the instructor wrote stays. Only the summary of an earlier grading is replaced. */
export function withSummary(cell: string, summary: string): string {
  const framed = `${OPENING}${summary.replaceAll(CLOSING, "")}${CLOSING}`;
  const start = cell.indexOf(OPENING);
  const end = cell.indexOf(CLOSING, start);
  if (start >= 0 && end >= 0)
    return cell.slice(0, start) + framed + cell.slice(end + CLOSING.length);
  return cell.trim() === "" ? framed : `${cell} ${framed}`;
}
