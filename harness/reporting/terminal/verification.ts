import type { Finding } from "../../authoring/verify/findings.ts";
import type { ProblemVerification, Verification } from "../../authoring/verify/verification.ts";
import { showTime } from "../../common/units.ts";
import { counted } from "../../common/words.ts";
import type { SubmissionResult } from "../../record/schema.ts";
import { formatScore } from "../model/labels.ts";
import { joinNonEmpty } from "../model/strings.ts";
import { colour, verdictColours } from "./colour.ts";
import { indent, padEnd, safeName, safeText, widest } from "./text.ts";

const mostFindingsShown = 50;
const levelColours = { error: colour.red.bold, warning: colour.yellow, skipped: colour.dim };

function renderFinding({ level, subject, message }: Finding): string {
  const [first, ...details] = safeText(message).split("\n");
  return joinNonEmpty([
    `${levelColours[level](level)} ${safeName(subject)}: ${first}`,
    indent(details.join("\n")),
  ]);
}

const countOf = (findings: Finding[], level: Finding["level"]): number =>
  findings.filter((finding) => finding.level === level).length;

function section(title: string, facts: string, findings: Finding[], table?: string): string {
  const status = countOf(findings, "error") > 0 ? colour.red.bold("FAILED") : colour.green("ok");
  const more =
    findings.length > mostFindingsShown &&
    `… and ${findings.length - mostFindingsShown} more, which --json lists`;
  const body = joinNonEmpty([
    table,
    ...findings.slice(0, mostFindingsShown).map(renderFinding),
    more,
  ]);
  return joinNonEmpty([
    joinNonEmpty([colour.bold(safeName(title)), status, facts], "  "),
    indent(body),
  ]);
}

function exampleTable(results: SubmissionResult[]): string {
  const width = widest(results.map(({ student }) => safeName(student)));
  const rows = results.map(({ student, verdict, score, maxScore }) => {
    const points = `${formatScore(score)}/${formatScore(maxScore)}`;
    const colouredVerdict = verdictColours[verdict](verdict.padEnd("TLE".length));
    return `${padEnd(safeName(student), width)}  ${colouredVerdict}  ${points}`;
  });
  return rows.join("\n");
}

function problemSection(
  { id, cases, timeLimitMs, slowestMs, suggestedTimeLimitMs, findings }: ProblemVerification,
  results: SubmissionResult[],
): string {
  const facts = [
    cases !== undefined && counted(cases, "case"),
    timeLimitMs !== undefined && `time limit ${showTime(timeLimitMs)}`,
    slowestMs !== undefined && `slowest ${showTime(slowestMs)}`,
    suggestedTimeLimitMs !== undefined && `suggested time limit ${showTime(suggestedTimeLimitMs)}`,
    cases !== undefined && slowestMs === undefined && "no right program was timed",
  ];
  // A package's example submissions are named by their paths. A student's id has no slash.
  const examples = results.filter(
    ({ problem, student }) => problem === id && student.includes("/"),
  );
  return section(id, joinNonEmpty(facts, ", "), findings, exampleTable(examples));
}

export function renderVerification({ sound, problems, expected, record }: Verification): string {
  const findings = [...problems, expected].flatMap((part) => part?.findings ?? []);
  const tally = [
    counted(countOf(findings, "error"), "error"),
    counted(countOf(findings, "warning") + record.warnings.length, "warning"),
    `${countOf(findings, "skipped")} skipped`,
  ];
  const parts = joinNonEmpty([
    ...problems.map((problem) => problemSection(problem, record.results)),
    expected &&
      expected.checked + expected.findings.length > 0 &&
      section("expected.yaml", counted(expected.checked, "verdict"), expected.findings),
    ...record.warnings.map((text) => `${levelColours.warning("warning")} ${safeText(text)}`),
  ]);
  const conclusion = sound ? colour.green.bold("Sound") : colour.red.bold("Not sound");
  return `${parts}\n\n${conclusion}: ${tally.join(", ")}.`;
}
