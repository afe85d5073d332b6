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

/** Whether the submission's time on this case bounds the limit from below. */
export const mustFinish = ({ expectations }: ExampleSubmission, caseName: string): boolean =>
  expectations.some(({ bound, cases }) => bound === "lower" && globCovers(cases, caseName));

export const limitFor = (slowestMs: number, { lowerMargin, resolutionMs }: Timing): number =>
  Math.max(1, Math.ceil((slowestMs * lowerMargin) / resolutionMs)) * resolutionMs;

/** Its longest CPU time on the cases that it must finish, or why it has none. */
async function longestTime(
  services: JudgeServices,
  ready: ReadyProblem,
  submission: ExampleSubmission,
  settingsFile: string,
): Promise<number | string> {
  if ("skipped" in submission) return submission.skipped;
  const time = async (
    isTimed: (name: string) => boolean,
    timeLimitMs: number,
  ): Promise<Judgement> => {
    const timed = { ...withOnlyCases(ready, isTimed), timeLimitMs };
    const judgement = await judgeProgram(services, timed, submission.source);
    const fault = [judgement, ...judgement.cases].find(({ verdict }) => verdict === "JE");
    if (!fault || judgement.missingToolchain) return judgement;
    // Passing it over could lower the limit, and so fail right programs.
    const cause = `gives no time limit, and ${submission.name} could not be timed: ${fault.message}`;
    throw packageError(settingsFile, cause, "Mend that, or add limits: { time_limit: 2 }.");
  };
  const first = await time((name) => mustFinish(submission, name), FIRST_LIMIT_MS);
  if (first.cases.length === 0) return first.message;
  let longest = 0;
  for (const result of first.cases) {
    const isThisCase = (name: string): boolean => name === result.name;
    const [last = result] =
      result.verdict === "TLE" ? (await time(isThisCase, LAST_LIMIT_MS)).cases : [];
    if (last.verdict === "TLE") return `${last.name}: ${last.message}`;
    longest = Math.max(longest, last.cpuMs);
  }
  return longest;
}

/**
 * The least multiple of its resolution that leaves the slowest example its margin.
 * The times come from the verdict cache where they are there, so the limit holds still from run to run.
 */
export async function inferTimeLimit(
  services: JudgeServices,
  { problem, details }: KattisPackage,
  ready: ReadyProblem,
): Promise<number> {
  const { timing, submissions } = details;
  const settingsFile = join(problem.folder, "problem.yaml");
  const bounding = submissions.filter((each) =>
    casesOf(ready).some(({ name }) => mustFinish(each, name)),
  );
  const found = await allFinished(
    bounding.map((each) => longestTime(services, ready, each, settingsFile)),
  );
  // A limit that fits only wrong programs says nothing about what a right one needs.
  const isRight = (index: number): boolean =>
    bounding[index]?.expectations.some(({ bound, required }) => bound === "lower" && !required) ??
    false;
  if (!found.some((time, index) => typeof time === "number" && isRight(index))) {
    const reasons = bounding.flatMap(({ name }, index) =>
      isRight(index) ? ` (${name}: ${found[index]})` : [],
    );
    throw packageError(
      settingsFile,
      `gives no time limit, and no accepted submission could be timed${reasons.slice(0, 3).join("")}`,
      "Add limits: { time_limit: 2 }, or put a program that runs here in submissions/accepted.",
    );
  }
  return limitFor(Math.max(...found.filter((time) => typeof time === "number")), timing);
}
