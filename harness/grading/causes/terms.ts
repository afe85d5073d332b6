// The limits under which a case is run again. They decide no verdict.
import type { CaseResult } from "../../record/schema.ts";
import type { ProblemLimits } from "../ready.ts";
import type { Aim } from "./judged-case.ts";
import type { RunTerms } from "./sanitized-program.ts";

type Limits = Pick<RunTerms, "timeLimitMs" | "memoryLimitKiB" | "stackKiB">;

/** For the sanitizers' own tables, and the freed blocks that they hold back. */
const SPARE_MEMORY_KIB = 256 * 1024;
const LARGEST_STACK_KIB = 1024 * 1024;
const SPARE_TIME_MS = 2000;
/** A fault that makes a loop endless comes early in it. Waiting longer would only cost time. */
const TIME_FOR_ENDLESS_MS = 50;

/** As multiples of the problem's limits, or of the time that the case took. */
const FOR_A_CAUSE = { time: 3, ofTimeTaken: 40, memory: 2 };
const FOR_MEMORY = { time: 5, timeWhenOptimised: 30, memory: 6, stack: 4 };

function limitsForCause(problem: ProblemLimits, { verdict, cpuMs }: CaseResult): Limits {
  const { timeLimitMs, memoryLimitKiB } = problem;
  const likelyMs = Math.min(FOR_A_CAUSE.time * timeLimitMs, FOR_A_CAUSE.ofTimeTaken * cpuMs);
  return {
    timeLimitMs: verdict === "TLE" ? TIME_FOR_ENDLESS_MS : Math.ceil(likelyMs) + SPARE_TIME_MS,
    memoryLimitKiB: FOR_A_CAUSE.memory * memoryLimitKiB + SPARE_MEMORY_KIB,
    stackKiB: Math.min(memoryLimitKiB, LARGEST_STACK_KIB),
  };
}

function limitsForMemory(problem: ProblemLimits, isOptimised: boolean): Limits {
  const { timeLimitMs, memoryLimitKiB } = problem;
  const slowdown = isOptimised ? FOR_MEMORY.timeWhenOptimised : FOR_MEMORY.time;
  return {
    timeLimitMs: slowdown * timeLimitMs + SPARE_TIME_MS,
    memoryLimitKiB: FOR_MEMORY.memory * memoryLimitKiB + SPARE_MEMORY_KIB,
    stackKiB: Math.min(FOR_MEMORY.stack * memoryLimitKiB, LARGEST_STACK_KIB),
  };
}

export function termsFor(
  aim: Aim,
  variant: RunTerms["variant"],
  problem: ProblemLimits,
  graded: CaseResult,
): RunTerms {
  const limits =
    aim === "cause"
      ? limitsForCause(problem, graded)
      : limitsForMemory(problem, variant === "optimised");
  return { ...limits, variant, seeksLeaks: aim === "memory" };
}
