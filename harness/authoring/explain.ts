import { readFileSync } from "node:fs";
import pLimit, { type LimitFunction } from "p-limit";
import { messageOf } from "../common/errors.ts";
import { hashBytes, hashOf } from "../common/hash.ts";
import { memoised } from "../common/memo.ts";
import { MIB } from "../common/units.ts";
import type { Problem } from "../course/course.ts";
import type { Engine } from "../grading/engine.ts";
import { planReference } from "../grading/prepare/answers.ts";
import type { ReadyProblem } from "../grading/ready.ts";
import { buildJournalKey } from "../grading/run/builds.ts";
import { caseKeysOf } from "../grading/run/judge.ts";
import { planBuild } from "../languages/plan.ts";
import type { ProgramSource } from "../programs/program.ts";
import type { Counterexample, Verdict } from "../record/schema.ts";
import { DEFAULT_BUDGET_MS, type StressJob, stressProgram } from "./stress/stress-program.ts";

/** One seed for all, so that a regrade tells a student the same. */
const SEED = 1;

interface Explanation {
  counterexample?: Counterexample | undefined;
  warnings: string[];
}

/** Each hunt holds a job of its own, or waiting for others would use up its budget. Equal programs share a hunt. */
const queues = new WeakMap<
  Engine,
  { limit: LimitFunction; hunts: Map<string, Promise<Explanation>> }
>();
const hiddenInputs = new WeakMap<ReadyProblem, Set<string>>();

const wordsHash = (text: string): string => hashBytes(text.trim().replace(/\s+/g, " "));

/** An input that differs from a hidden one only in white space gives it away all the same. */
function isHiddenIn(ready: ReadyProblem, text: string): boolean {
  const hashes = memoised(hiddenInputs, ready, () => {
    const inputs = ready.cases.filter(({ sample }) => !sample).map(({ input }) => input);
    return new Set(
      inputs.map(({ path, hash, bytes }) =>
        bytes > MIB ? hash : wordsHash(readFileSync(path, "utf8")),
      ),
    );
  });
  return hashes.has(wordsHash(text)) || hashes.has(hashBytes(text));
}

const explainOnce = (engine: Engine, key: string, job: StressJob): Promise<Explanation> =>
  engine.cache.withJournal(
    key,
    async (journal) => {
      const known = journal.get<Explanation>("explanation");
      if (known) return known;
      const { found, warnings } = await stressProgram(engine, job);
      const explanation = {
        counterexample: found && { ...found.failure, seed: job.seed },
        warnings,
      };
      journal.set("explanation", explanation);
      return explanation;
    },
    engine.reuse,
  );

/** A small input, and no hidden case, on which the program gets `verdict`. It rejects only on an abort. */
export async function explainFailure(
  engine: Engine,
  problem: Problem,
  ready: ReadyProblem,
  source: ProgramSource,
  verdict: Verdict,
  { budgetMs = DEFAULT_BUDGET_MS }: { budgetMs?: number | undefined } = {},
): Promise<Counterexample | undefined> {
  const { generator, reference, validators } = problem;
  if (!generator || !reference) return undefined;
  const { limit, hunts } = memoised(queues, engine, () => ({
    limit: pLimit(engine.pool.size),
    hunts: new Map(),
  }));
  try {
    const plan = await planBuild(source, ready.build, engine.languages, ready.id);
    const key = hashOf(
      ["explain", buildJournalKey(engine, plan), verdict, budgetMs],
      [caseKeysOf(ready), (await planReference(engine, problem, reference)).key],
      [generator, ...validators].map(({ file: _, ...tool }) => tool),
    );
    const job: StressJob = {
      ...{ problem, ready, plan, verdict, budgetMs, seed: SEED },
      jobs: () => Math.floor(engine.pool.size / limit.activeCount),
      isHidden: (input) => isHiddenIn(ready, input),
    };
    const { counterexample, warnings } = await memoised(hunts, key, () =>
      limit(explainOnce, engine, key, job),
    );
    for (const warning of warnings) engine.warnings.add(warning);
    return counterexample;
  } catch (error) {
    engine.signal.throwIfAborted();
    engine.warnings.add(`Failures of ${problem.id} could not be explained. ${messageOf(error)}`);
    return undefined;
  }
}
