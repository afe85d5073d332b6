import { type ClassList, HEADER_WITHIN } from "./class-list.ts";
import { cellAt, cellsOf, type Row, type Sheet } from "./sheet.ts";

const participant = /^\D{3,}(\d+)$/;

/** In any language, the maximum is the same number on every row, and the grade stands to its left. */
function maximumColumn(header: Row, body: Row[]): number {
  return header.cells.findLastIndex((_, column) => {
    const first = cellAt(body[0], column);
    const isConstant =
      /^\d+([.,]\d+)?$/.test(first) && body.every((row) => cellAt(row, column) === first);
    const fitsNeighbours = (row: Row): boolean =>
      /^[\d.,]*$/.test(cellAt(row, column - 1)) && /^\D+$/.test(cellAt(row, column + 1));
    return column > 2 && isConstant && body.every(fitsNeighbours);
  });
}

const headingsOf = (row: Row): string[] => cellsOf(row).map((heading) => heading.toLowerCase());

const isEnglishHeader = (row: Row): boolean =>
  ["identifier", "grade"].every((each) => headingsOf(row).includes(each));

/** Moodle's offline grading worksheet. Its headings are translated, so outside English it is known by its shape. */
export function moodleList({ rows }: Sheet): ClassList | undefined {
  const english = rows.slice(0, HEADER_WITHIN).find(isEnglishHeader);
  const id = english ? headingsOf(english).indexOf("identifier") : 0;
  const body = rows.filter(
    (row) => participant.test(cellAt(row, id)) && cellsOf(row).filter(Boolean).length > 1,
  );
  const header = english ?? rows.findLast(({ number }) => number < (body[0]?.number ?? 0));
  if (!header || body.length === 0) return undefined;
  const headings = headingsOf(header);
  const isEnglish = english !== undefined;
  const maximum = isEnglish ? headings.indexOf("maximum grade") : maximumColumn(header, body);
  if (!isEnglish && (maximum < 0 || headings.length < 7)) return undefined;
  const grade = isEnglish ? headings.indexOf("grade") : maximum - 1;
  // Anonymous marking leaves out the name.
  const name = isEnglish ? headings.indexOf("full name") : 1;
  const people = body.map((row) => ({
    row,
    name: cellAt(row, name) || undefined,
    lmsId: participant.exec(cellAt(row, id))?.[1],
    ids: cellsOf(row).filter(
      (cell, at) =>
        cell && (/^\S+@\S+$/.test(cell) || /^(id number|username)$/.test(headings[at] ?? "")),
    ),
    late: /\blate\b/.test(cellAt(row, headings.indexOf("status"))),
  }));
  const heading = cellAt(header, grade);
  const column = { index: grade, heading, title: heading, outOf: cellAt(body[0], maximum) };
  // A scale has words for grades.
  return {
    kind: "moodle",
    header,
    people,
    gradeColumns: headings.includes("scale") ? [] : [column],
  };
}
