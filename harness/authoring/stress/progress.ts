import { hashBytes } from "../../common/hash.ts";
import type { Choices } from "../../kit/choices.ts";
import type { Sample } from "../../kit/stress-task.ts";
import { areSimpler, type Edits, edited } from "./tree.ts";
import type { Found, Trials } from "./trials.ts";

/** What the passes see of a shrink. A candidate is taken if it is simpler and still fails. */
export interface Shrinking {
  readonly choices: Choices;
  first<T>(candidates: Iterable<T>, editsFor: (candidate: T) => Edits): Promise<T | undefined>;
  /** Looks for the least number that fails, given that `fails` does and `passes` does not. */
  bisect(passes: number, fails: number, editsFor: (value: number) => Edits): Promise<void>;
}

function* halvings(from: number, to: number): Generator<number> {
  for (let at = from; Math.abs(to - at) > 1; ) {
    at += Math.trunc((to - at) / 2);
    yield at;
  }
}

export class Progress<Failure> implements Shrinking {
  best: Found<Failure>;
  #leastSaving = 0;
  #lastTrial = Number.POSITIVE_INFINITY;
  readonly #trials: Trials<Failure>;
  readonly #replay: (choices: Choices) => Promise<Sample | undefined>;
  readonly #isSame: (failure: Failure) => boolean;

  constructor(
    start: Found<Failure>,
    trials: Trials<Failure>,
    replay: (choices: Choices) => Promise<Sample | undefined>,
    isSame: (failure: Failure) => boolean,
  ) {
    this.best = start;
    this.#trials = trials;
    this.#replay = replay;
    this.#isSame = isSame;
  }

  get choices(): Choices {
    return this.best.sample.choices;
  }

  /**
   * Making an input is cheap and judging it is not, so from now on only one that saves this share of the text is
   * judged; at 0, simpler choices are enough. After `mostTrials` more tries, none is.
   */
  demand(leastSaving: number, mostTrials: number): void {
    this.#leastSaving = leastSaving;
    this.#lastTrial = this.#trials.count + mostTrials;
  }

  first<T>(candidates: Iterable<T>, editsFor: (candidate: T) => Edits): Promise<T | undefined> {
    const { choices } = this;
    return this.#first(candidates, (candidate) => edited(choices, editsFor(candidate)));
  }

  async bisect(passes: number, fails: number, editsFor: (value: number) => Edits): Promise<void> {
    const { choices } = this;
    for (let [low, high] = [passes, fails]; ; ) {
      const values = [...halvings(low, high)];
      const found = await this.#first(values, (value) => edited(choices, editsFor(value)));
      if (found === undefined) return;
      [low, high] = [values[values.indexOf(found) - 1] ?? low, found];
    }
  }

  #isGain({ input, choices }: Sample): boolean {
    const { input: best } = this.best.sample;
    if (input === best || (input.length === best.length && this.#leastSaving === 0)) {
      return areSimpler(choices, this.choices);
    }
    return best.length - input.length >= Math.max(1, best.length * this.#leastSaving);
  }

  async #first<T>(
    candidates: Iterable<T>,
    choicesOf: (candidate: T) => Choices,
  ): Promise<T | undefined> {
    // Counted here and not by the trials, whose count lags behind by as many as are judged at once.
    const room = this.#lastTrial - this.#trials.count;
    const offered = new Set<string>();
    const make = async (candidate: T): Promise<Sample | undefined> => {
      if (offered.size >= room) return undefined;
      const sample = await this.#replay(choicesOf(candidate));
      if (!sample || !this.#isGain(sample)) return undefined;
      offered.add(hashBytes(sample.input));
      return sample;
    };
    const found = await this.#trials.first(candidates, make, this.#isSame);
    if (found) this.best = found;
    return found?.candidate;
  }
}
