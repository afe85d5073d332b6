import { CourseError, type Fault } from "../../common/errors.ts";
import { groupBy } from "../../common/lists.ts";
import { listed, suggest } from "../../common/words.ts";
import { headingKey } from "../../course/marks.ts";
import { Remarks } from "../remarks.ts";
import { withoutFormulaGuard } from "../sheets/formula-guard.ts";
import { cellAt, cellsOf, type Row, readSheet } from "../sheets/sheet.ts";
import { findColumns } from "./columns.ts";
import { finderOf, type Named } from "./find-named.ts";
import { hasEntries, type RefuseRow, readRow } from "./read-row.ts";
import {
  describeMaximums,
  isFilled,
  type Markable,
  type MarkedClass,
  type MarkRow,
  type MarkSheet,
} from "./types.ts";

const MOST_FAULTS_SHOWN = 30;
const roundedNumber = /^\d([.,]\d+)?E\+\d+$/i;

type Owner = Named & MarkRow["owner"];

/** Students first: a group counts only where no student is called so. */
function ownerFinder(students: Markable[], column: string[]): (cell: string) => Owner[] {
  const people = students.map(({ id, lmsId, otherIds = [], name }) => ({
    id,
    isGroup: false,
    otherNames: [lmsId, ...otherIds, name],
  }));
  const groupIds = new Set(students.flatMap(({ group }) => group ?? []));
  const groups = [...groupIds].map((id) => ({
    id,
    isGroup: true,
    otherNames: [id.replace(/_\d+$/, "")],
  }));
  const findStudent = finderOf(people, column);
  const findGroup = finderOf(groups, column);
  return (cell) => (findStudent(cell).length > 0 ? findStudent(cell) : findGroup(cell));
}

/** Refuses a cell that is in doubt. One that fits nothing gives undefined, and is not refused. */
function theOne<T extends Named>(
  noun: string,
  cell: string,
  found: T[],
  refuse: RefuseRow,
): T | undefined {
  if (found.length === 1) return found[0];
  const remedy = `Format the column as text, and write the ${noun}'s id in full.`;
  const ids = found.map(({ id }) => id);
  if (found.length > 1) refuse(`the ${noun} "${cell}" may be ${ids.join(" or ")}`, remedy);
  else if (roundedNumber.test(cell))
    refuse(`the ${noun} "${cell}" was rounded by a spreadsheet`, remedy);
  return undefined;
}

/** A column may be misspelt, or hold a mark that problem.yaml does not list. */
function columnWarnings(
  { sheet, columns, rows }: Omit<MarkSheet, "warnings">,
  markNames: string[],
): string[] {
  const missing = [...new Set(markNames)].filter((name) => !columns.marks.has(headingKey(name)));
  const mayBeMeant = (index: number): boolean =>
    missing.length > 0 ||
    rows.some(({ row }) => (columns.comment < 0 ? /./ : /^[\d.,]+$/).test(cellAt(row, index)));
  const unread = columns.others.filter(mayBeMeant).map((index) => cellAt(columns.header, index));
  return [
    missing.length > 0 && `${sheet.file} has no column for ${missing.join(", ")}.`,
    unread.length > 0 &&
      `${sheet.file}: columns that are no mark in problem.yaml are not read: ${listed(unread)}.`,
  ].filter((warning) => typeof warning === "string");
}

/** Rows for one submission become one, if they agree wherever both have an entry. */
function joinDoubled(first: MarkRow, second: MarkRow, refuse: RefuseRow): MarkRow {
  const isNew = ({ name }: { name: string }): boolean =>
    !first.scores.some((given) => given.name === name);
  const agrees = second.scores.every(({ name, score }) =>
    first.scores.every((given) => given.name !== name || given.score === score),
  );
  if (!agrees) {
    const { owner, problem, row } = first;
    refuse(`gives ${owner.id}/${problem} other marks than row ${row.number}`, "Keep one of them.");
  }
  const comments = new Set([first.comment, second.comment].filter(Boolean));
  return {
    ...(isFilled(first) ? first : second),
    scores: [...first.scores, ...second.scores.filter(isNew)],
    comment: [...comments].join("\n") || undefined,
  };
}

