import { showSize, showTime } from "../common/units.ts";
import type { Language } from "../languages/language.ts";
import type { CaseResult } from "../record/schema.ts";
import type { RunFacts } from "../sandbox/runner.ts";
import type { CaseLimits } from "./limits.ts";
import { explainRefusals } from "./refusals.ts";

export type Failure = Pick<CaseResult, "verdict" | "message" | "hint">;
type Runtime = Pick<Language, "outOfMemory" | "exception" | "threadCrash">;

const SIGNAL_MEANINGS: Partial<Record<NodeJS.Signals, string>> = {
  SIGSEGV:
    "Segmentation fault: a bad pointer, an index out of range, or recursion that is too deep",
  SIGBUS: "Bus error: a bad memory access",
  SIGFPE: "Arithmetic error: usually an integer divided by zero",
  SIGABRT: "Aborted: a failed assertion, a call to abort, or a damaged heap",
  SIGILL:
    "Illegal instruction: often a function that ends without returning its value, " +
    "or a division by zero",
  SIGTRAP: "Trap: the program reached code that the compiler took to be unreachable",
  SIGKILL: "Killed",
};

const EXCEPTION_LENGTH = 300;

function uncaughtException({ stderr }: RunFacts, { exception }: Runtime): string | undefined {
  const thrown = exception && [...stderr.matchAll(exception)].at(-1)?.[1];
  return thrown?.replace(/\s+/g, " ").slice(0, EXCEPTION_LENGTH);
}

function describeCrash(facts: RunFacts, runtime: Runtime): string {
  const { signal, exitCode } = facts;
  const thrown = uncaughtException(facts, runtime);
  if (thrown) return `Uncaught exception: ${thrown}`;
  if (signal) return `${SIGNAL_MEANINGS[signal] ?? "Ended by a signal"} (${signal}).`;
  return `The program exited with status ${exitCode}, where 0 means success.`;
}

/** Adds to a failure's message what the sandbox refused the program, if that may be the cause. */
export function withRefusals<T extends Failure>(failure: T, facts: RunFacts, runtime: Runtime): T {
  const threw = facts.exitCode !== 0 && uncaughtException(facts, runtime) !== undefined;
  const explanation = explainRefusals(facts, threw);
  return explanation ? { ...failure, message: `${failure.message}\n${explanation}` } : failure;
}

function memoryFailure(facts: RunFacts, limits: CaseLimits, runtime: Runtime): Failure | undefined {
  const { stoppedFor, exitCode, stderr, memoryKiB } = facts;
  const runtimeRanOut = exitCode !== 0 && !stoppedFor && runtime.outOfMemory?.test(stderr);
  const isOver = stoppedFor === "memory" || memoryKiB > limits.memoryKiB + limits.allowanceKiB;
  if (!isOver && !runtimeRanOut) return undefined;
  const limit = showSize(limits.memoryKiB * 1024);
  return { verdict: "MLE", message: `The program needed more than ${limit} of memory.` };
}

function timeFailure(facts: RunFacts, { timeMs }: CaseLimits): Failure | undefined {
  const { stoppedFor, signal, cpuMs, wallMs } = facts;
  if (stoppedFor === "cpu" || signal === "SIGXCPU" || cpuMs > timeMs) {
    const message = `The program used more than ${showTime(timeMs)} of CPU time.`;
    return { verdict: "TLE", message };
  }
  if (stoppedFor === "idle") {
    const message = `The program was stopped after ${showTime(wallMs)}, mostly spent waiting.`;
    return { verdict: "TLE", message, hint: "It sleeps, or waits for something that never comes." };
  }
  if (stoppedFor === "wall") {
    return { verdict: "JE", message: "The machine was too busy to run the program. Grade again." };
  }
  return undefined;
}

function outputFailure(facts: RunFacts, limits: CaseLimits): Failure | undefined {
  const { stoppedFor, signal, outputBytes } = facts;
  if (stoppedFor === "output" || outputBytes > limits.outputBytes) {
    const message = `The program printed more than ${showSize(limits.outputBytes)}.`;
    return { verdict: "OLE", message };
  }
  if (stoppedFor === "disk" || signal === "SIGXFSZ") {
    return { verdict: "OLE", message: "The program wrote too much to files." };
  }
  return undefined;
}

function crashFailure(facts: RunFacts, runtime: Runtime): Failure | undefined {
  if (facts.stoppedFor === "processes") {
    return { verdict: "RE", message: "The program started too many processes." };
  }
  if (facts.exitCode === 0) return undefined;
  return { verdict: "RE", message: describeCrash(facts, runtime) };
}

/** The verdict that a run's facts earn, or undefined if its output decides. */
export function failureOf(
  facts: RunFacts,
  limits: CaseLimits,
  runtime: Runtime,
): Failure | undefined {
  const failure =
    memoryFailure(facts, limits, runtime) ??
    timeFailure(facts, limits) ??
    outputFailure(facts, limits) ??
    crashFailure(facts, runtime);
  return failure && withRefusals(failure, facts, runtime);
}

/** A second thread's crash leaves the exit status 0, and explains a wrong output. */
export const threadFailureOf = (
  facts: RunFacts,
  limits: CaseLimits,
  runtime: Runtime,
): Failure | undefined =>
  runtime.threadCrash?.test(facts.stderr)
    ? failureOf({ ...facts, exitCode: 1 }, limits, runtime)
    : undefined;

/** Over the time limit, but it ended by itself: a neighbouring job may have slowed it. */
export const isNarrowlyLate = ({ verdict }: Failure, facts: RunFacts): boolean =>
  verdict === "TLE" && !facts.stoppedFor;

/** Killed, though not by the judge: the machine may have been short of memory. */
export const wasKilledFromOutside = ({ verdict }: Failure, facts: RunFacts): boolean =>
  verdict === "RE" && facts.signal === "SIGKILL" && !facts.stoppedFor;
