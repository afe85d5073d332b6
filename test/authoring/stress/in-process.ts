import { hunt } from "../../../harness/authoring/stress/hunt.ts";
import { InputReader } from "../../../harness/kit/input-reader.ts";
import { stressTask } from "../../../harness/kit/stress-task.ts";
import { problems } from "./faults.ts";

/** Hunts with a budget of tries in place of time. `verdictOf` gives undefined for an input that passes. */
export function huntWith(
  module,
  verdictOf,
  { seed = 1, jobs = 1, mostTries = 600, origins = [{}] } = {},
) {
  let judged = 0;
  const subject = {
    origins,
    generate: async (request) => stressTask(module, request).sample,
    async judge(input) {
      judged++;
      const verdict = await verdictOf(input);
      return verdict ? { verdict } : undefined;
    },
  };
  return hunt(subject, seed, { jobs: () => jobs, isOver: () => judged >= mostTries });
}

/** A bundled problem's generator, and the verdict of a solution with one fault. An invalid input throws. */
export async function bundled(id, fault) {
  const generator = await import(`../../../cases/${id}/generator.ts`);
  const { default: validate } = await import(`../../../cases/${id}/validator.ts`);
  const { solve } = problems[id];
  const verdictOf = (input) => {
    validate(new InputReader(input));
    try {
      return JSON.stringify(solve(input, fault)) === JSON.stringify(solve(input))
        ? undefined
        : "WA";
    } catch {
      return "RE";
    }
  };
  return { generator, verdictOf };
}
