import { stringify } from "csv-stringify/sync";
import type { ClassList } from "./class-list.ts";
import type { Row, Sheet } from "./sheet.ts";

/** The sheet's text in pieces, with `changedCells` in place and every cell quoted as it was. */
export function writeSheet(
  sheet: Sheet,
  { kind, header }: ClassList,
  changedCells: Map<Row, string[]>,
): string[] {
  // Neither Canvas nor Moodle takes a title above the header, and Canvas takes no tabs.
  const isForUpload = kind !== "plain";
  const delimiter = isForUpload && sheet.delimiter !== ";" ? "," : sheet.delimiter;
  const firstRowNumber = isForUpload && header ? header.number : 0;
  const lineOf = (row: Row): string =>
    stringify([changedCells.get(row) ?? row.cells], {
      delimiter,
      record_delimiter: sheet.lineEnd,
      quoted_match: /[\r\n]/,
      cast: {
        string: (value, { index }) =>
          row.quoted[index] ? { value, quoted: true, quoted_empty: !value } : { value },
      },
    });
  const rows = sheet.rows.filter(({ number }) => number >= firstRowNumber);
  return [sheet.hasByteOrderMark ? "\ufeff" : "", ...rows.map(lineOf)];
}
