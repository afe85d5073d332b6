import { roundPoints } from "../grading/score/score.ts";
import { hasJudgeError } from "../record/judge-error.ts";
import type { Adjustment, GradeRecord, SubmissionResult } from "../record/schema.ts";
import type { AdjustmentRules, Amount, ScoreOverride } from "../record/term.ts";
import { overridesByStudent } from "./match-overrides.ts";

const pointsOf = (amount: Amount, whole: number): number =>
  "points" in amount ? amount.points : (amount.percent * whole) / 100;

function withoutAdjustments(adjusted: SubmissionResult): SubmissionResult {
  const { rawScore, adjustments: _earlier, isScoreSet: _wasSet, ...result } = adjusted;
  return { ...result, score: rawScore ?? result.score };
}

/** Moves the score to `wanted`, but not below zero, and records why. */
function withScore(
  result: SubmissionResult,
  wanted: number,
  kind: Adjustment["kind"],
  reason: string,
): SubmissionResult {
  const score = roundPoints(Math.max(0, wanted));
  const adjustment = { kind, points: roundPoints(score - result.score), reason };
  return {
    ...result,
    score,
    rawScore: result.rawScore ?? result.score,
    adjustments: [...(result.adjustments ?? []), adjustment],
  };
}

/** A penalty that is the same however late the work is. */
export const flatPenalty = (cost: Amount): NonNullable<SubmissionResult["latePenalty"]> => ({
  cost,
  reason: "points" in cost ? "handed in late" : `${cost.percent}% of the score`,
});

function withLatePenalty(
  given: SubmissionResult,
  overrides: ScoreOverride[],
  usualCost: Amount | undefined,
): SubmissionResult {
  const ruling = overrides.findLast(({ late }) => late !== undefined);
  const result = ruling?.late && given.verdict !== "MISSING" ? { ...given, late: true } : given;
  const { late, score, latePenalty: penalty = usualCost && flatPenalty(usualCost) } = result;
  if (!late || !penalty || score <= 0) return result;
  if (ruling?.late === false) return withScore(result, score, "late", `waived (${ruling.reason})`);
  const { cost, atMost = cost, reason } = penalty;
  const lost = Math.min(pointsOf(cost, score), pointsOf(atMost, score));
  return withScore(result, score - lost, "late", ruling?.reason ?? reason);
}

function withOverrides(
  given: SubmissionResult,
  overrides: ScoreOverride[],
  warn: (warning: string) => void,
): SubmissionResult {
  const submission = `${given.student}/${given.problem}`;
  const finalScores = overrides.filter(({ score }) => score);
  const final = finalScores.at(-1);
  if (finalScores.length > 1)
    warn(`Several overrides set the score of ${submission}. The last is applied.`);
  const notAdded = `The override that adds to ${submission} is not applied`;
  let result = given;
  for (const { add, reason } of overrides) {
    if (!add) continue;
    if (final) warn(`${notAdded}: another sets the final score.`);
    else if (hasJudgeError(result)) warn(`${notAdded} to a judge error. Use score.`);
    else
      result = withScore(result, result.score + pointsOf(add, result.maxScore), "override", reason);
  }
  if (final?.score) {
    const wanted = pointsOf(final.score, result.maxScore);
    result = { ...withScore(result, wanted, "override", final.reason), isScoreSet: true };
  }
  const { score, rawScore = score, maxScore } = result;
  if (score > Math.max(rawScore, maxScore))
    warn(`An override gives ${submission} ${score} points, more than the full ${maxScore}.`);
  return result;
}

/** Applies the late penalty and the overrides to the raw scores, so it can be applied again. */
export function adjustRecord(
  record: GradeRecord,
  { latePenalty, overrides, partial = false }: AdjustmentRules,
): GradeRecord {
  const warnings = new Set(record.warnings);
  const warn = (warning: string): void => void warnings.add(warning);
  const byStudent = overridesByStudent(overrides, record, { partial, warn });
  const results = record.results.map((result) => {
    const own = (byStudent.get(result.student) ?? []).filter(
      ({ problem }) => !problem || problem === result.problem,
    );
    return withOverrides(withLatePenalty(withoutAdjustments(result), own, latePenalty), own, warn);
  });
  return { ...record, results, warnings: [...warnings] };
}
