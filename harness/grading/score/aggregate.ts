import { sum } from "../../common/lists.ts";
import type { ScoreGroup } from "../../course/score-tree.ts";

const MODES = {
  sum,
  avg: (scores: number[]): number => sum(scores) / scores.length,
  min: (scores: number[]): number => scores.reduce((a, b) => Math.min(a, b)),
  max: (scores: number[]): number => scores.reduce((a, b) => Math.max(a, b)),
};

/** Few enough that three thirds of 100 make 100. */
const SIGNIFICANT_DIGITS = 12;

export function aggregate(
  mode: Exclude<ScoreGroup["aggregate"], "pass-fail">,
  scores: number[],
): number {
  return scores.length === 0 ? 0 : Number(MODES[mode](scores).toPrecision(SIGNIFICANT_DIGITS));
}
