import type { Choices } from "../../kit/choices.ts";
import { createRandom } from "../../kit/random.ts";
import type { InputRequest, Origin, Sample } from "../../kit/stress-task.ts";
import { shrink } from "./shrink.ts";
import { ShrinkState } from "./shrinking.ts";
import { BudgetSpent, type JudgeInput, type Pace, Tries } from "./tries.ts";

/** A generator and a program under test. */
export interface Subject<Failure> {
  origins: Origin[];
  generate(request: InputRequest): Promise<Sample | undefined>;
  judge: JudgeInput<Failure>;
}

export interface Hunt<Failure> {
  /** How many different inputs were judged. */
  tries: number;
  found?: {
    input: string;
    isCall: boolean;
    failure: Failure;
    /** The length of the failing input before it was shrunk. */
    firstBytes: number;
    /** False if the time ran out first. */
    fullyShrunk: boolean;
  };
}

/** A process costs more than a large input does, so sizes rise quickly. */
const FIRST_SIZES = [1, 2, 2, 3, 3, 3, 4, 4, 5, 6, 8, 10, 12, 16, 24, 32, 48, 64, 100];
const LATER_SIZES = [3, 6, 12, 30, 100, 300, 1000, 1000, 1000, 10_000, 1_000_000];
/** Ends the search of a generator that can make only a few different inputs. */
const MOST_REQUESTS = 20_000;

function* freshRequests(origins: Origin[], seed: number): Generator<InputRequest> {
  const random = createRandom(seed);
  for (let round = 0; round * origins.length < MOST_REQUESTS; round++) {
    for (const origin of origins) {
      const size = FIRST_SIZES[round] ?? random.pick(LATER_SIZES);
      yield { kind: "fresh", origin, seed: `${seed} ${round} ${origin.name ?? ""}`, size };
    }
  }
}

/** Finds a failing input and shrinks it. Given the time, the result depends on the seed alone. */
export async function hunt<Failure extends { verdict: string }>(
  subject: Subject<Failure>,
  seed: number,
  pace: Pace,
): Promise<Hunt<Failure>> {
  const tries = new Tries(subject.judge, pace);
  let state: ShrinkState<Failure> | undefined;
  let firstBytes = 0;
  let fullyShrunk = true;
  try {
    const requests = freshRequests(subject.origins, seed);
    const first = await tries.firstFailing(requests, subject.generate, () => true);
    if (first) {
      const { origin, input } = first.sample;
      const replay = (choices: Choices) => subject.generate({ kind: "replay", origin, choices });
      const isSameFault = ({ verdict }: Failure): boolean => verdict === first.failure.verdict;
      firstBytes = Buffer.byteLength(input);
      state = new ShrinkState(first, tries, replay, isSameFault);
      await shrink(state);
    }
  } catch (error) {
    if (!(error instanceof BudgetSpent)) throw error;
    fullyShrunk = false;
  } finally {
    await tries.finish();
  }
  const best = state?.best;
  return {
    tries: tries.count,
    found: best && {
      input: best.sample.input,
      isCall: best.sample.isCall ?? false,
      failure: best.failure,
      firstBytes,
      fullyShrunk,
    },
  };
}
