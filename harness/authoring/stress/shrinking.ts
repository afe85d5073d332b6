import { hashBytes } from "../../common/hash.ts";
import type { Choices } from "../../kit/choices.ts";
import type { Sample } from "../../kit/stress-task.ts";
import { areSimpler, type Edits, edited } from "./choice-tree.ts";
import type { FailingSample, Tries } from "./tries.ts";

/** What the passes see of a shrink. A candidate is taken if it is simpler and still fails. */
export interface Shrinking {
  readonly choices: Choices;
  /** Takes the first candidate that will do, and gives it. */
  takeFirst<T>(candidates: Iterable<T>, editsFor: (candidate: T) => Edits): Promise<T | undefined>;
  /** Takes the failing number that is nearest to `passing`, looking between it and `failing`. */
  bisect(passing: number, failing: number, editsFor: (value: number) => Edits): Promise<void>;
}

/** The number halfway to `to`, then halfway from there, and so on. */
function* halvings(from: number, to: number): Generator<number> {
  let value = from;
  while (Math.abs(to - value) > 1) {
    value += Math.trunc((to - value) / 2);
    yield value;
  }
}

/** The simplest failing input so far, and the terms on which another replaces it. */
export class ShrinkState<Failure> implements Shrinking {
  best: FailingSample<Failure>;
  #leastSaving = 0;
  #lastAllowedTry = Number.POSITIVE_INFINITY;
  readonly #tries: Tries<Failure>;
  readonly #replay: (choices: Choices) => Promise<Sample | undefined>;
  readonly #isSameFault: (failure: Failure) => boolean;

  constructor(
    start: FailingSample<Failure>,
    tries: Tries<Failure>,
    replay: (choices: Choices) => Promise<Sample | undefined>,
    isSameFault: (failure: Failure) => boolean,
  ) {
    this.best = start;
    this.#tries = tries;
    this.#replay = replay;
    this.#isSameFault = isSameFault;
  }

  get choices(): Choices {
    return this.best.sample.choices;
  }

  /**
   * Making an input is cheap and judging it is not. From now on, one is judged only if it saves
   * this share of the text (at 0, simpler choices are enough), and at most `mostTries` are.
   */
  setTerms(leastSaving: number, mostTries: number): void {
    this.#leastSaving = leastSaving;
    this.#lastAllowedTry = this.#tries.count + mostTries;
  }

  takeFirst<T>(candidates: Iterable<T>, editsFor: (candidate: T) => Edits): Promise<T | undefined> {
    const { choices } = this;
    return this.#takeFirst(candidates, (candidate) => edited(choices, editsFor(candidate)));
  }

  async bisect(
    passing: number,
    failing: number,
    editsFor: (value: number) => Edits,
  ): Promise<void> {
    // The edits refer to the choices as they are now, also after a success has replaced them.
    const { choices } = this;
    let values = [...halvings(passing, failing)];
    let lastPassing = passing;
    for (;;) {
      const taken = await this.#takeFirst(values, (value) => edited(choices, editsFor(value)));
      if (taken === undefined) return;
      lastPassing = values[values.indexOf(taken) - 1] ?? lastPassing;
      values = [...halvings(lastPassing, taken)];
    }
  }

  #isGain({ input, choices }: Sample): boolean {
    const bestInput = this.best.sample.input;
    const saved = bestInput.length - input.length;
    if (input === bestInput || (saved === 0 && this.#leastSaving === 0))
      return areSimpler(choices, this.choices);
    return saved >= Math.max(1, bestInput.length * this.#leastSaving);
  }

  async #takeFirst<T>(
    candidates: Iterable<T>,
    choicesOf: (candidate: T) => Choices,
  ): Promise<T | undefined> {
    const triesLeft = this.#lastAllowedTry - this.#tries.count;
    // Counted here, since the count of tries lags behind by as many as are judged at once.
    const offered = new Set<string>();
    const sampleOf = async (candidate: T): Promise<Sample | undefined> => {
      if (offered.size >= triesLeft) return undefined;
      const sample = await this.#replay(choicesOf(candidate));
      if (!sample || !this.#isGain(sample)) return undefined;
      offered.add(hashBytes(sample.input));
      return sample;
    };
    const found = await this.#tries.firstFailing(candidates, sampleOf, this.#isSameFault);
    if (found) this.best = found;
    return found?.candidate;
  }
}
