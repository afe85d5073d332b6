import { sum } from "../../common/lists.ts";
import type { ScoreGroup } from "./types.ts";

const MODES = {
  sum,
  avg: (scores: number[]): number => sum(scores) / scores.length,
  min: (scores: number[]): number => scores.reduce((a, b) => Math.min(a, b)),
  max: (scores: number[]): number => scores.reduce((a, b) => Math.max(a, b)),
};

/** Rounded, so that three thirds of 100 make 100. */
export const aggregate = (
  mode: Exclude<ScoreGroup["aggregate"], "pass-fail">,
  scores: number[],
): number => (scores.length === 0 ? 0 : Number(MODES[mode](scores).toPrecision(12)));
