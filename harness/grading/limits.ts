import { MIB } from "../common/units.ts";
import type { Tool } from "../course/course.ts";
import type { Language } from "../languages/language.ts";
import type { RunLimits } from "../sandbox/runner.ts";
import type { ProblemLimits } from "./ready.ts";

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
  (tool.timeLimitMs ?? 10_000) * timeFactor;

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
  outputBytes: problem.outputLimitBytes ?? Math.max(8 * MIB, 2 * answerBytes),
});

/** Where a run is stopped. A neighbour on the same core inflates CPU time, so it may go on past the limit and earn a rerun. */
export const stopLimits = ({
  timeMs,
  memoryKiB,
  allowanceKiB,
  outputBytes,
}: CaseLimits): RunLimits => ({
  cpuMs: 1.5 * timeMs + 50,
  idleMs: 2 * timeMs + 1000,
  memoryKiB: memoryKiB + allowanceKiB,
  outputBytes,
  diskBytes: 64 * MIB,
});
