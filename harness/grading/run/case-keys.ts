import { hashOf } from "../../common/hash.ts";
import { memoised } from "../../common/memo.ts";
import { kindOf } from "../kinds/kinds.ts";
import { withoutPaths } from "../nested-blobs.ts";
import type { ReadyProblem } from "../ready.ts";

const KEY_LENGTH = 24;
const keysByProblem = new WeakMap<ReadyProblem, Map<string, string>>();

/** By case name. With the key of the build, a case's key holds all that decides its result. */
export function caseKeysOf(problem: ReadyProblem): Map<string, string> {
  return memoised(keysByProblem, problem, () => {
    const { timeLimitMs, memoryLimitKiB, outputLimitBytes, build } = problem;
    const limits = [timeLimitMs, memoryLimitKiB, outputLimitBytes, build.memoryAllowancesKiB];
    const keys = new Map<string, string>();
    for (const suite of problem.suites) {
      const { shared, cases } = withoutPaths(kindOf(suite).cacheKeys(suite));
      const suiteKey = hashOf(limits, suite.kind, shared);
      for (const [index, { name }] of suite.cases.entries()) {
        keys.set(name, hashOf(suiteKey, cases[index]).slice(0, KEY_LENGTH));
      }
    }
    return keys;
  });
}
