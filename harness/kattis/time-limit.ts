import { join } from "node:path";
import { allFinished } from "../common/concurrent.ts";
import { casesOf, type Judgement, type ReadyProblem, withOnlyCases } from "../grading/ready.ts";
import { judgeProgram } from "../grading/run/judge-program.ts";
import type { JudgeServices } from "../grading/services.ts";
import { globCovers } from "./package/expectations.ts";
import { packageError } from "./package/faults.ts";
import type { ExampleSubmission, KattisPackage, Timing } from "./package/types.ts";

/** Most cases end well within the first limit. Only the rest get the second, one at a time. */
const FIRST_LIMIT_MS = 2000;
const LAST_LIMIT_MS = 20_000;
const SHOWN_REASONS = 3;

/** Whether the submission's time on this case bounds the limit from below. */
export const mustFinish = ({ expectations }: ExampleSubmission, caseName: string): boolean =>
  expectations.some(({ bound, cases }) => bound === "lower" && globCovers(cases, caseName));

export const limitFor = (slowestMs: number, { lowerMargin, resolutionMs }: Timing): number =>
  Math.max(1, Math.ceil((slowestMs * lowerMargin) / resolutionMs)) * resolutionMs;

/** A submission's longest CPU time on the cases that it must finish, or why it has none. */
type Measurement = { longestMs: number } | { whyNot: string };

async function measure(
  services: JudgeServices,
  ready: ReadyProblem,
  submission: ExampleSubmission,
  settingsFile: string,
): Promise<Measurement> {
  if ("skipped" in submission) return { whyNot: submission.skipped };
  const judgeOn = async (
    isTimed: (name: string) => boolean,
    timeLimitMs: number,
  ): Promise<Judgement> => {
    const timed = { ...withOnlyCases(ready, isTimed), timeLimitMs, causes: false };
    const judgement = await judgeProgram(services, timed, submission.source);
    const fault = [judgement, ...judgement.cases].find(({ verdict }) => verdict === "JE");
    if (!fault || judgement.missingToolchain) return judgement;
    // Passing it over could lower the limit, and so fail right programs.
    throw packageError(
      settingsFile,
      `gives no time limit, and ${submission.name} could not be timed: ${fault.message}`,
      "Mend that, or add limits: { time_limit: 2 }.",
    );
  };
  const first = await judgeOn((name) => mustFinish(submission, name), FIRST_LIMIT_MS);
  if (first.cases.length === 0) return { whyNot: first.message };
  let longestMs = 0;
  for (let result of first.cases) {
    if (result.verdict === "TLE") {
      const second = await judgeOn((name) => name === result.name, LAST_LIMIT_MS);
      result = second.cases[0] ?? result;
    }
    if (result.verdict === "TLE") return { whyNot: `${result.name}: ${result.message}` };
    longestMs = Math.max(longestMs, result.cpuMs);
  }
  return { longestMs };
}

/** Whether it bounds the limit, and is not required to fail. */
const isRightProgram = ({ expectations }: ExampleSubmission): boolean =>
  expectations.some(({ bound, required }) => bound === "lower" && !required);

/**
 * The least multiple of the package's resolution that leaves the slowest example its margin. The
 * times come from the cache where it has them, so the limit is the same from grading to grading.
 */
export async function inferTimeLimit(
  services: JudgeServices,
  { problem, details }: KattisPackage,
  ready: ReadyProblem,
): Promise<number> {
  const settingsFile = join(problem.folder, "problem.yaml");
  const bounding = details.submissions.filter((submission) =>
    casesOf(ready).some(({ name }) => mustFinish(submission, name)),
  );
  const measured = await allFinished(
    bounding.map(async (submission) => ({
      submission,
      ...(await measure(services, ready, submission, settingsFile)),
    })),
  );
  // A limit that fits only wrong programs says nothing about what a right one needs.
  const ofRightPrograms = measured.filter(({ submission }) => isRightProgram(submission));
  const reasons = ofRightPrograms.flatMap((found) =>
    "whyNot" in found ? ` (${found.submission.name}: ${found.whyNot})` : [],
  );
  if (reasons.length === ofRightPrograms.length) {
    const shown = reasons.slice(0, SHOWN_REASONS).join("");
    throw packageError(
      settingsFile,
      `gives no time limit, and no accepted submission could be timed${shown}`,
      "Add limits: { time_limit: 2 }, or put a program that runs here in submissions/accepted.",
    );
  }
  const times = measured.flatMap((found) => ("longestMs" in found ? found.longestMs : []));
  return limitFor(Math.max(...times), details.timing);
}
