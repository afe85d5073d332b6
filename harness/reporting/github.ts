import { counted } from "../common/words.ts";
import type { GradeRecord } from "../record/schema.ts";
import { describeCase, describeSubmission } from "./formats/plain-text.ts";
import { escapeMarkup } from "./html/markup.ts";
import { showOnOneLine } from "./model/invisible.ts";
import {
  formatOutOf,
  formatPercent,
  formatScore,
  shorten,
  studentLabel,
  verdictNames,
} from "./model/labels.ts";
import { redactAll, type SubmissionView } from "./model/redact.ts";
import { isFailure, isPending, passRateOf, type Standing, standingsOf } from "./model/standings.ts";
import { safeText } from "./terminal/text.ts";

// GitHub drops a step's summary above 1 MiB, and keeps ten annotations of each level.
const sectionBytes = 400_000;
const annotationLimit = 10;

// Numeric references are text to Markdown, and also stop links that it would make of bare addresses.
const markdownText = (text: string): string =>
  showOnOneLine(text).replace(
    /[!-+:-@[-`{-~]|(?<=www)\./gi,
    (character) => `&#${character.charCodeAt(0)};`,
  );

const tableRow = (cells: string[]): string => `| ${cells.join(" | ")} |`;

function withinBudget(parts: Iterable<string>): { kept: string[]; cut: boolean } {
  const kept: string[] = [];
  let bytes = 0;
  for (const part of parts) {
    bytes += Buffer.byteLength(part) + 2;
    if (bytes > sectionBytes) return { kept, cut: true };
    kept.push(part);
  }
  return { kept, cut: false };
}

function* failuresOf(record: GradeRecord): Generator<SubmissionView> {
  for (const { results } of standingsOf(record)) {
    for (const { view } of redactAll(results, record.problems))
      if (view.verdict !== "AC") yield view;
  }
}

function describeFailure(view: SubmissionView): string {
  const shown = view.cases.find((each) => isFailure(each) && !each.hidden);
  const isFirst = shown === view.cases.find(isFailure);
  if (!shown || shown.verdict === "JE") return describeSubmission(view);
  const lead = isFirst ? { ...view, message: `First failing case: ${shown.name}` } : view;
  return `${describeSubmission(lead)}\n\n${isFirst ? "" : `On ${shown.name}: `}${describeCase(shown)}`;
}

const titleOf = (view: SubmissionView): string =>
  `${view.student}/${view.problem}: ${verdictNames[view.verdict]}`;

function scoreRow({ student, results, score, maxScore, pending }: Standing): string {
  const cells = results.map((result) => {
    if (!result) return "";
    if (isPending(result)) return "⚠️ JE";
    const marks = (result.late ? ", late" : "") + (result.adjustments?.length ? ", adjusted" : "");
    return `${result.verdict === "AC" ? "✅" : "❌"} ${result.verdict} ${formatScore(result.score)}${marks}`;
  });
  const total = `**${formatOutOf(score, maxScore)}**${pending ? " (not final)" : ""}`;
  return tableRow([markdownText(studentLabel(student)), ...cells, total]);
}

function* failureDetails(record: GradeRecord): Generator<string> {
  for (const view of failuresOf(record)) {
    if (view.verdict === "MISSING") continue;
    // On one line, because a blank line would end the HTML block and hand the rest to Markdown.
    const body = escapeMarkup(shorten(describeFailure(view), 4000)).replaceAll("\n", "&#10;");
    yield `<details><summary>${markdownText(titleOf(view))}</summary><pre>${body}</pre></details>`;
  }
}

/** Markdown to append to the file named by GITHUB_STEP_SUMMARY. It is student-facing. */
export function renderJobSummary(record: GradeRecord): string {
  const standings = standingsOf(record);
  const rates = record.problems.map((_, index) => {
    const { passed, handedIn } = passRateOf(standings.map(({ results }) => results[index]));
    return `${passed} of ${handedIn} (${formatPercent(passed, handedIn)})`;
  });
  const heading = ["Student", ...record.problems.map(({ title }) => markdownText(title)), "Total"];
  const rows = withinBudget(standings.map(scoreRow));
  const details = withinBudget(failureDetails(record));
  const footing = standings.length > 1 ? [tableRow(["**Passed**", ...rates, ""])] : [];
  const table = [
    tableRow(heading),
    tableRow(heading.map(() => "---")),
    ...rows.kept,
    ...footing,
  ].join("\n");
  const cut =
    rows.cut || details.cut ? ["This summary is cut. The whole report is `index.html`."] : [];
  return `${[`## ${markdownText(record.title)}`, table, ...details.kept, ...cut].join("\n\n")}\n`;
}

const escapeData = (text: string): string => safeText(text).replace(/[%\n]/g, encodeURIComponent);
const escapeProperty = (text: string): string =>
  escapeData(text).replace(/[:,]/g, encodeURIComponent);

/** Workflow commands for standard output or standard error, one a line. They are student-facing. */
export function renderAnnotations(record: GradeRecord): string[] {
  const lines: string[] = [];
  for (const view of failuresOf(record)) {
    if (lines.length === annotationLimit) break;
    const level = view.verdict === "JE" ? "warning" : "error";
    lines.push(
      `::${level} title=${escapeProperty(titleOf(view))}::${escapeData(shorten(describeFailure(view), 2000))}`,
    );
  }
  const more = record.results.filter(({ verdict }) => verdict !== "AC").length - lines.length;
  return more > 0
    ? [...lines, `::notice::${counted(more, "more submission")} did not pass. See the job summary.`]
    : lines;
}
