import { type CallGenerator, type CaseGenerators, call, type Random } from "casejudge";

const numbers = (random: Random, leastCount: number): number[] =>
  random.array(leastCount, 1000, () => random.int(-1000, 1000));

/** More cases. The reference gives their results. */
export const cases: CaseGenerators = {
  "secret/large-sum": (random) => call("sum_of", numbers(random, 1000)),
  "secret/large-mean": (random) => call("mean_of", numbers(random, 1000)),
};

/** Any valid call, for `casejudge stress` and `grade --explain`. */
export const stress: CallGenerator = (random) =>
  random.bool() ? call("sum_of", numbers(random, 0)) : call("mean_of", numbers(random, 1));
