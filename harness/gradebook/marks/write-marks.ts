import { stringify } from "csv-stringify/sync";
import { groupBy } from "../../common/lists.ts";
import { headingKey, MARK_SHEET_COLUMNS } from "../../course/marks.ts";
import type { GradeRecord, SubmissionResult } from "../../record/schema.ts";
import { withFormulaGuard } from "../sheets/formula-guard.ts";
import type { Sheet } from "../sheets/sheet.ts";
import { findColumns } from "./columns.ts";
import { rowFinder } from "./row-finder.ts";
import { describeMaximums, isFilled, type Markable, type MarkSheet } from "./types.ts";

/** The results that one row marks: a student's, or those of a group's members. */
type SharedWork = SubmissionResult[];

function markNamesOf({ problems }: GradeRecord): string[] {
  const names = problems.flatMap(({ marks = [] }) => marks.map(({ name }) => name));
  return [...groupBy(names, headingKey).values()].map(([name = ""]) => name);
}

/** A sheet with a header alone. What the marker need not touch comes last. */
export function emptyMarkSheet(record: GradeRecord): MarkSheet {
  const { student, problem, comment, name, outOf, version } = MARK_SHEET_COLUMNS;
  const markNames = markNamesOf(record);
  const hasNames = record.students.some((listed) => listed.name || listed.group);
  const headings = [student, problem, ...markNames, comment];
  const cells = [...headings, ...(hasNames ? [name] : []), outOf, version].map(withFormulaGuard);
  const sheet: Sheet = {
    file: "",
    rows: [{ number: 1, cells, quoted: [] }],
    delimiter: ",",
    lineEnd: "\r\n",
    hasByteOrderMark: true,
    warnings: [],
  };
  return { sheet, columns: findColumns(sheet, markNames), rows: [], warnings: [] };
}

/** The work that needs marks and has no row in `base`, problem by problem. */
export function workWithoutRow(
  base: MarkSheet,
  record: GradeRecord,
  students: Markable[],
): SharedWork[] {
  const rowsOf = rowFinder(base.rows, students, record.results);
  const groupOf = new Map(students.map(({ id, group }) => [id, group]));
  const lacksRow = (result: SubmissionResult): boolean => {
    const { own, shared } = rowsOf(result);
    return result.marks !== undefined && !own && shared.length === 0;
  };
  const byProblem = groupBy(record.results.filter(lacksRow), ({ problem }) => problem);
  const byWork = groupBy(
    record.problems.flatMap(({ id }) => byProblem.get(id) ?? []),
    ({ student, problem, workVersion }) => {
      const group = groupOf.get(student);
      return JSON.stringify([problem, group === undefined ? student : [group, workVersion]]);
    },
  );
  return [...byWork.values()];
}

export const marksWithoutColumn = ({ columns }: MarkSheet, record: GradeRecord): string[] =>
  markNamesOf(record).filter((name) => !columns.marks.has(headingKey(name)));

/** The text of `base`, as it is laid out, with the rows and the columns that it lacks. */
export function completedSheet(base: MarkSheet, record: GradeRecord, students: Markable[]): string {
  const { sheet, columns } = base;
  const width = sheet.rows.reduce((widest, { cells }) => Math.max(widest, cells.length), 0);
  const newHeadings = marksWithoutColumn(base, record).map(withFormulaGuard);
  const cellsFrom = (cellAt: (index: number) => string | undefined): string[] =>
    Array.from({ length: width + newHeadings.length }, (_, index) => cellAt(index) ?? "");
  const names = new Map(students.map(({ id, name }) => [id, name]));

  const rowsOf = rowFinder(base.rows, students, record.results);
  const freshVersions = new Map(
    record.results.flatMap((result) => {
      const { own } = rowsOf(result);
      return own && !isFilled(own) ? [[own.row, result.workVersion] as const] : [];
    }),
  );
  const oldRows = sheet.rows.map((row) =>
    cellsFrom((index) => {
      if (row === columns.header && index >= width) return newHeadings[index - width];
      return (index === columns.version && freshVersions.get(row)) || row.cells[index];
    }),
  );

  const newRows = workWithoutRow(base, record, students).map((work) => {
    const [first] = work;
    const { marks = [] } = record.problems.find(({ id }) => id === first?.problem) ?? {};
    const nameOf = ({ student }: SubmissionResult): string =>
      names.get(student) ?? (work.length > 1 ? student : "");
    const texts = new Map([
      [columns.student, first?.student],
      [columns.problem, first?.problem],
      [columns.name, work.map(nameOf).join(" & ")],
      [columns.outOf, describeMaximums(marks)],
      [columns.version, first?.workVersion],
    ]);
    return cellsFrom((index) => withFormulaGuard(texts.get(index) ?? ""));
  });
  // Without the byte-order mark, Excel reads the file in the system's legacy code page.
  return stringify([...oldRows, ...newRows], {
    bom: true,
    delimiter: sheet.delimiter,
    record_delimiter: sheet.lineEnd,
    quoted_match: /[;,\r\n]/,
  });
}
