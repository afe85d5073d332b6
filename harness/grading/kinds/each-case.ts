import pLimit from "p-limit";
import { allFinished } from "../../common/concurrent.ts";
import type { CaseResult } from "../../record/schema.ts";
import type { Pool } from "../../sandbox/pool.ts";
import type { ReadyCase, Suite } from "../ready.ts";
import type { SuiteJob } from "./kind.ts";

/** For a kind whose cases are judged one by one. A case that the judge fails on gets JE. */
export async function judgeEachCase<Case extends ReadyCase>(
  pool: Pool,
  { suite, report, reportFault }: SuiteJob<Suite<Case>>,
  judge: (testCase: Case) => Promise<CaseResult>,
): Promise<void> {
  // Queueing all cases at once would make every other submission's build wait behind them.
  const limit = pLimit(pool.size);
  await allFinished(
    suite.cases.map((testCase) =>
      limit(() => judge(testCase)).then(report, (error) => reportFault(testCase.name, error)),
    ),
  );
}
