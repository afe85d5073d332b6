import { MIB } from "../common/units.ts";
import type { Tool } from "../course/course.ts";
import type { Language } from "../languages/language.ts";
import type { RunLimits } from "../sandbox/runner.ts";
import type { ProblemLimits } from "./ready.ts";

const DEFAULT_TOOL_TIME_MS = 10_000;
const LEAST_OUTPUT_LIMIT_BYTES = 8 * MIB;
const DISK_LIMIT_BYTES = 64 * MIB;

/** What a run may use and still pass. */
export interface CaseLimits {
  timeMs: number;
  /** The problem's limit, without the allowance. */
  memoryKiB: number;
  allowanceKiB: number;
  outputBytes: number;
}

/** For a problem's checker, validator or generator, on one case. */
export const toolTimeLimitMs = (tool: Tool, timeFactor: number): number =>
  (tool.timeLimitMs ?? DEFAULT_TOOL_TIME_MS) * timeFactor;

export const allowanceOf = ({ build }: ProblemLimits, language: Language): number =>
  build.memoryAllowancesKiB?.[language.id] ?? language.memoryAllowanceKiB;

export const caseLimits = (
  problem: ProblemLimits,
  answerBytes: number,
  language: Language,
  timeFactor: number,
): CaseLimits => ({
  timeMs: problem.timeLimitMs * timeFactor,
  memoryKiB: problem.memoryLimitKiB,
  allowanceKiB: allowanceOf(problem, language),
  outputBytes: problem.outputLimitBytes ?? Math.max(LEAST_OUTPUT_LIMIT_BYTES, 2 * answerBytes),
});

/** A neighbour on the same core inflates CPU time, so a run may end late, and be run again. */
const CPU_GRACE = { factor: 1.5, extraMs: 50 };
const IDLE_GRACE = { factor: 2, extraMs: 1000 };

/** Where a run is stopped. */
export const stopLimits = (limits: CaseLimits): RunLimits => ({
  cpuMs: CPU_GRACE.factor * limits.timeMs + CPU_GRACE.extraMs,
  idleMs: IDLE_GRACE.factor * limits.timeMs + IDLE_GRACE.extraMs,
  memoryKiB: limits.memoryKiB + limits.allowanceKiB,
  outputBytes: limits.outputBytes,
  diskBytes: DISK_LIMIT_BYTES,
});