function throwFaults(file: string, faults: Fault[]): never {
  const hidden = faults.length - MOST_FAULTS_SHOWN;
  const more = { file, cause: `has ${hidden} more faults`, remedy: "Mend those above first." };
  throw new CourseError(...faults.slice(0, MOST_FAULTS_SHOWN), ...(hidden > 0 ? [more] : []));
}

/** Throws a CourseError that names each row which cannot be read with certainty. */
export function readMarks(path: string, known: MarkedClass, encoding?: string): MarkSheet {
  const { problems, otherProblems = [], students } = known;
  const sheet = readSheet(path, encoding);
  const { file } = sheet;
  const markNames = problems.flatMap(({ marks = [] }) => marks.map(({ name }) => name));
  const columns = findColumns(sheet, markNames);
  const { header } = columns;
  const repeatsHeader = (row: Row): boolean => cellsOf(row).join() === cellsOf(header).join();
  const body = sheet.rows.filter((row) => row.number > header.number && !repeatsHeader(row));
  const cellsUnder = (column: number): string[] => body.map((row) => cellAt(row, column));
  const problemIds = [...new Set([...problems.map(({ id }) => id), ...otherProblems])];
  const findProblem = finderOf(
    problemIds.map((id) => ({ id })),
    cellsUnder(columns.problem),
  );
  const findOwner = ownerFinder(students, cellsUnder(columns.student));
  const faults: Fault[] = [];
  const remarks = new Remarks();
  const refusing =
    ({ number }: Row): RefuseRow =>
    (cause, remedy) =>
      void faults.push({ file, cause: `row ${number}: ${cause}`, remedy });

  function markRowOf(row: Row): MarkRow[] {
    // A blank row can cost nobody points, whomever it names.
    const isBlank = !hasEntries(row, columns);
    const refuse = isBlank ? (): void => {} : refusing(row);
    const remark = (text: string, detail: string): [] => {
      if (!isBlank) remarks.add(`${file}: ${text}`, `row ${row.number} (${detail})`);
      return [];
    };
    const problemCell = cellAt(row, columns.problem);
    const studentCell = cellAt(row, columns.student);
    const named = theOne("problem", problemCell, findProblem(problemCell), refuse);
    const problem = problems.find(({ id }) => id === named?.id);
    if (named && !problem) return [];
    const owner = theOne("student", studentCell, findOwner(studentCell), refuse);
    if (!owner) return remark("not read, since there is no such student", `"${studentCell}"`);
    if (!problem) {
      const advice = problemCell && ` ${suggest(problemCell, problemIds)}`;
      return remark("not read, since there is no such problem", `"${problemCell}"${advice}`);
    }
    const outOf = withoutFormulaGuard(cellAt(row, columns.outOf));
    const isSameScale = (part: string): boolean =>
      describeMaximums(problem.marks ?? [])
        .split(" + ")
        .includes(part);
    if (outOf && !outOf.split(" + ").every(isSameScale))
      remark(`read as it is, though ${problem.id}'s marks have changed`, `out of ${outOf}`);
    const version = cellAt(row, columns.version).toLowerCase();
    return [
      {
        row,
        owner: { id: owner.id, isGroup: owner.isGroup },
        problem: problem.id,
        version: /^v[\da-f]+$/.test(version) ? version : undefined,
        ...readRow(row, problem, { sheet, columns }, refuse),
      },
    ];
  }

  const bySubmission = groupBy(body.flatMap(markRowOf), ({ owner, problem }) =>
    JSON.stringify([owner, problem]),
  );
  const rows = [...bySubmission.values()].map((doubled) =>
    doubled.reduce((first, second) => {
      const both = `rows ${first.row.number} and ${second.row.number}`;
      const whose = `${first.owner.id}/${first.problem}`;
      remarks.add(`${file}: doubled, and read as one`, `${both} (${whose})`);
      return joinDoubled(first, second, refusing(second.row));
    }),
  );
  if (faults.length > 0) throwFaults(file, faults);
  const warnings = [...sheet.warnings, ...columnWarnings({ sheet, columns, rows }, markNames)];
  return { sheet, columns, rows, warnings: [...warnings, ...remarks.sentences()] };
}
