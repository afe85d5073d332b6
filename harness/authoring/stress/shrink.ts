import { lowerAlike, lowerEach, lowerEqual } from "./lower-values.ts";
import type { Progress, Shrinking } from "./progress.ts";
import { removeChunks, removePairs, trimEnds } from "./remove-items.ts";
import { trade } from "./trade.ts";

type Pass = (shrinking: Shrinking) => Promise<void>;

/** Steps that save an eighth of the text, while there are any. */
const LARGE_STEP = 1 / 8;
const ANY_STEP = Number.MIN_VALUE;
/** Changes that leave the length as it is only tidy up, and get this many tries. */
const TIDYING_TRIALS = 40;
const TRADING_TRIALS = 40;

/** Large savings first, so that a shrink which runs out of time has still done the most that it could. */
export async function shrink<Failure>(progress: Progress<Failure>): Promise<void> {
  const run = async (
    leastSaving: number,
    passes: Pass[],
    mostTrials = Number.POSITIVE_INFINITY,
  ): Promise<boolean> => {
    const before = progress.best.sample.input.length;
    progress.demand(leastSaving, mostTrials);
    for (const pass of passes) await pass(progress);
    return progress.best.sample.input.length < before;
  };
  const steps: (() => Promise<boolean>)[] = [
    () => run(LARGE_STEP, [trimEnds, removeChunks, lowerEach]),
    // Once items are equal, removing one or another gives the same input, which is judged once.
    () => run(0, [lowerAlike], TIDYING_TRIALS),
    () => run(ANY_STEP, [trimEnds, removeChunks, lowerEqual, lowerEach]),
    () => run(0, [lowerEqual, lowerEach], TIDYING_TRIALS),
    () => run(ANY_STEP, [removeChunks, removePairs]),
    () => run(ANY_STEP, [trade], TRADING_TRIALS),
  ];
  for (let index = 0; index < steps.length; ) index = (await steps[index]?.()) ? 0 : index + 1;
}
