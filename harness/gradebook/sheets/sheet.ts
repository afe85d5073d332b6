import { readFileSync } from "node:fs";
import { parse } from "csv-parse/sync";
import { CourseError, codeOf, messageOf } from "../../common/errors.ts";
import { isFile, shownPath, statIfPresent } from "../../common/files.ts";
import { checkEncoding, decodeText, doubtAbout } from "../../common/text/decode.ts";
import { documentKind, looksBinary } from "../../common/text/not-text.ts";
import { MIB } from "../../common/units.ts";

export interface Row {
  /** Its number in a spreadsheet. */
  number: number;
  /** As they are in the file. */
  cells: string[];
  quoted: boolean[];
}

/** A CSV file, and how it was written. */
export interface Sheet {
  file: string;
  /** Without the empty ones. */
  rows: Row[];
  delimiter: string;
  lineEnd: string;
  hasByteOrderMark: boolean;
  warnings: string[];
}

const LARGEST_MIB = 32;
const DELIMITERS = [",", ";", "\t", "|"];
const SAMPLE_ROWS = 50;

/** A cell as a person reads it: no padding, and none of the marks that keep a spreadsheet from dropping zeros. */
export const cellAt = (row: Row | undefined, column: number): string =>
  (row?.cells[column] ?? "")
    .replace(/[\u200b\ufeff]/g, "")
    .replace(/[０-９（）]/g, (wide) => wide.normalize("NFKC"))
    .replace(/\s+/g, " ")
    .trim()
    .replace(/^=?"([^"]*)"$|^'(\d+)$|^(\d+)\.0$/, "$1$2$3")
    .normalize("NFC");

export const cellsOf = (row: Row): string[] => row.cells.map((_, column) => cellAt(row, column));

function parseRows(text: string, delimiter: string, to = -1): Row[] {
  const quoted: boolean[][] = [];
  const records = parse(text, {
    delimiter,
    to,
    record_delimiter: ["\r\r\n", "\r\n", "\n", "\r"],
    relax_column_count: true,
    relax_quotes: true,
    cast(value, { records: row, index, quoting }) {
      if (index === 0) quoted[row] = [];
      quoted[row]?.push(quoting);
      return value;
    },
  });
  const rows = records.map((cells, index) => ({
    number: index + 1,
    cells,
    quoted: quoted[index] ?? [],
  }));
  return rows.filter(({ cells }) => cells.some((cell) => cell.trim() !== ""));
}

/** The right delimiter gives the most rows of one width: a comma inside "One, Student" is missing from the header. */
function delimiterOf(text: string): string {
  const fitOf = (delimiter: string): number => {
    try {
      const widths = parseRows(text, delimiter, SAMPLE_ROWS).map(({ cells }) => cells.length);
      const fits = widths.map(
        (width) => widths.filter((each) => each === width).length + width / (width + 1),
      );
      return Math.max(0, ...fits.filter((_, row) => widths[row] !== 1));
    } catch {
      return 0;
    }
  };
  const fits = DELIMITERS.map(fitOf);
  return DELIMITERS[fits.indexOf(Math.max(...fits))] ?? ",";
}

/** Reads CSV as spreadsheets save it. */
export function readSheet(path: string, encoding?: string): Sheet {
  checkEncoding(encoding);
  const file = shownPath(path);
  const refuse = (cause: string, remedy: string): CourseError =>
    new CourseError({ file, cause, remedy });
  if (!isFile(path))
    throw refuse(
      statIfPresent(path) ? "is not a file" : "does not exist",
      "Give the path of a CSV file.",
    );
  if ((statIfPresent(path)?.size ?? 0) > LARGEST_MIB * MIB)
    throw refuse(`is over ${LARGEST_MIB} MiB`, "Export less.");
  let bytes: Buffer;
  try {
    bytes = readFileSync(path);
  } catch (error) {
    throw refuse(`cannot be read (${codeOf(error)})`, "Check who may read it.");
  }
  const decoded = decodeText(bytes, encoding);
  const kind = documentKind(bytes) ?? (looksBinary(decoded.text) ? "a binary file" : undefined);
  if (kind) throw refuse(`is ${kind}, not CSV`, "Save it as CSV.");
  // Excel reads a first line "sep=;" as an instruction.
  const declared = /^"?sep=(.)"?(?=[\r\n])/i.exec(decoded.text);
  const text = (decoded.text.endsWith("\x1a") ? decoded.text.slice(0, -1) : decoded.text).slice(
    declared?.[0].length,
  );
  const delimiter = declared?.[1] ?? delimiterOf(text);
  let rows: Row[];
  try {
    rows = parseRows(text, delimiter);
  } catch (error) {
    throw refuse(
      `is not valid CSV: ${messageOf(error)}`,
      "Close the quotation mark, or save the file again as CSV.",
    );
  }
  if (rows.length === 0) throw refuse("is empty", "Give a CSV file with a row for each student.");
  const doubt = doubtAbout(file, decoded, encoding);
  return {
    file,
    rows,
    delimiter,
    lineEnd: /^[^\n]*\r\n/.test(text) ? "\r\n" : "\n",
    hasByteOrderMark: decoded.encoding !== "utf-8" || bytes[0] === 0xef,
    warnings: doubt ? [doubt] : [],
  };
}
