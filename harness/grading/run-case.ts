import { accepted } from "../checking/outcome.ts";
import { hashFile } from "../common/hash.ts";
import { type Executable, failIfDiskFull } from "../languages/build.ts";
import { writeSource } from "../languages/write-source.ts";
import type { CaseResult } from "../record/schema.ts";
import type { Slot } from "../sandbox/pool.ts";
import type { Attempt, Trial } from "./attempt.ts";
import { inNewFolder } from "./builds.ts";
import { checkOutput, refereeFor } from "./check.ts";
import { allFinished, type Engine } from "./engine.ts";
import { bothEndsOf, startOf, startOfFile } from "./excerpts.ts";
import { attemptInteractively } from "./interactive.ts";
import { caseLimits, stopLimits } from "./limits.ts";
import type { ReadyCase, ReadyProblem } from "./ready.ts";
import { failureOf, isNarrowlyLate, threadFailureOf, wasKilledFromOutside } from "./verdict.ts";

const MESSAGE_LENGTH = 2000;
const SMALL_ANSWER_BYTES = 4096;

async function attemptOnFiles(
  engine: Engine,
  { executable, referee, each: first, following, limits, request }: Trial,
  slot: Slot,
): Promise<Attempt> {
  const series = following.map(({ input }, index) => ({
    ifPrinted: (following[index - 1] ?? first).answer.path,
    nextInput: input.path,
  }));
  const facts = await slot.main.run({ ...request, input: first.input.path, series });
  const each = following[(facts.earlier?.length ?? 0) - 1] ?? first;
  const failure = failureOf(facts, limits, executable.language);
  const { hung: _, ...checked } = failure
    ? { ...failure, hung: false }
    : await checkOutput(engine, referee, each, facts.outputPath, slot);
  const finding = (checked.verdict === "WA" && threadFailureOf(facts, limits, executable.language)) || checked;
  if (finding.verdict === "AC") return { facts, finding };
  failIfDiskFull(facts.stderr, engine.workFolder);
  const output =
    ("diff" in finding && !each.keepsOutput) || facts.outputBytes === 0 ? undefined : startOfFile(facts.outputPath);
  const outputHash = finding.verdict === "WA" ? hashFile(facts.outputPath).slice(0, 12) : undefined;
  return { facts, finding: { ...finding, output, outputHash } };
}

function attempt(engine: Engine, trial: Trial, slot: Slot): Promise<Attempt> {
  const { judging, executables } = trial.referee;
  const interactor = judging.kind === "interactive" && executables.get(judging.checker);
  return interactor
    ? attemptInteractively(engine, trial, judging.checker, interactor, slot)
    : attemptOnFiles(engine, trial, slot);
}

/** A trace names files by the folder that the program was built in, which differs from run to run. */
const withoutBuildFolders = (text: string, { workFolder }: Engine): string =>
  text.replaceAll(`${workFolder}/`, "<work folder>/").replace(/(file:\/\/)?<work folder>\/(\d+\/)?(\.\/)?/g, "");

function resultOf(engine: Engine, name: string, { facts, finding }: Attempt): CaseResult {
  const { verdict, message, ...details } = finding;
  const { cpuMs, wallMs, memoryKiB, stderr } = facts;
  const shortened = startOf(message, MESSAGE_LENGTH);
  const result: CaseResult = {
    name,
    verdict,
    cpuMs,
    wallMs,
    memoryKiB,
    message: shortened.text + (shortened.cut ? "…" : ""),
    ...details,
  };
  if (stderr) result.stderr = bothEndsOf(withoutBuildFolders(stderr, engine), verdict === "AC" ? 400 : 2400);
  return result;
}

/** Those at the start of `cases` that can share one request: equal bytes settle them, and their limits are the same. */
function seriesFrom({ judging, build }: ReadyProblem, cases: ReadyCase[]): ReadyCase[] {
  if (judging.kind !== "compare" || build.included) return [];
  const end = cases.findIndex(({ args, answer }) => args?.length || answer.bytes > SMALL_ANSWER_BYTES);
  return end < 0 ? cases : cases.slice(0, end);
}

/** Judges a built program on `first`, and on as many of `offered` as the runner goes on to. Rejects if the sandbox fails. */
export async function judgeCases(
  engine: Engine,
  problem: ReadyProblem,
  executable: Executable,
  first: ReadyCase,
  offered: ReadyCase[],
): Promise<CaseResult[]> {
  const limits = caseLimits(problem, first, executable.language, engine.timeFactor);
  const referee = await refereeFor(engine, problem.judging);
  const run =
    (each: ReadyCase, following: ReadyCase[]) =>
    (slot: Slot): Promise<Attempt> => {
      const request = { command: executable.command(limits.memoryKiB, each.args), limits: stopLimits(limits) };
      const trial = { executable, referee, each, following, limits, request };
      const included = problem.build.included?.[executable.language.id] ?? problem.build.included?.default ?? [];
      if (included.length === 0) return attempt(engine, trial, slot);
      // A package's included files may be data, which the program opens by name.
      return inNewFolder(engine, (folder) => {
        writeSource(folder, included);
        return attempt(engine, { ...trial, request: { ...request, folder } }, slot);
      });
    };

  async function settle(each: ReadyCase, tried: Attempt): Promise<CaseResult> {
    const isLate = isNarrowlyLate(tried.finding, tried.facts);
    if (!isLate && !wasKilledFromOutside(tried.finding, tried.facts)) return resultOf(engine, each.name, tried);
    const second = resultOf(engine, each.name, await engine.pool.useAlone(run(each, [])));
    return isLate ? { ...second, rerun: { firstCpuMs: tried.facts.cpuMs } } : second;
  }

  const following = seriesFrom(problem, [first, ...offered]).slice(1);
  const last = await engine.pool.use(run(first, following));
  const matched = (last.facts.earlier ?? []).map((facts) => ({
    facts,
    finding: failureOf(facts, limits, executable.language) ?? accepted,
  }));
  return allFinished([...matched, last].map((tried, index) => settle(following[index - 1] ?? first, tried)));
}

export const judgeCase = async (
  engine: Engine,
  problem: ReadyProblem,
  executable: Executable,
  each: ReadyCase,
): Promise<CaseResult> => (await judgeCases(engine, problem, executable, each, []))[0] as CaseResult;
