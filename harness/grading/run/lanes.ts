import type { CaseResult } from "../../record/schema.ts";
import { allFinished } from "../engine.ts";
import type { ReadyCase, ReadyProblem } from "../ready.ts";

const LONGEST_SERIES = 64;
const QUICK_MS = 100;
const SMALL_ANSWER_BYTES = 4096;

/** Those at the start of `cases` that can share one request: equal bytes settle them, and their limits are the same. */
function seriesFrom({ judging, build }: ReadyProblem, cases: ReadyCase[]): ReadyCase[] {
  if (judging.kind !== "compare" || build.included) return [];
  const end = cases.findIndex(
    ({ args, answer }) => args?.length || answer.bytes > SMALL_ANSWER_BYTES,
  );
  return end < 0 ? cases : cases.slice(0, end);
}

/** Gives the results of the first case and of any number of those after it. */
type JudgeSome = (first: ReadyCase, following: ReadyCase[]) => Promise<CaseResult[]>;

/** Works through the cases in `lanes` at once. A lane offers more at a time while they turn out quick. */
export async function inLanes(
  problem: ReadyProblem,
  cases: ReadyCase[],
  lanes: number,
  judgeSome: JudgeSome,
): Promise<void> {
  const waiting = [...cases];
  async function lane(): Promise<void> {
    let extra = 0;
    for (let first = waiting.shift(); first; first = waiting.shift()) {
      const offered = waiting.slice(0, Math.min(extra, Math.floor(waiting.length / lanes)));
      const following = seriesFrom(problem, [first, ...offered]).slice(1);
      waiting.splice(0, following.length);
      const results = await judgeSome(first, following);
      waiting.unshift(...following.slice(results.length - 1));
      const wereQuick = results.every(({ wallMs }) => wallMs < QUICK_MS);
      extra = wereQuick ? Math.min(4 * results.length, LONGEST_SERIES) : 0;
    }
  }
  await allFinished(Array.from({ length: lanes }, lane));
}
