import { lowerEqualDraws, lowerSameRangeDraws, lowerSingleDraws } from "./lower-values.ts";
import { removeChunks, removePairs, trimEnds } from "./remove-items.ts";
import type { Shrinking, ShrinkState } from "./shrinking.ts";
import { trade } from "./trade.ts";

interface Stage {
  passes: ((shrinking: Shrinking) => Promise<void>)[];
  /** The share of the text that a candidate must save to be judged. */
  leastSaving: number;
  mostTries?: number;
}

const LARGE_SAVING = 1 / 8;
const ANY_SAVING = Number.MIN_VALUE;
/** Simpler values in a text of the same length. */
const NO_SAVING = 0;
/** For the stages that seldom shorten the text. */
const FEW_TRIES = 40;

/** Large savings first, so that a shrink which runs out of time has done the most that it could. */
const STAGES: Stage[] = [
  { passes: [trimEnds, removeChunks, lowerSingleDraws], leastSaving: LARGE_SAVING },
  // Once items are equal, removing one or another gives the same input, which is judged once.
  { passes: [lowerSameRangeDraws], leastSaving: NO_SAVING, mostTries: FEW_TRIES },
  { passes: [trimEnds, removeChunks, lowerEqualDraws, lowerSingleDraws], leastSaving: ANY_SAVING },
  { passes: [lowerEqualDraws, lowerSingleDraws], leastSaving: NO_SAVING, mostTries: FEW_TRIES },
  { passes: [removeChunks, removePairs], leastSaving: ANY_SAVING },
  { passes: [trade], leastSaving: ANY_SAVING, mostTries: FEW_TRIES },
];

/** Goes through the stages, and stops at the first that shortens the input. */
async function shortenOnce<Failure>(state: ShrinkState<Failure>): Promise<boolean> {
  const lengthBefore = state.best.sample.input.length;
  for (const { passes, leastSaving, mostTries = Number.POSITIVE_INFINITY } of STAGES) {
    state.setTerms(leastSaving, mostTries);
    for (const pass of passes) await pass(state);
    if (state.best.sample.input.length < lengthBefore) return true;
  }
  return false;
}

export async function shrink<Failure>(state: ShrinkState<Failure>): Promise<void> {
  let wasShortened = true;
  while (wasShortened) wasShortened = await shortenOnce(state);
}
