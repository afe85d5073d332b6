import { readFileSync } from "node:fs";
import { parse } from "csv-parse/sync";
import { CourseError, codeOf, messageOf } from "../../common/errors.ts";
import { shownPath, statIfPresent } from "../../common/files.ts";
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
const ALL_ROWS = -1;
const UTF8_MARK_FIRST_BYTE = 0xef;
const DOS_END_OF_FILE = "\x1a";

/** ="007" and '007 keep a spreadsheet from dropping zeros, and some tools write 7 as 7.0. */
const wrappedValue = /^=?"([^"]*)"$|^'(\d+)$|^(\d+)\.0$/;

/** A cell as a person reads it, without padding, invisible characters or wrapping. */
export const cellAt = (row: Row | undefined, column: number): string =>
  (row?.cells[column] ?? "")
    .replace(/[\u200b\ufeff]/g, "")
    .replace(/[０-９（）．]/g, (wide) => wide.normalize("NFKC"))
    .replace(/\s+/g, " ")
    .trim()
    .replace(wrappedValue, "$1$2$3")
    .normalize("NFC");

export const cellsOf = (row: Row): string[] => row.cells.map((_, column) => cellAt(row, column));

export const filledCount = (row: Row): number => cellsOf(row).filter(Boolean).length;

/** The column with this heading, which is given in lower case, or else -1. */
export const columnHeaded = (header: Row, heading: string): number =>
  cellsOf(header).findIndex((cell) => cell.toLowerCase() === heading);

function parseRows(text: string, delimiter: string, rowLimit = ALL_ROWS): Row[] {
  const quoted: boolean[][] = [];
  const records = parse(text, {
    delimiter,
    to: rowLimit,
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

/**
 * How many rows the delimiter cuts to one width; between equals, the wider is the better. A comma
 * inside "One, Student" fits badly, since the header lacks it.
 */
function fitOf(text: string, delimiter: string): number {
  let widths: number[];
  try {
    widths = parseRows(text, delimiter, SAMPLE_ROWS).map(({ cells }) => cells.length);
  } catch {
    return 0;
  }
  const rowsOfWidth = (width: number): number => widths.filter((other) => other === width).length;
  const tieBreaker = (width: number): number => width / (width + 1);
  const fits = widths
    .filter((width) => width > 1)
    .map((width) => rowsOfWidth(width) + tieBreaker(width));
  return Math.max(0, ...fits);
}

function splitOffDelimiter(wholeText: string): { text: string; delimiter: string } {
  const text = wholeText.endsWith(DOS_END_OF_FILE) ? wholeText.slice(0, -1) : wholeText;
  // Excel reads a first line "sep=;" as an instruction.
  const [instruction = "", declared] = /^"?sep=(.)"?(?=[\r\n])/i.exec(text) ?? [];
  if (declared) return { text: text.slice(instruction.length), delimiter: declared };
  const fits = DELIMITERS.map((delimiter) => fitOf(text, delimiter));
  return { text, delimiter: DELIMITERS[fits.indexOf(Math.max(...fits))] ?? "," };
}

function refuse(path: string, cause: string, remedy: string): never {
  throw new CourseError({ file: shownPath(path), cause, remedy });
}

function readBytes(path: string): Buffer {
  const found = statIfPresent(path);
  if (!found?.isFile())
    refuse(path, found ? "is not a file" : "does not exist", "Give the path of a CSV file.");
  if (found.size > LARGEST_MIB * MIB) refuse(path, `is over ${LARGEST_MIB} MiB`, "Export less.");
  try {
    return readFileSync(path);
  } catch (error) {
    refuse(path, `cannot be read (${codeOf(error)})`, "Check who may read it.");
  }
}

/** Reads CSV as spreadsheets save it. */
export function readSheet(path: string, encoding?: string): Sheet {
  checkEncoding(encoding);
  const bytes = readBytes(path);
  const decoded = decodeText(bytes, encoding);
  const kind = documentKind(bytes) ?? (looksBinary(decoded.text) ? "a binary file" : undefined);
  if (kind) refuse(path, `is ${kind}, not CSV`, "Save it as CSV.");
  const { text, delimiter } = splitOffDelimiter(decoded.text);
  let rows: Row[];
  try {
    rows = parseRows(text, delimiter);
  } catch (error) {
    const remedy = "Close the quotation mark, or save the file again as CSV.";
    refuse(path, `is not valid CSV: ${messageOf(error)}`, remedy);
  }
  if (rows.length === 0) refuse(path, "is empty", "Give a CSV file with a row for each student.");
  const file = shownPath(path);
  const doubt = doubtAbout(file, decoded, encoding);
  return {
    file,
    rows,
    delimiter,
    lineEnd: /^[^\n]*\r\n/.test(text) ? "\r\n" : "\n",
    hasByteOrderMark: decoded.encoding !== "utf-8" || bytes[0] === UTF8_MARK_FIRST_BYTE,
    warnings: doubt ? [doubt] : [],
  };
}
