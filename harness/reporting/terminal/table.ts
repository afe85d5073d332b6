import { sum } from "../../common/lists.ts";
import { counted } from "../../common/words.ts";
import type { GradeRecord, SubmissionResult } from "../../record/schema.ts";
import { describePart, formatPercent, formatScore, studentLabel } from "../model/labels.ts";
import { isPending, passRateOf, type Standing, standingsOf } from "../model/standings.ts";
import { colour, verdictColours } from "./colour.ts";
import { renderNotices } from "./notices.ts";
import {
  clipMiddle,
  defuseCommands,
  padEnd,
  padStart,
  safeName,
  stack,
  widest,
  widthOf,
} from "./text.ts";

/** Cells of one width: the heading, one for each student, the footing. */
interface Column {
  width: number;
  cells: string[];
}

const gap = "  ";
const rowsBetweenHeadings = 40;

function column(heading: string, body: string[], footing: string, pad = padEnd): Column {
  const cells = [heading, ...body, footing];
  const width = widest(cells);
  return { width, cells: cells.map((cell) => pad(cell, width)) };
}

const marksOf = (result: SubmissionResult): string =>
  (result.late ? "L" : "") + (result.adjustments?.length ? "*" : "");

function cellOf(result: SubmissionResult | undefined, scoreWidth: number): string {
  if (!result) return "-";
  const marks = marksOf(result);
  if (result.verdict === "MISSING" && !marks) return "MISSING";
  const score = isPending(result) ? "?" : formatScore(result.score);
  return `${result.verdict.padEnd(3)} ${score.padStart(scoreWidth)}${marks && ` ${marks}`}`;
}

function problemColumn(id: string, results: (SubmissionResult | undefined)[]): Column {
  const scoreWidth = widest(results.map((result) => formatScore(result?.score ?? 0)));
  const { passed, handedIn } = passRateOf(results);
  const body = results.map((result) => cellOf(result, scoreWidth));
  const rate = `${passed}/${handedIn} ${formatPercent(passed, handedIn)}`;
  const { width, cells } = column(clipMiddle(safeName(id), 18), body, rate);
  const paint = (cell: string, row: number): string => {
    const result = results[row - 1];
    return result ? verdictColours[result.verdict](cell) : cell;
  };
  return { width, cells: cells.map(paint) };
}

function totalColumn(standings: Standing[]): Column {
  const totals = standings.map(
    ({ score, maxScore, pending }) =>
      `${formatScore(score)}${pending ? "+?" : ""}/${formatScore(maxScore)}`,
  );
  return column("Total", totals, "", padStart);
}

function nameColumn(standings: Standing[], room: number): Column {
  const names = standings.map(({ student }) => clipMiddle(safeName(studentLabel(student)), room));
  return column("Student", names, "Passed");
}

const spanOf = (columns: Column[]): number => sum(columns.map(({ width }) => width + gap.length));

/** Columns that do not fit side by side go into further tables. */
function splitToFit(columns: Column[], room: number): Column[][] {
  const tables: Column[][] = [];
  for (const each of columns) {
    const last = tables.at(-1);
    if (last && spanOf([...last, each]) <= room) last.push(each);
    else tables.push([each]);
  }
  return tables;
}

function renderTable(columns: Column[], students: number): string {
  const line = (row: number): string =>
    columns
      .map(({ cells }) => cells[row])
      .join(gap)
      .trimEnd();
  const rule = colour.dim("─".repeat(spanOf(columns) - gap.length));
  const heading = [colour.bold(line(0)), rule];
  const body = Array.from({ length: students }, (_, index) =>
    index > 0 && index % rowsBetweenHeadings === 0
      ? ["", ...heading, line(index + 1)]
      : [line(index + 1)],
  );
  return [...heading, ...body.flat(), rule, line(students + 1)].join("\n");
}

function renderKey({ results }: GradeRecord, columns: number): string {
  const entries = [
    results.some(isPending) && "? not graded: judge error",
    results.some((result) => result.late) && "L late",
    results.some((result) => result.adjustments?.length) && "* adjusted",
  ];
  const oneLine = stack(entries, "   ");
  return colour.dim(widthOf(oneLine) <= columns ? oneLine : stack(entries));
}

/** The class as a student-by-problem table, then whatever the instructor should know. No final line feed. */
export function renderSummary(
  record: GradeRecord,
  { columns = 120 }: { columns?: number | undefined } = {},
): string {
  const standings = standingsOf(record);
  const resultsAt = (index: number): Standing["results"] =>
    standings.map(({ results }) => results[index]);
  const scores = [
    ...record.problems.map(({ id }, index) => problemColumn(id, resultsAt(index))),
    totalColumn(standings),
  ];
  const names = nameColumn(
    standings,
    Math.max(columns - spanOf(scores), Math.min(28, Math.floor(columns * 0.4)), 7),
  );
  const tables = splitToFit(scores, columns - names.width).map((each) =>
    renderTable([names, ...each], standings.length),
  );
  const size = `${counted(standings.length, "student")}, ${counted(record.problems.length, "problem")}`;
  const title = stack([colour.bold(safeName(record.title)), size], ": ");
  const part = describePart(record);
  const parts = [
    title,
    ...(standings.length ? tables : []),
    renderKey(record, columns),
    renderNotices(record),
    part && colour.yellow(`${part}.${record.shard ? "" : " The reports now hold only that part."}`),
  ];
  return defuseCommands(stack(parts, "\n\n"));
}
