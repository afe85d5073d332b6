import { showSize, showTime } from "../common/units.ts";
import type { Language } from "../languages/language.ts";
import type { CaseResult } from "../record/schema.ts";
import type { RunFacts } from "../sandbox/runner.ts";
import type { CaseLimits } from "./limits.ts";

export type Failure = Pick<CaseResult, "verdict" | "message" | "hint">;
type Runtime = Pick<Language, "outOfMemory" | "exception" | "threadCrash">;

const SIGNAL_MEANINGS: Partial<Record<NodeJS.Signals, string>> = {
  SIGSEGV:
    "Segmentation fault: a bad pointer, an index out of range, or recursion that is too deep",
  SIGBUS: "Bus error: a bad memory access",
  SIGFPE: "Arithmetic error: usually an integer divided by zero",
  SIGABRT: "Aborted: a failed assertion, a call to abort, or a damaged heap",
  SIGILL:
    "Illegal instruction: often a function that ends without returning its value, or a division by zero",
  SIGTRAP: "Trap: the program reached code that the compiler took to be unreachable",
  SIGKILL: "Killed",
};

function describeCrash({ signal, exitCode, stderr }: RunFacts, { exception }: Runtime): string {
  const thrown = exception && [...stderr.matchAll(exception)].at(-1)?.[1];
  if (thrown) return `Uncaught exception: ${thrown.replace(/\s+/g, " ").slice(0, 300)}`;
  if (signal) return `${SIGNAL_MEANINGS[signal] ?? "Ended by a signal"} (${signal}).`;
  return `The program exited with status ${exitCode}, where 0 means success.`;
}

/** The verdict that a run's facts earn, or undefined if its output decides. Memory outranks time, then output, then the exit. */
export function failureOf(
  facts: RunFacts,
  limits: CaseLimits,
  runtime: Runtime,
): Failure | undefined {
  const { stoppedFor, signal } = facts;
  const crashed = facts.exitCode !== 0;
  const ranOut = crashed && !stoppedFor && runtime.outOfMemory?.test(facts.stderr);
  if (
    stoppedFor === "memory" ||
    facts.memoryKiB > limits.memoryKiB + limits.allowanceKiB ||
    ranOut
  ) {
    return {
      verdict: "MLE",
      message: `The program needed more than ${showSize(limits.memoryKiB * 1024)} of memory.`,
    };
  }
  if (stoppedFor === "cpu" || signal === "SIGXCPU" || facts.cpuMs > limits.timeMs) {
    return {
      verdict: "TLE",
      message: `The program used more than ${showTime(limits.timeMs)} of CPU time.`,
    };
  }
  if (stoppedFor === "idle") {
    const message = `The program was stopped after ${showTime(facts.wallMs)}, mostly spent waiting.`;
    return { verdict: "TLE", message, hint: "It sleeps, or waits for something that never comes." };
  }
  if (stoppedFor === "wall")
    return { verdict: "JE", message: "The machine was too busy to run the program. Grade again." };
  if (stoppedFor === "output" || facts.outputBytes > limits.outputBytes) {
    return {
      verdict: "OLE",
      message: `The program printed more than ${showSize(limits.outputBytes)}.`,
    };
  }
  if (stoppedFor === "disk" || signal === "SIGXFSZ")
    return { verdict: "OLE", message: "The program wrote too much to files." };
  if (stoppedFor === "processes")
    return { verdict: "RE", message: "The program started too many processes." };
  return crashed ? { verdict: "RE", message: describeCrash(facts, runtime) } : undefined;
}

/** Where the work was done in a second thread, its crash leaves the exit status 0, and explains a wrong output. */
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
