import { hashBytes } from "../../common/hash.ts";
import type { Sample } from "../../kit/stress-task.ts";

/** Ends a search or a shrink from however deep. */
export class BudgetSpent extends Error {}

export interface Pace {
  /** How many inputs may be judged at once. It changes the speed, never the result. */
  jobs(): number;
  isOver(): boolean;
}

export interface FailingSample<Failure> {
  sample: Sample;
  failure: Failure;
}

/** The judging of one input. */
interface Try<Failure> {
  failure: Promise<Failure | undefined>;
  isRunning: boolean;
}

/** Gives undefined for an input that shows no fault. */
export type JudgeInput<Failure> = (input: string, isCall: boolean) => Promise<Failure | undefined>;

/** Judges inputs, each of them once. */
export class Tries<Failure> {
  readonly #judge: JudgeInput<Failure>;
  readonly #pace: Pace;
  readonly #byInputHash = new Map<string, Try<Failure>>();
  readonly #awaited = new Set<Try<Failure>>();

  constructor(judge: JudgeInput<Failure>, pace: Pace) {
    this.#judge = judge;
    this.#pace = pace;
  }

  /** Leaves out what was judged ahead and never needed, so it is the same for any jobs. */
  get count(): number {
    return this.#awaited.size;
  }

  /** The earliest candidate that fails as wanted. Spare jobs judge the next ones ahead. */
  async firstFailing<Candidate>(
    candidates: Iterable<Candidate>,
    sampleOf: (candidate: Candidate) => Promise<Sample | undefined>,
    isWanted: (failure: Failure) => boolean,
  ): Promise<(FailingSample<Failure> & { candidate: Candidate }) | undefined> {
    const remaining = candidates[Symbol.iterator]();
    const queue: { candidate: Candidate; sample: Sample; started: Try<Failure> }[] = [];
    const hasSpareJob = (): boolean =>
      !queue[0] || (queue[0].started.isRunning && queue.length < this.#pace.jobs());
    const fillQueue = async (): Promise<void> => {
      while (hasSpareJob()) {
        const { done, value: candidate } = remaining.next();
        if (done) return;
        if (this.#pace.isOver()) throw new BudgetSpent();
        const sample = await sampleOf(candidate);
        if (sample) queue.push({ candidate, sample, started: this.#start(sample) });
      }
    };
    // An error waits for the candidates before it, since with one job they would have come first.
    let heldBack: { error: unknown } | undefined;
    for (;;) {
      try {
        if (!heldBack) await fillQueue();
      } catch (error) {
        heldBack = { error };
      }
      const earliest = queue.shift();
      if (!earliest && heldBack) throw heldBack.error;
      if (!earliest) return undefined;
      const { candidate, sample, started } = earliest;
      this.#awaited.add(started);
      const failure = await started.failure;
      if (failure !== undefined && isWanted(failure)) return { candidate, sample, failure };
    }
  }

  /** Waits for what was judged ahead, so that no program outlives the caller. */
  async finish(): Promise<void> {
    await Promise.allSettled([...this.#byInputHash.values()].map(({ failure }) => failure));
  }

  #start({ input, isCall }: Sample): Try<Failure> {
    const key = hashBytes(input);
    const known = this.#byInputHash.get(key);
    if (known) return known;
    const started = { failure: this.#judge(input, isCall ?? false), isRunning: true };
    const markEnded = (): void => {
      started.isRunning = false;
    };
    started.failure.then(markEnded, markEnded);
    this.#byInputHash.set(key, started);
    return started;
  }
}
