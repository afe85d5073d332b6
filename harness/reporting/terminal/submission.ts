import { showTime } from "../../common/units.ts";
import type {
  CaseResult,
  Counterexample,
  ProblemRecord,
  SubmissionResult,
  Verdict,
} from "../../record/schema.ts";
import { describeRequirement } from "../model/circumstances.ts";
import {
  adviceLabel,
  causeLabel,
  causeToShow,
  gistOf,
  isMeasured,
  judgeMessageLabel,
  remainingAdvice,
} from "../model/failures.ts";
import {
  describePassedCases,
  describeRerun,
  formatMemory,
  formatOutOf,
  formatScore,
  verdictNames,
} from "../model/labels.ts";
import { casePanels, compilerPanels, counterexamplePanels } from "../model/panels.ts";
import { type CaseView, unredacted, unredactedCase } from "../model/redact.ts";
import { isFailure } from "../model/standings.ts";
import { joinNonEmpty } from "../model/strings.ts";
import { colour, verdictColours } from "./colour.ts";
import { renderPanels } from "./panels.ts";
import {
  clipEnd,
  clipMiddle,
  defuseCommands,
  indent,
  indentWidth,
  padEnd,
  safeName,
  safeText,
  widest,
  widthOf,
} from "./text.ts";

interface Layout {
  columns?: number | undefined;
}

const defaultColumns = 100;
const mostCompilerLines = 60;
const mostCounterexampleLines = 40;

// The list of cases.
const gap = "  ";
const timeWidth = 9;
const memoryWidth = 11;
const widthBesideName = 30;
const widestName = 48;
const narrowestCell = 12;

const renderVerdict = (verdict: Verdict): string =>
  verdictColours[verdict].bold(`${verdict} ${verdictNames[verdict]}`);

const callout = (label: string, text: string | undefined): string =>
  text ? `${colour.yellow(`${safeName(label)}:`)} ${safeText(text)}` : "";

/** All that is known of one failing case, hidden or not: for the instructor. */
export function renderCaseFailure(
  result: CaseResult,
  problem: ProblemRecord,
  { columns = defaultColumns }: Layout = {},
): string {
  return joinNonEmpty([
    `${renderVerdict(result.verdict)} on ${safeName(result.name)}`,
    safeText(result.message),
    callout(causeLabel, causeToShow(result)),
    callout(judgeMessageLabel, result.judgeMessage),
    callout(adviceLabel, result.advice),
    callout("Hint", result.hint),
    renderPanels(casePanels(unredactedCase(result, problem)), { columns }),
  ]);
}

export function renderCounterexample(counterexample: Counterexample): string {
  return joinNonEmpty([
    `${renderVerdict(counterexample.verdict)} on a small input (seed ${counterexample.seed})`,
    safeText(counterexample.message),
    renderPanels(counterexamplePanels(counterexample), { mostLines: mostCounterexampleLines }),
  ]);
}

function remarksOn(result: CaseResult): string {
  const remarks = [
    result.credit !== undefined && `credit ${Math.floor(result.credit * 100)}%`,
    describeRerun(result),
    isFailure(result) && safeName(gistOf(result)),
  ];
  return joinNonEmpty(remarks, "; ");
}

function renderCaseList(cases: CaseView[], columns: number): string {
  const nameRoom = Math.max(narrowestCell, Math.min(widestName, columns - widthBesideName));
  const nameOf = ({ name }: CaseResult): string => clipMiddle(safeName(name), nameRoom);
  const nameWidth = widest(cases.map(nameOf));
  const verdictWidth = widest(cases.map(({ verdict }) => verdict));
  const lines = cases.map((result) => {
    const verdict = verdictColours[result.verdict](result.verdict.padEnd(verdictWidth));
    if (result.verdict === "SKIPPED") return verdict + gap + nameOf(result);
    const time = showTime(result.cpuMs).padStart(timeWidth);
    const memory = formatMemory(result.memoryKiB).padStart(memoryWidth);
    const usage = isMeasured(result) ? time + memory : " ".repeat(timeWidth + memoryWidth);
    const line = verdict + gap + padEnd(nameOf(result), nameWidth) + colour.dim(usage);
    const room = columns - widthOf(line) - gap.length;
    return joinNonEmpty(
      [line, room >= narrowestCell && clipEnd(remarksOn(result), room)],
      gap,
    ).trimEnd();
  });
  return lines.join("\n");
}

function renderHeading({ language = "" }: SubmissionResult, problem: ProblemRecord): string {
  const facts = [
    safeName(language),
    showTime(problem.timeLimitMs),
    formatMemory(problem.memoryLimitKiB),
  ];
  return `${colour.bold(safeName(problem.title))} ${colour.dim(`(${joinNonEmpty(facts, ", ")})`)}`;
}

function renderScore(result: SubmissionResult, problem: ProblemRecord): string {
  const facts = [
    renderVerdict(result.verdict),
    `${formatOutOf(result.score, result.maxScore)} points`,
    describePassedCases(result.cases),
  ];
  const groups = (result.groups ?? []).map(({ name, score, maxScore }) =>
    indent(`${safeName(name)}: ${formatOutOf(score, maxScore)}`),
  );
  const marks = (problem.marks ?? []).map(({ name, points }) =>
    indent(`${safeName(name)}: up to ${formatScore(points)} more, given by hand`),
  );
  return [joinNonEmpty(facts, " · "), ...groups, ...marks].join("\n");
}

/** One submission in full, with the verdict last, where the eye rests. No final line feed. */
export function renderSubmission(
  result: SubmissionResult,
  problem: ProblemRecord,
  { columns = defaultColumns }: Layout = {},
): string {
  const { cases } = unredacted(result, problem);
  const failure = cases.find(isFailure);
  const advice = remainingAdvice(cases, failure);
  const paragraphs = [
    renderHeading(result, problem),
    renderPanels(compilerPanels(result.compilerOutput), { mostLines: mostCompilerLines }),
    indent(renderCaseList(cases, columns - indentWidth)),
    failure ? renderCaseFailure(failure, problem, { columns }) : safeText(result.message),
    advice.map(({ label, text }) => callout(label, text)).join("\n"),
    result.counterexample && renderCounterexample(result.counterexample),
    result.notes?.map((note) => callout("Note", note)).join("\n"),
    safeText(describeRequirement(result)),
    renderScore(result, problem),
  ];
  return defuseCommands(joinNonEmpty(paragraphs, "\n\n"));
}
