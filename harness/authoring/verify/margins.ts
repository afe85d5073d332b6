import { KIB, showSize, showTime } from "../../common/units.ts";
import type { ProblemLimits } from "../../grading/ready.ts";
import type { CaseResult } from "../../record/schema.ts";
import { type Finding, warning } from "./findings.ts";
import type { Timed } from "./verification.ts";

const LEAST_MARGIN = 2;
const SUGGESTED_MARGIN = 3;
const SUGGESTION_STEP_MS = 500;
const LEAST_SUGGESTION_MS = 1000;

export interface Terms {
  limits: ProblemLimits;
  timeFactor: number;
  /** What the reference's runtime may use on top of the memory limit. */
  allowanceKiB: number;
}

const greatest = (results: CaseResult[], key: "cpuMs" | "memoryKiB"): CaseResult =>
  results.reduce((most, result) => (result[key] > most[key] ? result : most));

/** How near the reference comes to the limits, on the cases that they hold for. */
export function verifyMargins(
  file: string,
  results: CaseResult[],
  { limits, timeFactor, allowanceKiB }: Terms,
): Timed & { findings: Finding[] } {
  const findings: Finding[] = [];
  if (results.length === 0) return { findings };
  const tooTight = (used: string, limit: string, { name }: CaseResult): Finding =>
    warning(file, `uses ${used} of ${limit} on ${name}, a margin under ${LEAST_MARGIN}x`);

  const timeLimitMs = limits.timeLimitMs * timeFactor;
  const slowest = greatest(results, "cpuMs");
  if (slowest.verdict !== "TLE" && slowest.cpuMs * LEAST_MARGIN > timeLimitMs) {
    findings.push(tooTight(showTime(slowest.cpuMs), showTime(timeLimitMs), slowest));
  }
  const largest = greatest(results, "memoryKiB");
  const usedKiB = largest.memoryKiB - allowanceKiB;
  if (largest.verdict !== "MLE" && usedKiB * LEAST_MARGIN > limits.memoryLimitKiB) {
    findings.push(
      tooTight(showSize(usedKiB * KIB), showSize(limits.memoryLimitKiB * KIB), largest),
    );
  }
  const steps = Math.ceil((SUGGESTED_MARGIN * slowest.cpuMs) / timeFactor / SUGGESTION_STEP_MS);
  const suggestedTimeLimitMs = Math.max(LEAST_SUGGESTION_MS, steps * SUGGESTION_STEP_MS);
  return { slowestMs: slowest.cpuMs, suggestedTimeLimitMs, findings };
}
