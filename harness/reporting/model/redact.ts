import type {
  CaseRecord,
  CaseResult,
  ProblemRecord,
  SubmissionResult,
  Verdict,
} from "../../record/schema.ts";
import { notesOn } from "./circumstances.ts";
import { verdictNames } from "./labels.ts";
import { isFailure, isStudentFailure } from "./standings.ts";
import { isPending, waitNotices, waitsForJudge } from "./waits.ts";

export interface CaseView extends CaseResult {
  /** Only the name, verdict, measurements, instructor's hint, kind of cause and line are there. */
  hidden: boolean;
  /** What the case gives the program, and its answer. */
  definition?: CaseRecord | undefined;
}

export interface SubmissionView extends Omit<SubmissionResult, "cases"> {
  cases: CaseView[];
  pending: boolean;
}

export interface RedactedSubmission {
  problem: ProblemRecord;
  view: SubmissionView;
}

const casesByName = new WeakMap<ProblemRecord, Map<string, CaseRecord>>();

export function caseNamed(problem: ProblemRecord, name: string): CaseRecord | undefined {
  let byName = casesByName.get(problem);
  if (!byName) {
    byName = new Map(problem.cases.map((definition) => [definition.name, definition]));
    casesByName.set(problem, byName);
  }
  return byName.get(name);
}

/** Whether every student may see this case, whatever their result. */
export const isOpenToAll = (definition: CaseRecord | undefined, problem: ProblemRecord): boolean =>
  definition?.sample || problem.reveal === "all";

/** What a student may see of the definition of a case that is not hidden. */
export function openDefinition(definition: CaseRecord): CaseRecord {
  const { name, sample, kind, input, answer, command, files } = definition;
  return { name, sample, kind, input, answer, command, files };
}

function caseForStudent(
  result: CaseResult,
  problem: ProblemRecord,
  isFirstFailure: boolean,
): CaseView {
  const definition = caseNamed(problem, result.name);
  const isOpen =
    isOpenToAll(definition, problem) || (problem.reveal === "first-failure" && isFirstFailure);
  const alwaysShown = {
    name: (isOpen ? undefined : definition?.nameWhenHidden) ?? result.name,
    verdict: result.verdict,
    cpuMs: result.cpuMs,
    wallMs: result.wallMs,
    memoryKiB: result.memoryKiB,
    credit: result.credit,
    rerun: result.rerun,
    ...(isStudentFailure(result) && {
      advice: result.advice,
      cause: result.cause && { kind: result.cause.kind, name: result.cause.name },
      places: result.places,
    }),
    message: "",
    hidden: !isOpen,
  };
  // What a broken checker printed is the instructor's business, even on a sample.
  if (!isOpen || result.verdict === "JE") return alwaysShown;
  return {
    ...alwaysShown,
    message: result.message,
    cause: result.cause,
    hint: result.hint,
    subject: result.subject,
    diff: result.diff,
    output: result.output,
    stderr: result.stderr,
    terminal: result.terminal,
    transcript: result.transcript,
    definition: definition && openDefinition(definition),
  };
}

/** These are decided before any case runs, so their message cannot quote one. */
const verdictsWithoutCases: Verdict[] = ["CE", "MISSING"];

function messageForStudent(result: SubmissionResult, cases: CaseView[]): string {
  if (result.verdict === "JE") return waitsForJudge(result) ? waitNotices.judge : "";
  if (cases.length === 0 && verdictsWithoutCases.includes(result.verdict)) return result.message;
  const failure = cases.find(isFailure);
  if (!failure) return "";
  const caseName = failure.hidden ? `the hidden case ${failure.name}` : failure.name;
  const heading = `${verdictNames[failure.verdict]} on ${caseName}`;
  return failure.message ? `${heading}: ${failure.message}` : heading;
}

/**
 * What a student may see of a submission. Every student-facing format starts here. Fields are
 * copied by name, so one that is added to the record stays hidden until it is listed.
 */
export function redact(result: SubmissionResult, problem: ProblemRecord): SubmissionView {
  const firstFailure = result.cases.find(isStudentFailure);
  const cases = result.cases.map((caseResult) =>
    caseForStudent(caseResult, problem, caseResult === firstFailure),
  );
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
    timing: result.timing,
    notYetDue: result.notYetDue,
    latenessDoubt: result.latenessDoubt && waitNotices.lateness,
    handedInBy: result.handedInBy,
    marks: result.marks,
    failedRequirement: result.failedRequirement,
    comment: result.comment,
    isScoreSet: result.isScoreSet,
    groups: result.groups,
    language: result.language,
    memoryAllowanceKiB: result.memoryAllowanceKiB,
    sources: result.sources,
    compilerOutput: result.verdict === "JE" ? undefined : result.compilerOutput,
    counterexample: result.counterexample,
  };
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

/** A case with nothing hidden, for the instructor. */
export const unredactedCase = (result: CaseResult, problem: ProblemRecord): CaseView => ({
  ...result,
  hidden: false,
  definition: caseNamed(problem, result.name),
});

/** A submission with nothing hidden, for the instructor. */
export const unredacted = (result: SubmissionResult, problem: ProblemRecord): SubmissionView => ({
  ...result,
  notes: notesOn(result),
  pending: isPending(result),
  cases: result.cases.map((caseResult) => unredactedCase(caseResult, problem)),
});
