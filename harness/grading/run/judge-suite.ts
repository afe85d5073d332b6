import type { Executable } from "../../languages/build.ts";
import { ownPlaces } from "../../languages/causes/own-places.ts";
import { CompileError } from "../../languages/language.ts";
import type { Languages } from "../../languages/languages.ts";
import { type BuildPlan, planBuild } from "../../languages/plan.ts";
import type { CaseResult } from "../../record/schema.ts";
import type { Journal } from "../cache/journal.ts";
import { withOwnPlace } from "../causes/reported-cause.ts";
import type { SuiteTask } from "../kinds/kind.ts";
import { kindOf } from "../kinds/kinds.ts";
import type { Suite } from "../ready.ts";
import type { JudgeServices } from "../services.ts";
import { earlierBuildOutput } from "./builds.ts";
import { caseKeysOf } from "./case-keys.ts";
import { unjudgedCase } from "./judge-fault.ts";

/** What came of one program on one suite. */
export interface SuiteJudgement {
  suite: Suite;
  /** Left out if the program could not even be planned. */
  plan?: BuildPlan;
  /** Empty if there is an `error`. */
  cases: CaseResult[];
  compilerOutput?: string | undefined;
  /** Why no case was judged: a CompileError, a MissingToolchain or a fault of the judge. */
  error?: unknown;
}

function planFor(languages: Languages, task: SuiteTask<Suite>): Promise<BuildPlan> {
  const { problem, suite, program } = task;
  const ofKind = kindOf(suite).plan?.(languages, task);
  return ofKind ?? planBuild(program, problem.build, languages, problem.id);
}

/** Every case's result, from the journal or else from a run. Throws CompileError. */
async function resultsOf(
  services: JudgeServices,
  task: SuiteTask<Suite> & { plan: BuildPlan },
  journal: Journal,
  onCase: () => void,
): Promise<CaseResult[]> {
  const { problem, suite, plan } = task;
  const keys = caseKeysOf(problem);
  const results = new Map<string, CaseResult>();
  for (const { name } of suite.cases) {
    const saved = journal.get<CaseResult>(keys.get(name) ?? "");
    if (saved) results.set(name, { ...saved, name });
  }
  let built: Executable | undefined;
  const ownPlace = ownPlaces(task.program, plan.source, problem.build);
  const report = (given: CaseResult): void => {
    const key = keys.get(given.name);
    if (key === undefined) return;
    const result = kindOf(suite).inspects ? given : withOwnPlace(given, built, ownPlace);
    results.set(result.name, result);
    if (result.verdict !== "JE") journal.set(key, result);
    onCase();
  };
  const reportFault = (name: string, error: unknown): void => {
    services.signal.throwIfAborted();
    report(unjudgedCase(name, error));
  };
  const unsaved = { ...suite, cases: suite.cases.filter(({ name }) => !results.has(name)) };
  if (unsaved.cases.length > 0) {
    await services.scratch.inNewFolder(async (folder) => {
      let building: Promise<Executable> | undefined;
      const build = async (): Promise<Executable> => {
        building ??= services.builder.buildInto(plan, journal, folder);
        built = await building;
        return built;
      };
      await kindOf(suite).judge(services, { ...task, suite: unsaved, build, report, reportFault });
    });
  }
  return suite.cases.map(
    ({ name }) => results.get(name) ?? unjudgedCase(name, "the case got no result"),
  );
}

/** Builds a program as the suite's kind asks, and judges it. Rejects only on an abort. */
export async function judgeSuite(
  services: JudgeServices,
  task: SuiteTask<Suite>,
  onCase: () => void,
): Promise<SuiteJudgement> {
  const { languages, cache, builder, reuse, signal } = services;
  const judgement: SuiteJudgement = { suite: task.suite, cases: [] };
  try {
    const plan = await planFor(languages, task);
    judgement.plan = plan;
    const judgeWith = async (journal: Journal): Promise<SuiteJudgement> => ({
      ...judgement,
      cases: await resultsOf(services, { ...task, plan }, journal, onCase),
      compilerOutput: earlierBuildOutput(journal),
    });
    return await cache.withJournal(builder.journalKey(plan), judgeWith, reuse);
  } catch (error) {
    signal.throwIfAborted();
    const compilerOutput = error instanceof CompileError ? error.output : undefined;
    return { ...judgement, compilerOutput, error };
  }
}
