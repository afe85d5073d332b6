import { showTime } from "../../common/units.ts";
import type {
  CaseResult,
  Counterexample,
  Excerpt,
  ProblemRecord,
  SubmissionResult,
} from "../../record/schema.ts";
import { firstLine, formatMemory, formatOutOf, verdictNames } from "../model/labels.ts";
import { isFailure } from "../model/standings.ts";
import { colour, verdictColours } from "./colour.ts";
import { renderDiff } from "./diff.ts";
import {
  clipEnd,
  clipMiddle,
  defuseCommands,
  indent,
  padEnd,
  safeName,
  safeText,
  stack,
  widest,
  widthOf,
} from "./text.ts";

interface Layout {
  columns?: number | undefined;
}

function block(
  label: string,
  excerpt: Excerpt | undefined,
  lineLimit: number,
  columns = Infinity,
): string {
  if (!excerpt) return "";
  if (excerpt.text === "" && !excerpt.cut) return `${colour.bold(label)} ${colour.dim("(empty)")}`;
  const lines = safeText(excerpt.text.replaceAll("\r\n", "\n").replace(/\n$/, "")).split("\n");
  const shown = lines.slice(0, lineLimit).map((line) => clipEnd(line, Math.max(20, columns - 2)));
  const cut = excerpt.cut || lines.some((line, index) => line !== shown[index]);
  const body = shown.map((line) => `${colour.dim("│")} ${line}`);
  return stack([colour.bold(label), ...body, cut && colour.dim("(cut)")]);
}

const unlessEmpty = (excerpt: Excerpt | undefined): Excerpt | undefined =>
  excerpt?.text ? excerpt : undefined;

const verdictLine = ({ verdict }: Pick<CaseResult, "verdict">): string =>
  verdictColours[verdict].bold(`${verdict} ${verdictNames[verdict]}`);

/** All that is known of one failing case, hidden or not: for the instructor. */
export function renderCaseFailure(
  result: CaseResult,
  problem: ProblemRecord,
  { columns = 100 }: Layout = {},
): string {
  const known = problem.cases.find(({ name }) => name === result.name);
  return stack([
    `${verdictLine(result)} on ${safeName(result.name)}`,
    safeText(result.message),
    result.hint && `${colour.yellow("Hint:")} ${safeText(result.hint)}`,
    block("Input", known?.input, 12, columns),
    result.diff && renderDiff(result.diff, { columns }),
    !result.diff &&
      result.verdict === "WA" &&
      block("Expected", unlessEmpty(known?.answer), 12, columns),
    block("Output", unlessEmpty(result.output), 12, columns),
    block("Transcript (> from the program, < to it)", result.transcript, 40, columns),
    block("Standard error", unlessEmpty(result.stderr), 25),
  ]);
}

export function renderCounterexample(counterexample: Counterexample): string {
  return stack([
    `${verdictLine(counterexample)} on a small input (seed ${counterexample.seed})`,
    safeText(counterexample.message),
    block("Input", counterexample.input, 40),
    block("Expected", counterexample.expected, 40),
    block("Output", counterexample.output, 40),
  ]);
}

function caseLines(cases: CaseResult[], columns: number): string[] {
  const names = cases.map(({ name }) =>
    clipMiddle(safeName(name), Math.max(12, Math.min(48, columns - 30))),
  );
  const nameWidth = widest(names);
  const verdictWidth = widest(cases.map(({ verdict }) => verdict));
  return cases.map((each, index) => {
    const start = `${verdictColours[each.verdict](each.verdict.padEnd(verdictWidth))}  ${padEnd(names[index] ?? "", nameWidth)}`;
    if (each.verdict === "SKIPPED") return start.trimEnd();
    const line =
      start +
      colour.dim(showTime(each.cpuMs).padStart(9) + formatMemory(each.memoryKiB).padStart(11));
    const remarks = [
      each.credit !== undefined && `credit ${Math.floor(each.credit * 100)}%`,
      each.rerun && `run again after ${showTime(each.rerun.firstCpuMs)}`,
      isFailure(each) && safeName(firstLine(each.message)),
    ];
    const room = columns - widthOf(line) - 2;
    return stack([line, room >= 12 && clipEnd(stack(remarks, "; "), room)], "  ");
  });
}

/** One submission in full, with the verdict last, where the eye rests. No final line feed. */
export function renderSubmission(
  result: SubmissionResult,
  problem: ProblemRecord,
  { columns = 100 }: Layout = {},
): string {
  const failure = result.cases.find(isFailure);
  const passed = result.cases.filter(({ verdict }) => verdict === "AC").length;
  const limits = `${showTime(problem.timeLimitMs)}, ${formatMemory(problem.memoryLimitKiB)}`;
  const groups = (result.groups ?? []).map(
    (each) => `${safeName(each.name)}: ${formatOutOf(each.score, each.maxScore)}`,
  );
  const outcome = [
    verdictLine(result),
    `${formatOutOf(result.score, result.maxScore)} points`,
    result.cases.length > 0 && `${passed} of ${result.cases.length} cases passed`,
  ];
  const parts = [
    `${colour.bold(safeName(problem.title))} ${colour.dim(`(${stack([safeName(result.language ?? ""), limits], ", ")})`)}`,
    block("Compiler messages", unlessEmpty(result.compilerOutput), 60),
    indent(caseLines(result.cases, columns - 2).join("\n")),
    failure ? renderCaseFailure(failure, problem, { columns }) : safeText(result.message),
    result.counterexample && renderCounterexample(result.counterexample),
    stack([stack(outcome, " · "), ...groups.map(indent)]),
  ];
  return defuseCommands(stack(parts, "\n\n"));
}
