import { error, type Finding, warning } from "../../authoring/verify/findings.ts";
import { showTime } from "../../common/units.ts";
import { type ReadyProblem, withOnlyCases } from "../../grading/ready.ts";
import { judgeProgram } from "../../grading/run/judge-program.ts";
import type { JudgeServices } from "../../grading/services.ts";
import type { ProgramSource } from "../../programs/program.ts";
import type { CaseResult } from "../../record/schema.ts";
import type { ExampleSubmission, KattisDetails, Timing } from "../package/types.ts";
import { mustFinish } from "../time-limit.ts";
import { casesUnder } from "./expectations.ts";

type Runnable = ExampleSubmission & { source: ProgramSource };

export const timeToFinish = (submission: ExampleSubmission, cases: CaseResult[]): number =>
  cases.reduce(
    (most, { name, cpuMs }) => (mustFinish(submission, name) ? Math.max(most, cpuMs) : most),
    0,
  );

/** Whether one of the cases that timed out also does with the margin added. */
async function timesOutClearly(
  services: JudgeServices,
  ready: ReadyProblem,
  { source }: Runnable,
  timedOut: CaseResult[],
  { upperMargin }: Timing,
): Promise<boolean> {
  const timeLimitMs = ready.timeLimitMs * upperMargin;
  // One that timed out with CPU time to spare was waiting, which a longer limit would only prolong.
  const isClear = ({ cpuMs }: CaseResult): boolean =>
    cpuMs >= timeLimitMs * services.timeFactor || cpuMs < ready.timeLimitMs * services.timeFactor;
  if (timedOut.some(isClear)) return true;
  for (const { name } of timedOut) {
    const alone = { ...withOnlyCases(ready, (other) => other === name), causes: false };
    if ((await judgeProgram(services, { ...alone, timeLimitMs }, source)).verdict === "TLE")
      return true;
  }
  return false;
}

/** The safety margins on both sides of the time limit. Only the newer format demands them. */
export async function verifyMargins(
  services: JudgeServices,
  ready: ReadyProblem,
  { timing, version }: KattisDetails,
  submission: Runnable,
  cases: CaseResult[],
): Promise<Finding[]> {
  const limitMs = ready.timeLimitMs * services.timeFactor;
  const faults: string[] = [];
  const tookMs = timeToFinish(submission, cases);
  // An inferred limit has this margin by construction, give or take the noise of a second run.
  if (timing.givenMs && tookMs * timing.lowerMargin > limitMs)
    faults.push(
      `takes ${showTime(tookMs)}, but the limit of ${showTime(limitMs)} ` +
        `should be at least ${timing.lowerMargin} times that`,
    );
  for (const expectation of submission.expectations.filter(({ bound }) => bound === "upper")) {
    const timedOut = casesUnder(expectation, cases).filter(({ verdict }) => verdict === "TLE");
    if (!(await timesOutClearly(services, ready, submission, timedOut, timing)))
      faults.push(
        `times out too narrowly: it should need ${timing.upperMargin} times ` +
          `the limit of ${showTime(limitMs)}`,
      );
  }
  const report = version === "legacy" ? warning : error;
  return faults.map((fault) => report(submission.name, fault));
}
