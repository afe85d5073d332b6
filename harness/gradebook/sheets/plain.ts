import { type ClassList, type GradeColumn, HEADER_WITHIN_ROWS, type Person } from "./class-list.ts";
import { handinDetailsUnder } from "./handin-details.ts";
import { keyOf, keysOf, readHeading } from "./headings.ts";
import { cellAt, cellsOf, filledCount, type Row, type Sheet } from "./sheet.ts";

// Headings are compared in lower case, by their letters and digits alone.
// The first id that a row has, in this order, names its student.
const idHeadings = [
  new RegExp(
    "^(student|sisuser|user|school|university|campus)?(id|idnumber|sid|uid)$|" +
      "^(student|roll|registration)(number|no|nr)$",
  ),
  /^(matrikel(nummer|nr)|matr[ií]cula|学号|學號|学籍番号|학번)$/,
  /^(user(name)?|(sis)?login(id)?|netid|github(username|id)?|account|identifier|folder)$/,
  /^(student)?e?mail(address)?$/,
];
const fullNameHeading = /^((full|student|display)?name|nom|nombre|nome|姓名|氏名|名前|이름)$/;
const firstNameHeading = /^((first|given|fore)names?|first|vorname|prénom)$/;
const lastNameHeading = /^((last|family|sur)name|last|nachname|apellidos?)$/;
const studentHeading = /^students?$/;
const personHeadings = [
  ...idHeadings,
  fullNameHeading,
  firstNameHeading,
  lastNameHeading,
  studentHeading,
];
const fullScoreLabel =
  /^(pointspossible|possiblepoints|outof|(max|maximum|full)(points|score|grade|marks))$/;

const isAboutPerson = (key: string): boolean => personHeadings.some((known) => known.test(key));
const isFullScoreRow = (row: Row): boolean => fullScoreLabel.test(keysOf(row).find(Boolean) ?? "");

function identityColumns(keys: string[]): { idColumns: number[]; nameColumns: number[] } {
  const allHeaded = (heading: RegExp): number[] =>
    keys.flatMap((key, column) => (heading.test(key) ? [column] : []));
  const firstHeaded = (heading: RegExp): number[] => allHeaded(heading).slice(0, 1);
  const ids = idHeadings.flatMap(allHeaded);
  const student = firstHeaded(studentHeading);
  const [fullName] = firstHeaded(fullNameHeading);
  const [firstName] = firstHeaded(firstNameHeading);
  const [lastName] = firstHeaded(lastNameHeading);
  // Beside a first name, "Name" is the last name.
  const names =
    firstName === undefined ? [fullName ?? lastName] : [firstName, lastName ?? fullName];
  const nameColumns = names.filter((column) => column !== undefined);
  // "Student" heads the ids, unless another column does and none holds the names.
  if (nameColumns.length === 0 && ids.length > 0) return { idColumns: ids, nameColumns: student };
  return { idColumns: [...student, ...ids], nameColumns };
}

function peopleUnder(header: Row, body: Row[]): Person[] {
  const keys = keysOf(header);
  const { idColumns, nameColumns } = identityColumns(keys);
  const filledCells = (row: Row, columns: number[]): string[] =>
    columns.map((column) => cellAt(row, column)).filter(Boolean);
  const detailsIn = handinDetailsUnder(header);
  const repeatsHeader = (row: Row): boolean => keysOf(row).join() === keys.join();
  return body
    .filter((row) => !repeatsHeader(row) && !isFullScoreRow(row))
    .map((row) => ({
      row,
      name: filledCells(row, nameColumns).join(" ") || undefined,
      ids: filledCells(row, idColumns),
      ...detailsIn(row),
    }))
    .filter(({ name, ids }) => name || ids.length > 0);
}

/** The full score stands in the heading, in a row of full scores, or in the next column. */
function gradeColumnsOf(header: Row, rows: Row[], firstStudent: Row | undefined): GradeColumn[] {
  const keys = keysOf(header);
  const fullScoreRow = rows.find((row) => row !== header && isFullScoreRow(row));
  const fullScoreBeside = (column: number): string => {
    const [key = "", nextKey = ""] = keys.slice(column);
    // Gradescope follows "HW1" with "HW1 - Max Points".
    const label = nextKey.startsWith(key) ? nextKey.slice(key.length) : nextKey;
    return fullScoreLabel.test(label) ? cellAt(firstStudent, column + 1) : "";
  };
  return cellsOf(header).flatMap((heading, index) => {
    if (!heading || isAboutPerson(keyOf(heading))) return [];
    const column = readHeading(heading);
    const outOf = column.outOf || cellAt(fullScoreRow, index) || fullScoreBeside(index);
    return [{ ...column, index, outOf }];
  });
}

/** Any sheet with a header that names ids or names. */
export function plainList({ rows }: Sheet): ClassList | undefined {
  const knownCounts = rows
    .slice(0, HEADER_WITHIN_ROWS)
    .map((row) => keysOf(row).filter(isAboutPerson).length);
  const headerIndex = knownCounts.indexOf(Math.max(1, ...knownCounts));
  const header = rows[headerIndex];
  if (!header) return undefined;
  const people = peopleUnder(header, rows.slice(headerIndex + 1));
  const gradeColumns = gradeColumnsOf(header, rows, people[0]?.row);
  return { kind: "plain", header, people, gradeColumns };
}

/** A first and a last name. */
const MOST_NAME_CELLS = 2;

/** Ids, and perhaps names beside them. `isId` tells a first row from a header in unknown words. */
export function headerlessList(
  { rows }: Sheet,
  isId: (cell: string) => boolean,
): ClassList | undefined {
  const hasSeveralColumns = rows.some((row) => filledCount(row) > 1);
  const isTitle = (row: Row): boolean =>
    hasSeveralColumns && filledCount(row) === 1 && /\s/.test(cellAt(row, 0));
  const body = rows.slice(rows.findIndex((row) => !isTitle(row)));
  if (!isId(cellAt(body[0], 0))) return undefined;
  const isAddress = (cell: string): boolean => cell.includes("@");
  const people = body.map((row) => {
    const [id = "", ...others] = cellsOf(row);
    const nameParts = others
      .slice(0, MOST_NAME_CELLS)
      .filter((cell) => /\p{L}/u.test(cell) && !isAddress(cell));
    return {
      row,
      name: nameParts.join(" ") || undefined,
      ids: [id, ...others.filter(isAddress)].filter(Boolean),
    };
  });
  return { kind: "plain", header: undefined, people, gradeColumns: [] };
}
