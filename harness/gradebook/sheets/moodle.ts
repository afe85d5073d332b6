import { readDate } from "../../common/dates/read-date.ts";
import { ANY_ASSIGNMENT, type ClassList, HEADER_WITHIN_ROWS, type Person } from "./class-list.ts";
import { timesIn } from "./handin-details.ts";
import { cellAt, cellsOf, columnHeaded, filledCount, type Row, type Sheet } from "./sheet.ts";

/** "Participant 11", in any language. */
const participant = /^(?<word>\D{3,})(?<number>\d+)$/;

const noGroup = /^($|default group$|not a member of any group|member of more than one group)/i;

/** The columns of a worksheet. One that it lacks is -1. */
interface Columns {
  identifier: number;
  name: number;
  status: number;
  group: number;
  grade: number;
  maximum: number;
  submitted: number;
}

// Moodle's order: identifier, name and ids (unless anonymous), status, group (if any), grade,
// maximum, "can be changed", and two times of last change.
const FEWEST_COLUMNS = 7;
const SECOND_COLUMN = 1;
const EARLIEST_GRADE_COLUMN = 2;

const isEnglishHeader = (row: Row): boolean =>
  columnHeaded(row, "identifier") >= 0 && columnHeaded(row, "grade") >= 0;

const columnsByHeading = (header: Row): Columns => ({
  identifier: columnHeaded(header, "identifier"),
  name: columnHeaded(header, "full name"),
  status: columnHeaded(header, "status"),
  group: columnHeaded(header, "group"),
  grade: columnHeaded(header, "grade"),
  maximum: columnHeaded(header, "maximum grade"),
  submitted: columnHeaded(header, "last modified (submission)"),
});

/** The maximum is one number on every row, between the grade and a word for yes or no. */
function isMaximumColumn(body: Row[], column: number): boolean {
  const maximum = cellAt(body[0], column);
  const fits = (row: Row): boolean =>
    /^[\d.,]*$/.test(cellAt(row, column - 1)) &&
    cellAt(row, column) === maximum &&
    /^\D+$/.test(cellAt(row, column + 1));
  return column > EARLIEST_GRADE_COLUMN && /^\d+([.,]\d+)?$/.test(maximum) && body.every(fits);
}

/** The first of the two times of last change. A marking workflow puts a column before them. */
function submittedColumn(header: Row, body: Row[], maximum: number): number {
  const holdsTimes = (column: number): boolean =>
    column > maximum && body.every((row) => /^-?$|\d/.test(cellAt(row, column)));
  const [first = -1, second] = [...header.cells.keys()].filter(holdsTimes);
  return second === undefined ? -1 : first;
}

function columnsByShape(header: Row, body: Row[]): Columns | undefined {
  const maximum = header.cells.findLastIndex((_, column) => isMaximumColumn(body, column));
  if (maximum < 0 || header.cells.length < FEWEST_COLUMNS) return undefined;
  const grade = maximum - 1;
  // Under anonymous marking the second column is the status, which most rows share.
  const distinct = new Set(body.map((row) => cellAt(row, SECOND_COLUMN))).size;
  const hasNames = grade > EARLIEST_GRADE_COLUMN && distinct > body.length / 2;
  return {
    identifier: 0,
    name: hasNames ? SECOND_COLUMN : -1,
    status: -1,
    // Without groups this is the status, for which no folder is named.
    group: grade > EARLIEST_GRADE_COLUMN ? grade - 1 : -1,
    grade,
    maximum,
    submitted: submittedColumn(header, body, maximum),
  };
}

/** In every language, a status ends in "- Extension granted until: DATE" if there is one. */
function extensionIn(row: Row, { grade }: Columns): string | undefined {
  const beforeGrade = cellsOf(row).slice(0, grade);
  const lastPart =
    beforeGrade
      .find((cell) => / - .*20\d\d/.test(cell))
      ?.split(" - ")
      .at(-1) ?? "";
  const wordStarts = [...lastPart.matchAll(/(?<=^|[ ：])\S/g)].map(({ index }) => index);
  const endings = wordStarts.map((start) => lastPart.slice(start));
  return endings.find((ending) => /20\d\d/.test(ending) && readDate(ending).length > 0);
}

/** Only the English heading shows that the column holds groups, and not the status. */
function listedGroupIn(row: Row, header: Row): string | undefined {
  const group = cellAt(row, columnHeaded(header, "group"));
  return noGroup.test(group) ? undefined : group;
}

function peopleUnder(header: Row, body: Row[], columns: Columns): Person[] {
  const idColumns = ["id number", "username"].map((heading) => columnHeaded(header, heading));
  const isId = (cell: string, column: number): boolean =>
    /^\S+@\S+$/.test(cell) || (cell !== "" && idColumns.includes(column));
  return body.map((row) => {
    const { word, number } = participant.exec(cellAt(row, columns.identifier))?.groups ?? {};
    return {
      row,
      name: cellAt(row, columns.name) || undefined,
      anonymousName: word?.trim(),
      lmsId: number,
      ids: cellsOf(row).filter(isId),
      group: cellAt(row, columns.group) || undefined,
      listedGroup: listedGroupIn(row, header),
      late: columns.status < 0 ? undefined : /\blate\b/.test(cellAt(row, columns.status)),
      submitted: timesIn(row, [{ column: columns.submitted, assignment: ANY_ASSIGNMENT }]),
      extendedUntil: extensionIn(row, columns),
    };
  });
}

/** Moodle's offline grading worksheet. In other languages than English it is known by shape. */
export function moodleList({ rows }: Sheet): ClassList | undefined {
  const english = rows.slice(0, HEADER_WITHIN_ROWS).find(isEnglishHeader);
  const identifier = english ? columnHeaded(english, "identifier") : 0;
  const body = rows.filter(
    (row) => participant.test(cellAt(row, identifier)) && filledCount(row) > 1,
  );
  const [firstRow] = body;
  const header = firstRow && (english ?? rows.findLast(({ number }) => number < firstRow.number));
  if (!header) return undefined;
  const columns = english ? columnsByHeading(header) : columnsByShape(header, body);
  if (!columns) return undefined;
  const heading = cellAt(header, columns.grade);
  const outOf = cellAt(firstRow, columns.maximum);
  // A scale has words for grades.
  const hasScale = columnHeaded(header, "scale") >= 0;
  return {
    kind: "moodle",
    header,
    people: peopleUnder(header, body, columns),
    gradeColumns: hasScale ? [] : [{ index: columns.grade, heading, title: heading, outOf }],
  };
}
