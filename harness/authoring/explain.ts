import { readFileSync } from "node:fs";
import pLimit, { type LimitFunction } from "p-limit";
import { messageOf } from "../common/errors.ts";
import { hashBytes, hashOf } from "../common/hash.ts";
import { memoised } from "../common/memo.ts";
import { MIB } from "../common/units.ts";
import type { Script } from "../course/calls/step.ts";
import type { Tool } from "../course/course.ts";
import { type CallSuite, callSuiteOf } from "../grading/kinds/call/suite.ts";
import { planReference } from "../grading/kinds/run/reference.ts";
import { type RunSuite, runSuiteOf } from "../grading/kinds/run/suite.ts";
import type { PreparedProblem } from "../grading/prepare/prepare-problem.ts";
import { caseKeysOf } from "../grading/run/case-keys.ts";
import { planBuild, planOwnCode } from "../languages/plan.ts";
import type { ProgramSource } from "../programs/program.ts";
import type { Counterexample, Verdict } from "../record/schema.ts";
import {
  DEFAULT_BUDGET_MS,
  type StressJob,
  type StressServices,
  stressProgram,
} from "./stress/stress-program.ts";

/** One seed for all, so that a regrade tells a student the same. */
const SEED = 1;
const EXPLANATION = "explanation";

interface Explanation {
  counterexample?: Counterexample | undefined;
  warnings: string[];
}

const hiddenInputs = new WeakMap<RunSuite, Set<string>>();

const hashOfWords = (text: string): string => hashBytes(text.trim().replace(/\s+/g, " "));

/** An input that differs from a hidden one only in white space gives it away all the same. */
function isHiddenIn(suite: RunSuite, text: string): boolean {
  const hashes = memoised(hiddenInputs, suite, () => {
    const inputs = suite.cases.filter(({ sample }) => !sample).map(({ input }) => input);
    return new Set(
      inputs.map(({ path, hash, bytes }) =>
        bytes > MIB ? hash : hashOfWords(readFileSync(path, "utf8")),
      ),
    );
  });
  return hashes.has(hashOfWords(text)) || hashes.has(hashBytes(text));
}

const hiddenCalls = new WeakMap<CallSuite, Set<string>>();

const hashOfCalls = ({ steps }: Script): string =>
  hashOf(steps.map(({ expression }) => expression));

function isHiddenCallIn(suite: CallSuite, script: Script): boolean {
  const hashes = memoised(hiddenCalls, suite, () => {
    const hidden = suite.cases.filter(({ sample }) => !sample);
    return new Set(hidden.map((testCase) => hashOfCalls(testCase.script)));
  });
  return hashes.has(hashOfCalls(script));
}

const withoutFileName = ({ file, ...tool }: Tool): Omit<Tool, "file"> => tool;

/** Finds small failing inputs that may be shown to students. */
export class Explainer {
  readonly #services: StressServices;
  readonly #budgetMs: number;
  /** Each search has a slot's worth of the machine, or waiting would use up its budget. */
  readonly #limit: LimitFunction;
  /** Equal programs share a search. */
  readonly #searches = new Map<string, Promise<Explanation>>();

  constructor(services: StressServices, budgetMs = DEFAULT_BUDGET_MS) {
    this.#services = services;
    this.#budgetMs = budgetMs;
    this.#limit = pLimit(services.pool.size);
  }

  /** A small input, and no hidden case, on which the program gets `verdict`. */
  async explain(
    { problem, ready }: PreparedProblem,
    source: ProgramSource,
    verdict: Verdict,
  ): Promise<Counterexample | undefined> {
    const { languages, builder, tools, pool, warnings, signal } = this.#services;
    const { id, generator, reference, validators } = problem;
    const suite = runSuiteOf(ready);
    if (!generator || !reference || !suite) {
      const needs = "that takes a generator.ts and a reference";
      warnings.add(`Failures of ${id} were not explained: ${needs}.`);
      return undefined;
    }
    try {
      const calls = callSuiteOf(ready);
      // Functions alone have no entry point, and so no plan as a whole program.
      const plan = await (calls ? planOwnCode : planBuild)(source, ready.build, languages, id);
      const ofReference = calls
        ? [reference.source, ready.build]
        : (await planReference(tools, problem, reference)).key;
      const key = hashOf(
        ["explain", builder.journalKey(plan), verdict, this.#budgetMs],
        [[...caseKeysOf(ready).values()], ofReference],
        [generator, ...validators].map(withoutFileName),
      );
      const job: StressJob = {
        problem,
        rules: suite,
        program: source,
        verdict,
        budgetMs: this.#budgetMs,
        seed: SEED,
        jobs: () => Math.floor(pool.size / this.#limit.activeCount),
        hidden: {
          hasInput: (input) => isHiddenIn(suite, input),
          hasCall: (script) => calls !== undefined && isHiddenCallIn(calls, script),
        },
      };
      const found = await memoised(this.#searches, key, () =>
        this.#limit(() => this.#savedOrSearched(key, job)),
      );
      for (const warning of found.warnings) warnings.add(warning);
      return found.counterexample;
    } catch (error) {
      signal.throwIfAborted();
      warnings.add(`Failures of ${id} could not be explained. ${messageOf(error)}`);
      return undefined;
    }
  }

  #savedOrSearched(key: string, job: StressJob): Promise<Explanation> {
    const { cache, reuse } = this.#services;
    return cache.withJournal(
      key,
      async (journal) => {
        const saved = journal.get<Explanation>(EXPLANATION);
        if (saved) return saved;
        const { found, warnings } = await stressProgram(this.#services, job);
        const counterexample = found && { ...found.failure, seed: job.seed };
        journal.set(EXPLANATION, { counterexample, warnings } satisfies Explanation);
        return { counterexample, warnings };
      },
      reuse,
    );
  }
}
