import { allFinished } from "../../../common/concurrent.ts";
import { CourseError, collectFaults, type Fault } from "../../../common/errors.ts";
import type { Problem } from "../../../course/course.ts";
import type { PrepareServices } from "../../services.ts";
import { judgeEachCase } from "../each-case.ts";
import type { CaseKind } from "../kind.ts";
import { completeCases } from "./answers.ts";
import { setUpJudging } from "./check-output.ts";
import { describeCases } from "./describe.ts";
import { passesEmptyProgram } from "./empty-program.ts";
import { gatherCases, rulesFor, warnOfStaleInputs } from "./gather.ts";
import { judgeCase } from "./judge-case.ts";
import { ownFolderDoubt } from "./own-folder.ts";
import type { RunSuite } from "./suite.ts";
import { validateCases } from "./validate.ts";
import { resultFormsIn } from "./without-prompts.ts";

/** A tool's `file` is only its name in messages, and varies with the current folder. */
const withoutFileNames = (judging: RunSuite["judging"]): string =>
  JSON.stringify(judging, (key, value) => (key === "file" ? undefined : value));

async function gatherSuite(services: PrepareServices, problem: Problem): Promise<RunSuite> {
  const drafts = await gatherCases(services, problem);
  warnOfStaleInputs(services.warnings, problem, drafts);
  await validateCases(services, problem, drafts);
  const rules = await rulesFor(services, problem, drafts);
  const cases = await completeCases(services, problem, rules, drafts);
  const resultForms = rules.ignoresPrompts ? resultFormsIn(cases) : undefined;
  return { kind: "run", ...rules, resultForms, cases };
}

/** Cases that each run the program once: .in files, cases.yaml and the generator's. */
export const runKind: CaseKind<RunSuite> = {
  async gather(services, problem) {
    // A broken checker is named together with the faults of the cases.
    const faults: Fault[] = [];
    const gathering = collectFaults(faults, () => gatherSuite(services, problem));
    const settingUp = collectFaults(faults, () => setUpJudging(services.tools, problem.judging));
    await allFinished<unknown>([gathering, settingUp]);
    if (faults.length > 0) throw new CourseError(...faults);
    return gathering;
  },

  setUp: (tools, { judging }) => setUpJudging(tools, judging),

  cacheKeys: ({ cases, judging, ...rules }) => ({
    shared: [withoutFileNames(judging), rules],
    cases: cases.map(({ name, points, required, hint, ...decisive }) => decisive),
  }),

  allowsSecondLook: true,

  async judge(services, job) {
    const program = { problem: job.problem, rules: job.suite, executable: await job.build() };
    await judgeEachCase(services.pool, job, (testCase) => judgeCase(services, program, testCase));
  },

  doubtsAbout: (suite, source) => [ownFolderDoubt(suite, source) ?? []].flat(),
  describe: describeCases,
  passesEmptyProgram,
};
