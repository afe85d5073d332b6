import { type ClassList, HEADER_WITHIN, type Person } from "./class-list.ts";
import { cellAt, cellsOf, type Row, type Sheet } from "./sheet.ts";

// Headings are compared in lower case, with letters alone. The first id that a row has names its student.
const idHeadings = [
  /^(student|sisuser|user|school|university|campus)?(id|idnumber|sid|uid)$|^(student|roll|registration)(number|no|nr)$/,
  /^(matrikel(nummer|nr)|matr[ií]cula|学号|學號|学籍番号|학번)$/,
  /^(user(name)?|(sis)?login(id)?|netid|github(username|id)?|account|identifier|folder)$/,
  /^(student)?e?mail(address)?$/,
];
const fullName = /^((full|student|display)?name|nom|nombre|nome|姓名|氏名|名前|이름)$/;
const firstName = /^((first|given|fore)names?|first|vorname|prénom)$/;
const lastName = /^((last|family|sur)name|last|nachname|apellidos?)$/;
const roles = [...idHeadings, fullName, firstName, lastName, /^students?$/];

const keysOf = (row: Row): string[] =>
  cellsOf(row).map((cell) => cell.toLowerCase().replace(/[^\p{L}\d]/gu, ""));
const filled = (row: Row): number => cellsOf(row).filter(Boolean).length;
const knownHeadings = (row: Row): number =>
  keysOf(row).filter((key) => roles.some((role) => role.test(key))).length;

function peopleUnder(header: Row, body: Row[]): Person[] {
  const keys = keysOf(header);
  const columnsOf = (role: RegExp): number[] =>
    keys.flatMap((key, column) => (role.test(key) ? [column] : []));
  const [full = -1, first = -1, last = -1, student = -1, late = -1] = [
    fullName,
    firstName,
    lastName,
    /^students?$/,
    /^late$/,
  ].map((role) => columnsOf(role)[0]);
  const hasNames = Math.max(full, first, last) >= 0;
  const idColumns = idHeadings.flatMap(columnsOf);
  // "Student" heads the ids, unless another column does and none holds the names.
  const isStudentName = !hasNames && idColumns.length > 0;
  if (!isStudentName) idColumns.unshift(student);
  // Beside a first name, "Name" is the last name.
  const parts =
    first >= 0 && (last >= 0 || full >= 0)
      ? [first, last >= 0 ? last : full]
      : [full >= 0 ? full : Math.max(first, last)];
  const nameColumns = isStudentName ? [student] : parts;
  const read = (row: Row, columns: number[]): string[] =>
    columns.map((column) => cellAt(row, column)).filter(Boolean);
  return body
    .filter((row) => keysOf(row).join() !== keys.join())
    .map((row) => ({
      row,
      name: read(row, nameColumns).join(" ") || undefined,
      ids: read(row, idColumns),
      late: /^(y|yes|true|x|1|late)$/i.test(cellAt(row, late)),
    }))
    .filter(({ name, ids }) => name || ids.length > 0);
}

/** Any sheet with a header that names ids or names. */
export function plainList({ rows }: Sheet): ClassList | undefined {
  const counts = rows.slice(0, HEADER_WITHIN).map(knownHeadings);
  const at = counts.indexOf(Math.max(1, ...counts));
  const header = rows[at];
  if (!header) return undefined;
  const keys = keysOf(header);
  const gradeColumns = cellsOf(header)
    .map((heading, index) => ({ index, heading, title: heading }))
    .filter(({ index, heading }) => heading && !roles.some((role) => role.test(keys[index] ?? "")));
  return { kind: "plain", header, people: peopleUnder(header, rows.slice(at + 1)), gradeColumns };
}

/** Ids, and perhaps names beside them. `isId` tells the first row from a header in words that are not known here. */
export function headerlessList(
  { rows }: Sheet,
  isId: (cell: string) => boolean,
): ClassList | undefined {
  const widest = rows.reduce((most, row) => Math.max(most, filled(row)), 0);
  const isTitle = (row: Row): boolean =>
    filled(row) === 1 && /\s/.test(cellAt(row, 0)) && widest > 1;
  const body = rows.slice(rows.findIndex((row) => !isTitle(row)));
  if (!isId(cellAt(body[0], 0))) return undefined;
  const people = body.map((row) => {
    const [id = "", ...others] = cellsOf(row);
    const name = others.slice(0, 2).filter((cell) => /\p{L}/u.test(cell) && !cell.includes("@"));
    return {
      row,
      name: name.join(" ") || undefined,
      ids: [id, ...others.filter((cell) => cell.includes("@"))].filter(Boolean),
    };
  });
  return { kind: "plain", header: undefined, people, gradeColumns: [] };
}
