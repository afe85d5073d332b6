import { CourseError, codeOf, faultAsSentence, messageOf } from "../../common/errors.ts";
import { hashOf } from "../../common/hash.ts";
import { memoised } from "../../common/memo.ts";
import { CompileError, MissingToolchain } from "../../languages/language.ts";
import { type BuildPlan, planBuild } from "../../languages/plan.ts";
import type { ProgramSource } from "../../programs/program.ts";
import type { CaseResult } from "../../record/schema.ts";
import { requireUnchanged } from "../cache/blobs.ts";
import type { Journal } from "../cache/journal.ts";
import type { Engine } from "../engine.ts";
import { allowanceOf } from "../limits.ts";
import type { Judgement, ReadyCase, ReadyProblem } from "../ready.ts";
import { buildInto, buildJournalKey, earlierBuildOutput, inNewFolder } from "./builds.ts";
import { startOf } from "./excerpts.ts";
import { inLanes } from "./lanes.ts";
import { judgeCases } from "./run-case.ts";

/** Judges one program, here or elsewhere. `onCase` may be called as each case ends. */
export type Judge = (
  problem: ReadyProblem,
  source: ProgramSource,
  onCase?: () => void,
) => Promise<Judgement>;

const COMPILER_OUTPUT_LENGTH = 16_384;
const caseKeyLists = new WeakMap<ReadyProblem, string[]>();

/** With the key of the build, these hold all that decides a case's result. */
export const caseKeysOf = (problem: ReadyProblem): string[] =>
  memoised(caseKeyLists, problem, () => {
    const { timeLimitMs, memoryLimitKiB, outputLimitBytes, judging } = problem;
    // A tool's `file` is only its name in messages, and varies with the current folder.
    const tools = JSON.stringify(judging, (key, value) => (key === "file" ? undefined : value));
    const shared = hashOf(
      timeLimitMs,
      memoryLimitKiB,
      outputLimitBytes,
      problem.build.memoryAllowancesKiB,
      tools,
    );
    return problem.cases.map(({ input, answer, name: _, ...settings }) =>
      hashOf(shared, input.hash, answer.hash, settings).slice(0, 24),
    );
  });

function describeOwnFault(error: unknown): string {
  if (error instanceof CourseError) return error.faults.map(faultAsSentence).join("\n");
  if (codeOf(error) === "ENOSPC") return "The disk is full. Free some space, and grade again.";
  return `The judge failed: ${messageOf(error)}`;
}

const unjudged = (name: string, error: unknown): CaseResult => ({
  name,
  verdict: "JE",
  cpuMs: 0,
  wallMs: 0,
  memoryKiB: 0,
  message: describeOwnFault(error),
});

function unlessCaseChanged({ name, input, answer }: ReadyCase, result: CaseResult): CaseResult {
  try {
    requireUnchanged(input, answer);
    return result;
  } catch (error) {
    return unjudged(name, error);
  }
}

const compilerOutputOf = (output = ""): Pick<Judgement, "compilerOutput"> =>
  output ? { compilerOutput: startOf(output, COMPILER_OUTPUT_LENGTH) } : {};

async function judgeUnsaved(
  engine: Engine,
  problem: ReadyProblem,
  plan: BuildPlan,
  journal: Journal,
  onCase: () => void,
): Promise<CaseResult[]> {
  const keys = caseKeysOf(problem);
  const places = new Map(problem.cases.map(({ name }, index) => [name, index]));
  const results = problem.cases.map(({ name }, index) => {
    const result = journal.get<CaseResult>(keys[index] ?? "");
    return result && { ...result, name };
  });
  const keep = (judged: CaseResult): void => {
    const index = places.get(judged.name) ?? -1;
    const result = unlessCaseChanged(problem.cases[index] as ReadyCase, judged);
    results[index] = result;
    if (result.verdict !== "JE") journal.set(keys[index] ?? "", result);
    onCase();
  };
  const unsaved = problem.cases.filter((_, index) => !results[index]);
  if (unsaved.length > 0) {
    await inNewFolder(engine, async (folder) => {
      const executable = await buildInto(engine, plan, journal, folder);
      await inLanes(problem, unsaved, engine.pool.size, async (first, following) => {
        const judged = await judgeCases(engine, problem, executable, first, following).catch(
          (error): CaseResult[] => {
            engine.signal.throwIfAborted();
            return [unjudged(first.name, error)];
          },
        );
        judged.forEach(keep);
        return judged;
      });
    });
  }
  return results as CaseResult[];
}

/** Builds a program and runs it on every case that has no saved result. It rejects only on an abort. */
export async function judgeProgram(
  engine: Engine,
  problem: ReadyProblem,
  source: ProgramSource,
  onCase = (): void => {},
): Promise<Judgement> {
  let known: Pick<Judgement, "language" | "memoryAllowanceKiB"> = {};
  try {
    const plan = await planBuild(source, problem.build, engine.languages, problem.id);
    known = { language: plan.language.id, memoryAllowanceKiB: allowanceOf(problem, plan.language) };
    const judge = async (journal: Journal): Promise<Judgement> => {
      const cases = await judgeUnsaved(engine, problem, plan, journal, onCase);
      const failure = cases.find(({ verdict }) => verdict !== "AC");
      const message = failure ? [failure.name, failure.message].filter(Boolean).join(": ") : "";
      return {
        verdict: failure?.verdict ?? "AC",
        message,
        cases,
        ...known,
        ...compilerOutputOf(earlierBuildOutput(journal)),
      };
    };
    return await engine.cache.withJournal(buildJournalKey(engine, plan), judge, engine.reuse);
  } catch (error) {
    engine.signal.throwIfAborted();
    if (error instanceof CompileError)
      return {
        verdict: "CE",
        message: error.message,
        cases: [],
        ...known,
        ...compilerOutputOf(error.output),
      };
    if (error instanceof MissingToolchain)
      return { verdict: "JE", message: error.message, cases: [], missingToolchain: true };
    return { verdict: "JE", message: describeOwnFault(error), cases: [], ...known };
  }
}
