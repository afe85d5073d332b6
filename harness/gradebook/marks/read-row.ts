import { headingKey } from "../../course/marks.ts";
import { withoutFormulaGuard } from "../sheets/formula-guard.ts";
import { readingsOf } from "../sheets/numbers.ts";
import { cellAt, cellsOf, type Row } from "../sheets/sheet.ts";
import type { Columns } from "./columns.ts";
import { readMark } from "./mark-value.ts";
import type { MarkedProblem, Marking, MarkSheet } from "./types.ts";

/** The cause follows the row's number. */
export type RefuseRow = (cause: string, remedy: string) => void;
type SheetShape = Pick<MarkSheet, "sheet" | "columns">;

/** Fit for the cell of a mark that the row's problem does not have. */
const notApplicable = /^([-–—]+|n\/?a)$/i;
const spreadsheetError = /^(#(NAME\?|VALUE!|REF!|ERROR!|DIV\/0!|N\/A|NOM\?|¿NOMBRE\?)|Err:\d+)$/;

/** Whether a marker wrote anything in the row, right or wrong. */
export const hasEntries = (row: Row, { marks, comment }: Columns): boolean =>
  [comment, ...[...marks.values()].map(({ index }) => index)].some((index) => cellAt(row, index));

/** A separator that is typed without quotes, as in 12,5, pushes the later cells to the right. */
function isShifted(row: Row, { sheet, columns }: SheetShape): boolean {
  const width = columns.header.cells.length;
  if (cellsOf(row).slice(width).some(Boolean)) return true;
  if (sheet.delimiter !== ",") return false;
  const isWhole = (index: number): boolean =>
    !row.quoted[index] && /^\d+$/.test(cellAt(row, index));
  return [...columns.marks.values()].some(
    ({ index }) =>
      isWhole(index) &&
      isWhole(index + 1) &&
      (row.cells.length > width || index + 1 === columns.comment),
  );
}

function readComment(row: Row, { comment }: Columns, refuse: RefuseRow): string | undefined {
  const text = withoutFormulaGuard(row.cells[comment] ?? "")
    .replace(/\r\n?/g, "\n")
    .trim();
  if (spreadsheetError.test(text)) {
    refuse(
      `the comment is ${text}, since a spreadsheet took it for a formula`,
      "Type it again, with an apostrophe before a leading -, + or =.",
    );
  }
  return text || undefined;
}

/** The marks and the comment in one row. */
export function readRow(
  row: Row,
  { id, marks = [] }: MarkedProblem,
  shape: SheetShape,
  refuse: RefuseRow,
): Marking {
  const { sheet, columns } = shape;
  if (isShifted(row, shape)) {
    refuse(
      "a number or a comment seems to be split over two cells",
      `Put quotation marks around a cell that holds "${sheet.delimiter}", or a number as comment.`,
    );
    return { scores: [] };
  }
  const scores: Marking["scores"] = [];
  for (const [key, { index, outOf }] of columns.marks) {
    const cell = cellAt(row, index);
    const mark = marks.find(({ name }) => headingKey(name) === key);
    if (cell === "" || (!mark && notApplicable.test(cell))) continue;
    if (!mark) {
      refuse(`${key} is "${cell}", but ${id} has no such mark`, "Leave the cell blank.");
    } else if (outOf !== undefined && !readingsOf(outOf).includes(mark.points)) {
      const cause = `${key} is out of ${mark.points} in ${id}, but its heading says ${outOf}`;
      refuse(cause, "Correct the heading, and the marks if need be.");
    } else {
      const value = readMark(cell, mark.points, sheet.delimiter);
      if ("score" in value) scores.push({ name: mark.name, score: value.score });
      else refuse(`${mark.name} "${cell}" ${value.cause}`, value.remedy);
    }
  }
  return { scores, comment: readComment(row, columns, refuse) };
}
