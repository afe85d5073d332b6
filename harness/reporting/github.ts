// What GitHub Actions shows of a grading. Whoever pushed can read it, so it is student-facing.

import { counted } from "../common/words.ts";
import type { GradeRecord, SubmissionResult } from "../record/schema.ts";
import { studentLabel } from "../record/student-label.ts";
import { escapeMarkup } from "./formats/escape-markup.ts";
import { describeFailedSubmission } from "./formats/plain-text.ts";
import { showOnOneLine } from "./model/invisible.ts";
import {
  formatOutOf,
  formatPercent,
  formatScore,
  submissionLabel,
  verdictNames,
} from "./model/labels.ts";
import { redactAll, type SubmissionView } from "./model/redact.ts";
import { isDue, passRateOf, type Standing, standingsOf } from "./model/standings.ts";
import { joinNonEmpty, shorten } from "./model/strings.ts";
import { waitNames, waitsForJudge, waitsOf } from "./model/waits.ts";
import { safeText } from "./terminal/text.ts";

// GitHub drops a step's summary above 1 MiB, and keeps ten annotations of each level.
const bytesForEachSection = 400_000;
const mostAnnotations = 10;
const longestDetails = 4000;
const longestAnnotation = 2000;

// ASCII punctuation but , - . and /, and the dot with which Markdown would make a link of "www.".
const markdownSyntax = /[!-+:-@[-`{-~]|(?<=www)\./gi;

/** Markdown takes a numeric character reference for plain text. */
const markdownText = (text: string): string =>
  showOnOneLine(text).replace(markdownSyntax, (character) => `&#${character.charCodeAt(0)};`);

const tableRow = (cells: string[]): string => `| ${cells.join(" | ")} |`;

function takeWhatFits(parts: Iterable<string>): { kept: string[]; isCut: boolean } {
  const kept: string[] = [];
  let bytes = 0;
  for (const part of parts) {
    bytes += Buffer.byteLength(part) + "\n\n".length;
    if (bytes > bytesForEachSection) return { kept, isCut: true };
    kept.push(part);
  }
  return { kept, isCut: false };
}

const countsAsFailed = (result: SubmissionResult): boolean =>
  result.verdict !== "AC" && isDue(result);

function* failedSubmissions(record: GradeRecord): Generator<SubmissionView> {
  for (const { results } of standingsOf(record)) {
    for (const { view } of redactAll(results, record.problems)) {
      if (countsAsFailed(view)) yield view;
    }
  }
}

const titleOf = (view: SubmissionView): string =>
  `${submissionLabel(view)}: ${verdictNames[view.verdict]}`;

function scoreCell(result: SubmissionResult | undefined): string {
  if (!result) return "";
  if (result.notYetDue) return "not due";
  if (waitsForJudge(result)) return "⚠️ JE";
  const icon = result.verdict === "AC" ? "✅" : "❌";
  const score = `${icon} ${result.verdict} ${formatScore(result.score)}`;
  const isAdjusted = Boolean(result.adjustments?.length);
  return joinNonEmpty(
    [
      score,
      result.late && "late",
      isAdjusted && "adjusted",
      ...waitsOf(result).map((wait) => waitNames[wait]),
    ],
    ", ",
  );
}

function scoreRow({ student, results, score, maxScore, pending }: Standing): string {
  const total = `**${formatOutOf(score, maxScore)}**${pending ? " (not final)" : ""}`;
  return tableRow([markdownText(studentLabel(student)), ...results.map(scoreCell), total]);
}

function passRateRow(record: GradeRecord, standings: Standing[]): string {
  const rates = record.problems.map((_, index) => {
    const { passed, handedIn } = passRateOf(standings.map(({ results }) => results[index]));
    return `${passed} of ${handedIn} (${formatPercent(passed, handedIn)})`;
  });
  return tableRow(["**Passed**", ...rates, ""]);
}

function* failureDetails(record: GradeRecord): Generator<string> {
  for (const view of failedSubmissions(record)) {
    if (view.verdict === "MISSING") continue;
    const text = shorten(describeFailedSubmission(view), longestDetails);
    // On one line, because a blank line would end the HTML block and hand the rest to Markdown.
    const body = escapeMarkup(text).replaceAll("\n", "&#10;");
    yield `<details><summary>${markdownText(titleOf(view))}</summary><pre>${body}</pre></details>`;
  }
}

/** Markdown to append to the file named by GITHUB_STEP_SUMMARY. */
export function renderJobSummary(record: GradeRecord): string {
  const standings = standingsOf(record);
  const headings = ["Student", ...record.problems.map(({ title }) => markdownText(title)), "Total"];
  const rows = takeWhatFits(standings.map(scoreRow));
  const details = takeWhatFits(failureDetails(record));
  const table = joinNonEmpty([
    tableRow(headings),
    tableRow(headings.map(() => "---")),
    ...rows.kept,
    standings.length > 1 && passRateRow(record, standings),
  ]);
  const paragraphs = [
    `## ${markdownText(record.title)}`,
    table,
    ...details.kept,
    (rows.isCut || details.isCut) && "This summary is cut. The whole report is `index.html`.",
  ];
  return `${joinNonEmpty(paragraphs, "\n\n")}\n`;
}

const escapeData = (text: string): string => safeText(text).replace(/[%\n]/g, encodeURIComponent);
const escapeProperty = (text: string): string =>
  escapeData(text).replace(/[:,]/g, encodeURIComponent);

function annotationOf(view: SubmissionView): string {
  const level = view.verdict === "JE" ? "warning" : "error";
  const text = shorten(describeFailedSubmission(view), longestAnnotation);
  return `::${level} title=${escapeProperty(titleOf(view))}::${escapeData(text)}`;
}

/** Workflow commands for standard output or standard error, one a line. */
export function renderAnnotations(record: GradeRecord): string[] {
  const lines: string[] = [];
  for (const view of failedSubmissions(record)) {
    if (lines.length === mostAnnotations) break;
    lines.push(annotationOf(view));
  }
  const leftOut = record.results.filter(countsAsFailed).length - lines.length;
  if (leftOut <= 0) return lines;
  const rest = `${counted(leftOut, "more submission")} did not pass. See the job summary.`;
  return [...lines, `::notice::${rest}`];
}
