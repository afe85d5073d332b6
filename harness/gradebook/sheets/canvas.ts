import { type ClassList, HEADER_WITHIN } from "./class-list.ts";
import { cellAt, cellsOf, type Sheet } from "./sheet.ts";

const isHeader = (cells: string[]): boolean =>
  /^(student|lastname,firstname),id,(.*,)?section(,|$)/i.test(cells.join(","));

const total = /(Current|Final|Override) (Score|Points|Grade)/;

/** The export of a Canvas gradebook. */
export function canvasList({ rows }: Sheet): ClassList | undefined {
  const at = rows.slice(0, HEADER_WITHIN).findIndex((row) => isHeader(cellsOf(row)));
  const header = rows[at];
  if (!header) return undefined;
  const headings = cellsOf(header);
  const column = (heading: string): number =>
    headings.findIndex((each) => each.toLowerCase() === heading);
  const id = column("id");
  const body = rows.slice(at + 1);
  const possible = body.find((row) => /points possible/i.test(cellAt(row, 0)));
  const people = body
    // The row that says "Manual Posting" names nobody.
    .filter((row) => row !== possible && (cellAt(row, 0) || cellAt(row, id)))
    .map((row) => ({
      row,
      name: cellsOf(row).slice(0, id).filter(Boolean).join(", ") || undefined,
      lmsId: cellAt(row, id) || undefined,
      ids: ["sis user id", "sis login id", "integration id"]
        .map((each) => cellAt(row, column(each)))
        .filter(Boolean),
    }));
  const columns = headings
    .map((heading, index) => ({
      index,
      heading,
      title: heading.replace(/ \(\d+\)$/, ""),
      outOf: cellAt(possible, index),
    }))
    .filter(
      ({ index, heading, title }) =>
        index > column("section") && heading && (heading !== title || !total.test(title)),
    );
  // A column of notes has neither an assignment's number nor points.
  const assignments = columns.filter(
    ({ heading, title, outOf }) => heading !== title || /\d/.test(outOf),
  );
  return {
    kind: "canvas",
    header,
    people,
    gradeColumns: assignments.length > 0 ? assignments : columns,
  };
}
