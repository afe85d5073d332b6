import type {
  CaseResult,
  Excerpt,
  ProblemRecord,
  SubmissionResult,
  Verdict,
} from "../../record/schema.ts";
import { judgeErrorNotice, verdictNames } from "./labels.ts";
import { isFailure, isPending } from "./standings.ts";

/** A case's result with its data. Where it is `hidden`, only the name, the verdict and the measurements are there. */
export interface CaseView extends CaseResult {
  hidden: boolean;
  input?: Excerpt | undefined;
  answer?: Excerpt | undefined;
}

export interface SubmissionView extends Omit<SubmissionResult, "cases"> {
  cases: CaseView[];
  pending: boolean;
}

type ProblemCase = ProblemRecord["cases"][number];

const caseIndexes = new WeakMap<ProblemRecord, Map<string, ProblemCase>>();

export function caseNamed(problem: ProblemRecord, name: string): ProblemCase | undefined {
  const index = caseIndexes.get(problem) ?? new Map(problem.cases.map((each) => [each.name, each]));
  caseIndexes.set(problem, index);
  return index.get(name);
}

function caseForStudent(
  result: CaseResult,
  problem: ProblemRecord,
  isFirstFailure: boolean,
): CaseView {
  const { name, verdict, cpuMs, wallMs, memoryKiB, credit, rerun } = result;
  const known = caseNamed(problem, name);
  const open =
    known?.sample ||
    problem.reveal === "all" ||
    (problem.reveal === "first-failure" && isFirstFailure);
  const view = {
    name,
    verdict,
    cpuMs,
    wallMs,
    memoryKiB,
    credit,
    rerun,
    message: "",
    hidden: !open,
  };
  // What a broken checker printed is the instructor's business, even on a sample.
  if (!open || verdict === "JE") return view;
  const { message, hint, diff, output, stderr, transcript } = result;
  return {
    ...view,
    message,
    hint,
    diff,
    output,
    stderr,
    transcript,
    input: known?.input,
    answer: known?.answer,
  };
}

/** These are decided before any case runs, so their message cannot quote one. */
const verdictsWithoutCases: Verdict[] = ["CE", "MISSING"];

function messageForStudent(result: SubmissionResult, cases: CaseView[]): string {
  if (result.verdict === "JE") return isPending(result) ? judgeErrorNotice : "";
  const failure = cases.find(isFailure);
  if (!failure)
    return cases.length === 0 && verdictsWithoutCases.includes(result.verdict)
      ? result.message
      : "";
  const where = `${verdictNames[failure.verdict]} on ${failure.hidden ? "the hidden case " : ""}${failure.name}`;
  return failure.message ? `${where}: ${failure.message}` : where;
}

/**
 * What a student may see of a submission. Every student-facing format starts here. Fields are copied by name, so
 * one that is added to the record stays hidden until it is listed.
 */
export function redact(result: SubmissionResult, problem: ProblemRecord): SubmissionView {
  const firstFailure = result.cases.find((each) => isFailure(each) && each.verdict !== "JE");
  const cases = result.cases.map((each) => caseForStudent(each, problem, each === firstFailure));
  return {
    student: result.student,
    problem: result.problem,
    verdict: result.verdict,
    score: result.score,
    maxScore: result.maxScore,
    pending: isPending(result),
    message: messageForStudent(result, cases),
    cases,
    rawScore: result.rawScore,
    adjustments: result.adjustments,
    late: result.late,
    groups: result.groups,
    language: result.language,
    memoryAllowanceKiB: result.memoryAllowanceKiB,
    sources: result.sources,
    compilerOutput: result.verdict === "JE" ? undefined : result.compilerOutput,
    counterexample: result.counterexample,
  };
}

/** A submission with nothing hidden, for the instructor. */
export const unredacted = (result: SubmissionResult, problem: ProblemRecord): SubmissionView => ({
  ...result,
  pending: isPending(result),
  cases: result.cases.map((each) => {
    const known = caseNamed(problem, each.name);
    return { ...each, hidden: false, input: known?.input, answer: known?.answer };
  }),
});

export interface RedactedSubmission {
  problem: ProblemRecord;
  view: SubmissionView;
}

/** One student's submissions, from results in the order of `problems`. */
export const redactAll = (
  results: (SubmissionResult | undefined)[],
  problems: ProblemRecord[],
): RedactedSubmission[] =>
  problems.flatMap((problem, index) => {
    const result = results[index];
    return result ? [{ problem, view: redact(result, problem) }] : [];
  });
