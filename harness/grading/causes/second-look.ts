// Runs one case again with the sanitizers, and weighs what they say against how it was graded.
import type { Diagnosis } from "../../languages/c/causes/diagnosis.ts";
import type { Variant } from "../../languages/c/causes/sanitized-build.ts";
import {
  explainedByWarning,
  formatSlipsIn,
  unsetReadsIn,
} from "../../languages/c/causes/warned.ts";
import { CompileError } from "../../languages/language.ts";
import type { CaseResult } from "../../record/schema.ts";
import type { ProblemLimits } from "../ready.ts";
import { type Aim, type SecondLook, Unobservable } from "./judged-case.ts";
import type { SanitizedProgram, SanitizedRun } from "./sanitized-program.ts";
import { termsFor } from "./terms.ts";

export interface Subject {
  program: SanitizedProgram;
  problem: ProblemLimits;
  graded: CaseResult;
  /** Of the build that was graded. Optimising finds more unset variables. */
  compilerOutput: string;
  aim: Aim;
}

const BEYOND_AN_INT = /\d{10}/;

const UNSET_MEMORY: Diagnosis = {
  kind: "unset-variable",
  deed: "gives a result that depends on memory which it never set",
};

const outcomeOf = ({ verdict, outputHash, message }: CaseResult): string =>
  verdict === "WA" ? (outputHash ?? message) : verdict;

const isOverLimit = ({ verdict }: CaseResult): boolean => verdict === "TLE" || verdict === "MLE";

function runAs(subject: Subject, variant: Variant, more = {}): Promise<SanitizedRun> {
  const { program, problem, graded, aim } = subject;
  return program.run(graded.name, { ...termsFor(aim, variant, problem, graded), ...more });
}

function unlessRefused(error: unknown): undefined {
  if (error instanceof CompileError) return undefined;
  throw error;
}

/** The sanitizers make frames larger, so a full stack counts only if the graded run agrees. */
function credibleFault({ graded, problem }: Subject, run: SanitizedRun): Diagnosis | undefined {
  const { fault, ending } = run;
  const hasCrashed = graded.verdict === "RE" || graded.verdict === "MLE";
  if (fault?.kind === "large-locals") return hasCrashed ? fault : undefined;
  if (fault?.kind === "deep-recursion") {
    return hasCrashed && graded.memoryKiB > problem.memoryLimitKiB / 2 ? fault : undefined;
  }
  return fault ?? (graded.verdict === "RE" ? ending : undefined);
}

/** True if another fill of unset memory, and nothing else, changes the result. */
async function dependsOnFill(subject: Subject, careful: SanitizedRun): Promise<boolean> {
  const outcome = outcomeOf(careful.result);
  if (isOverLimit(careful.result) || outcome === outcomeOf(subject.graded)) return false;
  const zeroed = await runAs(subject, "zeroed").catch(unlessRefused);
  if (!zeroed || isOverLimit(zeroed.result) || outcomeOf(zeroed.result) === outcome) return false;
  // With processes, argv[0] is the program's real path, which differs between the two builds.
  const mayPrintPath = subject.problem.build.processes;
  if (mayPrintPath && outcomeOf(zeroed.result) !== outcomeOf(subject.graded)) return false;
  // A program that prints the time or random numbers differs from itself.
  return outcomeOf((await runAs(subject, "careful")).result) === outcome;
}

async function leakWithItsLine(
  subject: Subject,
  variant: Variant,
  leak: Diagnosis,
): Promise<Diagnosis | undefined> {
  if (leak.place) return leak;
  const traced = await runAs(subject, variant, { tracesThroughLibraries: true });
  return traced.hasExited ? traced.leak : leak;
}

async function lookAs(subject: Subject, variant: Variant): Promise<SecondLook> {
  const { program, graded } = subject;
  const run = await runAs(subject, variant);
  // Optimising may move a warning from the use of a variable to its declaration.
  const warnings = `${run.compilerOutput}\n${subject.compilerOutput}`;
  const mayNeedLong = BEYOND_AN_INT.test(graded.diff?.expected.lines.join("\n") ?? "");
  const formatSlips = formatSlipsIn(warnings, program.ownPlace, mayNeedLong);
  const unsetReads = unsetReadsIn(warnings, program.ownPlace);
  // A case may expect an abort, as a test of an assertion does.
  const isAbortExpected = run.ending !== undefined && graded.verdict !== "RE";
  const hasFinished = run.hasExited || (isAbortExpected && !run.fault);

  const fault = credibleFault(subject, run);
  if (fault) {
    return { fault: explainedByWarning(fault, [...formatSlips, ...unsetReads]), hasFinished };
  }
  const leak = run.leak && (await leakWithItsLine(subject, variant, run.leak));
  if (leak) return { leak, hasFinished };
  // What scanf or printf is wrongly given also leaves a variable unset, or prints anything.
  const [warned] = formatSlips;
  const isExplained = warned !== undefined && subject.aim === "cause";
  if (variant === "careful" && !isExplained && !run.fault && (await dependsOnFill(subject, run))) {
    return { fault: warned ?? unsetReads[0] ?? UNSET_MEMORY, hasFinished };
  }
  const endsAsGraded = run.hasExited && run.result.message === graded.message;
  return { warned, hasFinished, endsAsGraded, leftThreadsRunning: run.leftThreadsRunning };
}

function needsOptimising({ aim, graded }: Subject, careful: SecondLook): boolean {
  if (careful.fault || careful.leak) return false;
  if (aim === "memory" && !careful.hasFinished) return true;
  // Some crashes come only from what the optimiser makes of a program.
  return graded.verdict === "RE" && !careful.warned && !careful.endsAsGraded;
}

/** Throws MissingToolchain or Unobservable. */
export async function takeSecondLook(subject: Subject): Promise<SecondLook> {
  const careful = await lookAs(subject, "careful").catch(unlessRefused);
  if (careful && !needsOptimising(subject, careful)) return careful;
  try {
    return await lookAs(subject, "optimised");
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    if (careful) return careful;
    throw new Unobservable(`it does not build with the sanitizers (${error.message})`);
  }
}
