import type { Executable } from "../../languages/build.ts";
import { CompileError, MissingToolchain } from "../../languages/language.ts";
import { type BuildPlan, planBuild } from "../../languages/plan.ts";
import type { ProgramSource } from "../../programs/program.ts";
import type { CaseResult } from "../../record/schema.ts";
import type { Journal } from "../cache/journal.ts";
import { startOf } from "../excerpts.ts";
import { kindOf } from "../kinds/kinds.ts";
import { allowanceOf } from "../limits.ts";
import { casesOf, type Judgement, type ReadyProblem, type Suite, withOnlyCases } from "../ready.ts";
import type { JudgeServices } from "../services.ts";
import { earlierBuildOutput } from "./builds.ts";
import { caseKeysOf } from "./case-keys.ts";
import { describeJudgeFault, unjudgedCase } from "./judge-fault.ts";

/** Judges one program, here or elsewhere. `onCase` may be called as each case ends. */
export type Judge = (
  problem: ReadyProblem,
  source: ProgramSource,
  onCase?: () => void,
) => Promise<Judgement>;

const COMPILER_OUTPUT_LENGTH = 16_384;

const compilerOutputOf = (output = ""): Pick<Judgement, "compilerOutput"> =>
  output ? { compilerOutput: startOf(output, COMPILER_OUTPUT_LENGTH) } : {};

/** Has each kind of case judge its own. */
async function judgeSuites(
  services: JudgeServices,
  problem: ReadyProblem,
  executable: Executable,
  report: (result: CaseResult) => void,
): Promise<void> {
  const reportFault = (name: string, error: unknown): void => {
    services.signal.throwIfAborted();
    report(unjudgedCase(name, error));
  };
  for (const suite of problem.suites.filter(({ cases }) => cases.length > 0)) {
    await kindOf(suite).judge(services, { problem, suite, executable, report, reportFault });
  }
}

/** Every case's result, from the journal or else from a run. Throws CompileError. */
async function resultsOf(
  services: JudgeServices,
  { problem, plan, journal }: { problem: ReadyProblem; plan: BuildPlan; journal: Journal },
  onCase: () => void,
): Promise<CaseResult[]> {
  const keys = caseKeysOf(problem);
  const results = new Map<string, CaseResult>();
  for (const [name, key] of keys) {
    const saved = journal.get<CaseResult>(key);
    if (saved) results.set(name, { ...saved, name });
  }
  const report = (result: CaseResult): void => {
    const key = keys.get(result.name);
    if (key === undefined) return;
    results.set(result.name, result);
    if (result.verdict !== "JE") journal.set(key, result);
    onCase();
  };
  if (results.size < keys.size) {
    const unsaved = withOnlyCases(problem, (name) => !results.has(name));
    await services.scratch.inNewFolder(async (folder) => {
      const executable = await services.builder.buildInto(plan, journal, folder);
      await judgeSuites(services, unsaved, executable, report);
    });
  }
  return casesOf(problem).map(
    ({ name }) => results.get(name) ?? unjudgedCase(name, "the case got no result"),
  );
}

/** The first case that fails speaks for the program. */
function summarise(cases: CaseResult[]): Judgement {
  const failure = cases.find(({ verdict }) => verdict !== "AC");
  if (!failure) return { verdict: "AC", message: "", cases };
  const message = [failure.name, failure.message].filter(Boolean).join(": ");
  return { verdict: failure.verdict, message, cases };
}

function judgementOfError(error: unknown): Judgement {
  if (error instanceof CompileError) {
    return { verdict: "CE", message: error.message, cases: [], ...compilerOutputOf(error.output) };
  }
  if (error instanceof MissingToolchain) {
    return { verdict: "JE", message: error.message, cases: [], missingToolchain: true };
  }
  return { verdict: "JE", message: describeJudgeFault(error), cases: [] };
}

function withPlan(judgement: Judgement, problem: ReadyProblem, plan: BuildPlan): Judgement {
  const { language, source, guesses = [] } = plan;
  const doubtsAbout = (suite: Suite): string[] => kindOf(suite).doubtsAbout?.(suite, source) ?? [];
  const notes =
    judgement.verdict === "AC" ? [] : [...guesses, ...problem.suites.flatMap(doubtsAbout)];
  return {
    ...judgement,
    language: language.id,
    memoryAllowanceKiB: allowanceOf(problem, language),
    ...(notes.length > 0 && { notes }),
  };
}

/**
 * Builds a program and runs it on every case that has no saved result. Rejects only on an abort.
 */
export async function judgeProgram(
  services: JudgeServices,
  problem: ReadyProblem,
  source: ProgramSource,
  onCase = (): void => {},
): Promise<Judgement> {
  const { languages, cache, builder, reuse, signal } = services;
  const asJudgement = (error: unknown): Judgement => {
    signal.throwIfAborted();
    return judgementOfError(error);
  };
  let plan: BuildPlan;
  try {
    plan = await planBuild(source, problem.build, languages, problem.id);
  } catch (error) {
    return asJudgement(error);
  }
  const judgeWith = async (journal: Journal): Promise<Judgement> => ({
    ...summarise(await resultsOf(services, { problem, plan, journal }, onCase)),
    ...compilerOutputOf(earlierBuildOutput(journal)),
  });
  const judging = cache.withJournal(builder.journalKey(plan), judgeWith, reuse);
  return withPlan(await judging.catch(asJudgement), problem, plan);
}
