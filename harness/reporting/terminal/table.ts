import { sum } from "../../common/lists.ts";
import { counted } from "../../common/words.ts";
import type { GradeRecord, SubmissionResult } from "../../record/schema.ts";
import { studentLabel } from "../../record/student-label.ts";
import {
  describePart,
  formatPercent,
  formatScore,
  isStillToCome,
  titleOf,
} from "../model/labels.ts";
import { hasNotes, passRateOf, type Standing, standingsOf } from "../model/standings.ts";
import { joinNonEmpty } from "../model/strings.ts";
import { openScoreSign, waitNames, waitsForJudge, waitsOf } from "../model/waits.ts";
import { colour, verdictColours } from "./colour.ts";
import { renderNotices } from "./notices.ts";
import { clipMiddle, defuseCommands, padEnd, padStart, safeName, widest, widthOf } from "./text.ts";

/** Its cells are padded to one width. */
interface Column {
  width: number;
  heading: string;
  body: string[];
  footing: string;
}

const defaultColumns = 120;
const gap = "  ";
const rowsBetweenHeadings = 40;
const widestProblemId = 18;
const verdictWidth = "TLE".length;
const noteSign = "!";

// Where the scores need several tables, the names still get this much of each.
const nameShareOfWidth = 0.4;
const enoughForName = 28;
const narrowestName = "Student".length;

function columnOf(heading: string, body: string[], footing: string, pad = padEnd): Column {
  const width = widest([heading, ...body, footing]);
  return {
    width,
    heading: pad(heading, width),
    body: body.map((cell) => pad(cell, width)),
    footing: pad(footing, width),
  };
}

const isAdjusted = (result: SubmissionResult): boolean => Boolean(result.adjustments?.length);

/** It has a score so far, which a mark or a late penalty will change. */
const isOpen = (result: SubmissionResult): boolean =>
  waitsOf(result).some((wait) => wait !== "judge");

const signsOf = (result: SubmissionResult): string =>
  joinNonEmpty(
    [
      isOpen(result) && "?",
      result.notYetDue && "~",
      result.late && "L",
      isAdjusted(result) && "*",
      hasNotes(result) && noteSign,
    ],
    "",
  );

function cellOf(result: SubmissionResult | undefined, scoreWidth: number): string {
  if (!result) return "-";
  if (isStillToCome(result)) return "not due";
  const signs = signsOf(result);
  if (result.verdict === "MISSING" && !signs) return "MISSING";
  const score = waitsForJudge(result) ? "?" : formatScore(result.score);
  const parts = [result.verdict.padEnd(verdictWidth), score.padStart(scoreWidth), signs];
  return joinNonEmpty(parts, " ");
}

function problemColumn(id: string, results: (SubmissionResult | undefined)[]): Column {
  const scoreWidth = widest(results.map((result) => formatScore(result?.score ?? 0)));
  const { passed, handedIn } = passRateOf(results);
  const column = columnOf(
    clipMiddle(safeName(id), widestProblemId),
    results.map((result) => cellOf(result, scoreWidth)),
    `${passed}/${handedIn} ${formatPercent(passed, handedIn)}`,
  );
  const colouredBody = column.body.map((cell, row) => {
    const result = results[row];
    return result ? verdictColours[result.verdict](cell) : cell;
  });
  return { ...column, body: colouredBody };
}

function totalColumn(standings: Standing[]): Column {
  const totals = standings.map(
    ({ score, maxScore, waits }) =>
      `${formatScore(score)}${openScoreSign(waits).replaceAll(" ", "")}/${formatScore(maxScore)}`,
  );
  return columnOf("Total", totals, "", padStart);
}

function nameColumn(standings: Standing[], room: number): Column {
  const names = standings.map(({ student }) => {
    const sign = hasNotes(student) ? ` ${noteSign}` : "";
    return clipMiddle(safeName(studentLabel(student)), room - sign.length) + sign;
  });
  return columnOf("Student", names, "Passed");
}

const spanOf = (columns: Column[]): number => sum(columns.map(({ width }) => width + gap.length));

/** Columns that do not fit side by side go into further tables. */
function splitToFit(columns: Column[], room: number): Column[][] {
  const tables: Column[][] = [];
  for (const column of columns) {
    const last = tables.at(-1);
    if (last && spanOf([...last, column]) <= room) last.push(column);
    else tables.push([column]);
  }
  return tables;
}

function renderTable(columns: Column[], rowCount: number): string {
  const lineOf = (cellIn: (column: Column) => string | undefined): string =>
    columns.map(cellIn).join(gap).trimEnd();
  const rule = colour.dim("─".repeat(spanOf(columns) - gap.length));
  const headingLines = [colour.bold(lineOf(({ heading }) => heading)), rule];
  const lines = [...headingLines];
  for (let row = 0; row < rowCount; row++) {
    if (row > 0 && row % rowsBetweenHeadings === 0) lines.push("", ...headingLines);
    lines.push(lineOf(({ body }) => body[row]));
  }
  const footingLine = lineOf(({ footing }) => footing);
  return [...lines, rule, footingLine].join("\n");
}

function renderTables(record: GradeRecord, width: number): string[] {
  const standings = standingsOf(record);
  if (standings.length === 0) return [];
  const problemColumns = record.problems.map(({ id }, index) => {
    const results = standings.map((standing) => standing.results[index]);
    return problemColumn(id, results);
  });
  const scores = [...problemColumns, totalColumn(standings)];
  const fairShare = Math.min(enoughForName, Math.floor(width * nameShareOfWidth));
  const names = nameColumn(standings, Math.max(width - spanOf(scores), fairShare, narrowestName));
  return splitToFit(scores, width - names.width).map((columns) =>
    renderTable([names, ...columns], standings.length),
  );
}

function renderKey({ results, students }: GradeRecord, width: number): string {
  const waits = [...new Set(results.flatMap(waitsOf))];
  const keyNames = { ...waitNames, judge: "not graded: judge error" };
  const meanings = [
    waits.length > 0 && `? ${waits.map((wait) => keyNames[wait]).join(", or ")}`,
    results.some((result) => result.notYetDue && !isStillToCome(result)) &&
      "~ not due, in no total",
    results.some(({ late }) => late) && "L late",
    results.some(isAdjusted) && "* adjusted",
    [...results, ...students].some(hasNotes) && `${noteSign} see the note below`,
  ];
  const oneLine = joinNonEmpty(meanings, "   ");
  return colour.dim(widthOf(oneLine) <= width ? oneLine : joinNonEmpty(meanings));
}

function renderPartWarning(record: GradeRecord): string {
  const part = describePart(record);
  if (!part) return "";
  return colour.yellow(record.shard ? `${part}.` : `${part}. The reports now hold only that part.`);
}

/** A table of students by problems, then what the instructor should know. No final line feed. */
export function renderSummary(
  record: GradeRecord,
  { columns = defaultColumns }: { columns?: number | undefined } = {},
): string {
  const { students, problems } = record;
  const size = `${counted(students.length, "student")}, ${counted(problems.length, "problem")}`;
  const paragraphs = [
    joinNonEmpty([colour.bold(safeName(titleOf(record))), size], ": "),
    ...renderTables(record, columns),
    renderKey(record, columns),
    renderNotices(record),
    renderPartWarning(record),
  ];
  return defuseCommands(joinNonEmpty(paragraphs, "\n\n"));
}
