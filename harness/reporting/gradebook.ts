import { stringify } from "csv-stringify/sync";
import { sum } from "../common/lists.ts";
import type { Gradebook, Target } from "../gradebook/gradebook.ts";
import { personLabel } from "../gradebook/sheets/class-list.ts";
import { pairUp } from "../gradebook/sheets/pairing.ts";
import { cellAt, type Row } from "../gradebook/sheets/sheet.ts";
import type { GradeRecord, SubmissionResult } from "../record/schema.ts";
import type { ReportFile } from "./formats/format.ts";
import { formatScore, studentLabel } from "./model/labels.ts";
import { isPending, type Standing, standingsOf } from "./model/standings.ts";

export interface FilledGradebook {
  file: ReportFile;
  warnings: string[];
}

export const gradebookName = "gradebook.csv";

/** Both systems write numbers in the user's locale: 1,000.00 or 1.000,00. */
function numberIn(cell = ""): number {
  const digits = cell.replace(/[ '’]|[.,](?=.*[.,])/g, "").replace(",", ".");
  return digits === "" ? Number.NaN : Number(digits);
}

const isAbsent = (result: SubmissionResult | undefined): boolean =>
  !result || (result.verdict === "MISSING" && !result.adjustments?.length);

/** The grade for a cell, or why there is none. */
function gradeFor(
  { results }: Standing,
  record: GradeRecord,
  { problem, outOf }: Target,
  cell: string,
): number | string {
  const wanted = results.filter(
    (_, at) => problem === undefined || record.problems[at]?.id === problem,
  );
  const graded = wanted.filter((result) => result !== undefined);
  if (/^(EX|N\/A)$/i.test(cell)) return "excused or not assigned";
  if (graded.length < wanted.length) return "not fully graded in this run";
  if (results.every(isAbsent)) return "handed in nothing that matches a problem";
  if (graded.some(isPending)) return "waiting on a judge error";
  const score = sum(graded.map((result) => result.score));
  const full = sum(graded.map((result) => result.maxScore));
  return numberIn(outOf) > 0 && full > 0 ? (score * numberIn(outOf)) / full : score;
}

function scalingNotice({ problem, outOf, heading }: Target, record: GradeRecord): string[] {
  const problems = record.problems.filter(({ id }) => problem === undefined || id === problem);
  const full = sum(problems.map(({ points }) => points));
  if (numberIn(outOf) === full) return [];
  const from = `the ${formatScore(full)} points of ${problems.map(({ id }) => id).join(", ")}`;
  if (!(numberIn(outOf) > 0))
    return [`${gradebookName}: "${heading}" gives no full score, so ${from} were not scaled.`];
  return [`${gradebookName}: ${from} were scaled to the ${numberIn(outOf)} of "${heading}".`];
}

/** From the header on, each cell quoted as it was. Neither system takes a title above the header, nor Canvas tabs. */
function written({ sheet, list }: Gradebook, changed: Map<Row, string[]>): string[] {
  const delimiter = sheet.delimiter === ";" || list.kind === "plain" ? sheet.delimiter : ",";
  const line = (row: Row): string =>
    stringify([changed.get(row) ?? row.cells], {
      delimiter,
      record_delimiter: sheet.lineEnd,
      quoted_match: /[\r\n]/,
      cast: {
        string: (value, { index }) => ({
          value,
          ...(row.quoted[index] && { quoted: true, quoted_empty: !value }),
        }),
      },
    });
  const rows = sheet.rows.filter(
    ({ number }) => list.kind === "plain" || number >= (list.header?.number ?? 0),
  );
  return [sheet.hasByteOrderMark ? "\ufeff" : "", ...rows.map(line)];
}

/** A copy of the sheet with the grades in it. Whoever gets none is named in a warning, and keeps their cell. */
export function fillGradebook(book: Gradebook, record: GradeRecord): FilledGradebook {
  const { sheet, list } = book;
  const targets = book.targets.filter(
    ({ problem }) => !problem || record.problems.some(({ id }) => id === problem),
  );
  const standings = new Map(standingsOf(record).map((standing) => [standing.student, standing]));
  const { studentOf, byName } = pairUp(record.students, list);
  const notices = new Map<string, Set<string>>();
  const note = (what: string, who: string): void =>
    void notices.set(what, (notices.get(what) ?? new Set()).add(who));
  const changed = new Map<Row, string[]>();

  for (const person of list.people) {
    const student = studentOf.get(person);
    const standing = student && standings.get(student);
    const who = personLabel(person);
    if (!standing) {
      if (!record.only?.students) note("left as it was, no submission found", who);
      continue;
    }
    const cells = [...person.row.cells];
    for (const target of targets) {
      const before = cellAt(person.row, target.index);
      const grade = gradeFor(standing, record, target, before);
      if (typeof grade === "string") {
        note(`left as it was, ${grade}`, who);
        continue;
      }
      if (/\d/.test(before) && numberIn(before) !== Number(formatScore(grade)))
        note("an earlier grade was replaced", who);
      while (cells.length < target.index) cells.push("");
      cells[target.index] = formatScore(grade).replace(
        ".",
        /,\d+$/.test(target.outOf ?? "") ? "," : ".",
      );
    }
    changed.set(person.row, cells);
    if (
      person.late &&
      !standing.results.every(isAbsent) &&
      !standing.results.some((result) => result?.late)
    ) {
      note("late by the sheet, but not graded as late (give the sheet as --roster too)", who);
    }
  }
  const paired = new Set(studentOf.values());
  for (const student of record.students.filter((each) => !paired.has(each))) {
    note("not entered, no single row fits", studentLabel(student));
  }
  for (const student of byName) note("matched by name alone", studentLabel(student));

  const lists = [...notices].map(
    ([what, people]) => `${gradebookName}: ${what}: ${[...people].join("; ")}.`,
  );
  const warnings = [
    ...sheet.warnings,
    ...targets.flatMap((target) => scalingNotice(target, record)),
    ...lists,
  ];
  return { file: { path: gradebookName, content: written(book, changed) }, warnings };
}
