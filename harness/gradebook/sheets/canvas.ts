import { type ClassList, type GradeColumn, HEADER_WITHIN_ROWS, type Person } from "./class-list.ts";
import { handinDetailsUnder } from "./handin-details.ts";
import { cellAt, cellsOf, columnHeaded, type Row, type Sheet } from "./sheet.ts";

const ID_HEADINGS = ["sis user id", "sis login id", "integration id"];
const totalHeading = /(Current|Final|Override) (Score|Points|Grade)/;

const isHeader = (row: Row): boolean =>
  /^(student|lastname,firstname),id,(.*,)?section(,|$)/i.test(cellsOf(row).join(","));

function peopleUnder(header: Row, body: Row[]): Person[] {
  const lmsIdColumn = columnHeaded(header, "id");
  const idColumns = ID_HEADINGS.map((heading) => columnHeaded(header, heading));
  const detailsIn = handinDetailsUnder(header);
  const people = body.map((row) => ({
    row,
    name: cellsOf(row).slice(0, lmsIdColumn).filter(Boolean).join(", ") || undefined,
    lmsId: cellAt(row, lmsIdColumn) || undefined,
    ids: idColumns.map((column) => cellAt(row, column)).filter(Boolean),
    ...detailsIn(row),
  }));
  // The row that says "Manual Posting" names nobody.
  return people.filter(({ name, lmsId }) => name || lmsId);
}

function gradeColumnsOf(header: Row, pointsRow: Row | undefined): GradeColumn[] {
  const hasAssignmentNumber = ({ heading, title }: GradeColumn): boolean => heading !== title;
  const isTotal = (column: GradeColumn): boolean =>
    !hasAssignmentNumber(column) && totalHeading.test(column.title);
  const columns = cellsOf(header)
    .map((heading, index) => ({
      index,
      heading,
      title: heading.replace(/ \(\d+\)$/, ""),
      outOf: cellAt(pointsRow, index),
    }))
    .slice(columnHeaded(header, "section") + 1)
    .filter((column) => column.heading && !isTotal(column));
  // A column of notes has neither an assignment's number nor points.
  const assignments = columns.filter(
    (column) => hasAssignmentNumber(column) || /\d/.test(column.outOf),
  );
  return assignments.length > 0 ? assignments : columns;
}

/** The export of a Canvas gradebook. */
export function canvasList({ rows }: Sheet): ClassList | undefined {
  const header = rows.slice(0, HEADER_WITHIN_ROWS).find(isHeader);
  if (!header) return undefined;
  const body = rows.filter(({ number }) => number > header.number);
  const pointsRow = body.find((row) => /points possible/i.test(cellAt(row, 0)));
  const studentRows = body.filter((row) => row !== pointsRow);
  return {
    kind: "canvas",
    header,
    people: peopleUnder(header, studentRows),
    gradeColumns: gradeColumnsOf(header, pointsRow),
  };
}
