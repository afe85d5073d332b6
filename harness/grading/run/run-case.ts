import { accepted } from "../../checking/outcome.ts";
import type { Executable } from "../../languages/build.ts";
import { writeSource } from "../../languages/write-source.ts";
import type { CaseResult } from "../../record/schema.ts";
import type { Slot } from "../../sandbox/pool.ts";
import { allFinished, type Engine } from "../engine.ts";
import { caseLimits, stopLimits } from "../limits.ts";
import type { ReadyCase, ReadyProblem } from "../ready.ts";
import { failureOf, isNarrowlyLate, wasKilledFromOutside } from "../verdict.ts";
import { type Attempt, caseResultOf, type Trial } from "./attempt.ts";
import { inNewFolder } from "./builds.ts";
import { refereeFor } from "./check.ts";
import { attemptInteractively } from "./interactive.ts";
import { attemptOnFiles } from "./on-files.ts";

async function attempt(engine: Engine, trial: Trial, slot: Slot): Promise<Attempt> {
  const { judging, executables } = trial.referee;
  const interactor = judging.kind === "interactive" && executables.get(judging.checker);
  const tried = await (interactor
    ? attemptInteractively(engine, trial, judging.checker, interactor, slot)
    : attemptOnFiles(engine, trial, slot));
  if (tried.finding.verdict === "RE")
    await trial.executable.failIfRuntimeBroken(slot.helper, tried.facts);
  return tried;
}

/** Judges a built program on `first`, and on as many of `following` as the runner goes on to. Rejects if the sandbox fails. */
export async function judgeCases(
  engine: Engine,
  problem: ReadyProblem,
  executable: Executable,
  first: ReadyCase,
  following: ReadyCase[],
): Promise<CaseResult[]> {
  const limits = caseLimits(problem, first, executable.language, engine.timeFactor);
  const referee = await refereeFor(engine, problem.judging);
  const run =
    (each: ReadyCase, following: ReadyCase[]) =>
    (slot: Slot): Promise<Attempt> => {
      const request = {
        command: executable.command(limits.memoryKiB, each.args),
        limits: stopLimits(limits),
      };
      const trial = { executable, referee, each, following, limits, request };
      const included =
        problem.build.included?.[executable.language.id] ?? problem.build.included?.default ?? [];
      if (included.length === 0) return attempt(engine, trial, slot);
      // A package's included files may be data, which the program opens by name.
      return inNewFolder(engine, (folder) => {
        writeSource(folder, included);
        return attempt(engine, { ...trial, request: { ...request, folder } }, slot);
      });
    };

  async function settle(each: ReadyCase, tried: Attempt): Promise<CaseResult> {
    const resultOf = (made: Attempt): CaseResult =>
      caseResultOf(each.name, made, engine.workFolder);
    const isLate = isNarrowlyLate(tried.finding, tried.facts);
    if (!isLate && !wasKilledFromOutside(tried.finding, tried.facts)) return resultOf(tried);
    const second = resultOf(await engine.pool.useAlone(run(each, [])));
    return isLate ? { ...second, rerun: { firstCpuMs: tried.facts.cpuMs } } : second;
  }

  const last = await engine.pool.use(run(first, following));
  const matched = (last.facts.earlier ?? []).map((facts) => ({
    facts,
    finding: failureOf(facts, limits, executable.language) ?? accepted,
  }));
  return allFinished(
    [...matched, last].map((tried, index) => settle(following[index - 1] ?? first, tried)),
  );
}

export const judgeCase = async (
  engine: Engine,
  problem: ReadyProblem,
  executable: Executable,
  each: ReadyCase,
): Promise<CaseResult> =>
  (await judgeCases(engine, problem, executable, each, []))[0] as CaseResult;
