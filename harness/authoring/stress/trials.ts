import { hashBytes } from "../../common/hash.ts";
import type { Sample } from "../../kit/stress-task.ts";

/** Ends a search or a shrink from however deep. */
export class OutOfTime extends Error {}

export interface Pace {
  /** How many inputs may be judged at once. It changes the speed, never the result. */
  jobs(): number;
  isOver(): boolean;
}

export interface Found<Failure> {
  sample: Sample;
  failure: Failure;
}

interface Trial<Failure> {
  outcome: Promise<Failure | undefined>;
  isRunning: boolean;
}

/** Judges inputs, each of them once. */
export class Trials<Failure> {
  readonly #judge: (input: string) => Promise<Failure | undefined>;
  readonly #pace: Pace;
  readonly #trials = new Map<string, Trial<Failure>>();
  readonly #needed = new Set<Trial<Failure>>();

  /** `judge` gives undefined for an input that shows no fault. */
  constructor(judge: (input: string) => Promise<Failure | undefined>, pace: Pace) {
    this.#judge = judge;
    this.#pace = pace;
  }

  /** Leaves out what was judged ahead in vain, so it too is the same for any number of jobs. */
  get count(): number {
    return this.#needed.size;
  }

  /** The earliest candidate that fails as wanted. Later ones are judged meanwhile, in case it does not come soon. */
  async first<Candidate>(
    candidates: Iterable<Candidate>,
    make: (candidate: Candidate) => Promise<Sample | undefined>,
    isWanted: (failure: Failure) => boolean,
  ): Promise<(Found<Failure> & { candidate: Candidate }) | undefined> {
    const rest = candidates[Symbol.iterator]();
    const queue: { candidate: Candidate; sample: Sample; trial: Trial<Failure> }[] = [];
    // An error waits for the candidates before it, since with one job they would have come first.
    let stop: { error: unknown } | undefined;
    const hasRoom = (): boolean =>
      !queue[0] || (queue[0].trial.isRunning && queue.length < this.#pace.jobs());
    for (;;) {
      try {
        while (!stop && hasRoom()) {
          const next = rest.next();
          if (next.done) break;
          if (this.#pace.isOver()) throw new OutOfTime();
          const sample = await make(next.value);
          if (sample)
            queue.push({ candidate: next.value, sample, trial: this.#start(sample.input) });
        }
      } catch (error) {
        stop = { error };
      }
      const head = queue.shift();
      if (!head && stop) throw stop.error;
      if (!head) return undefined;
      this.#needed.add(head.trial);
      const failure = await head.trial.outcome;
      if (failure !== undefined && isWanted(failure))
        return { candidate: head.candidate, sample: head.sample, failure };
    }
  }

  /** Waits for what was judged ahead, so that no program outlives the caller. */
  async finish(): Promise<void> {
    await Promise.allSettled([...this.#trials.values()].map(({ outcome }) => outcome));
  }

  #start(input: string): Trial<Failure> {
    const key = hashBytes(input);
    const known = this.#trials.get(key);
    if (known) return known;
    const trial = { outcome: this.#judge(input), isRunning: true };
    const settle = (): void => {
      trial.isRunning = false;
    };
    trial.outcome.then(settle, settle);
    this.#trials.set(key, trial);
    return trial;
  }
}
