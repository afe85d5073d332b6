import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { doubtfulPromptOf } from "../../../checking/prompts/advice.ts";
import { dropEvidentPrompts } from "../../../checking/prompts/drop.ts";
import type { TypedRun } from "../../../checking/prompts/pieces.ts";
import { MIB } from "../../../common/units.ts";
import type { BuildRules, Problem, Tool } from "../../../course/course.ts";
import type { Executable } from "../../../languages/build.ts";
import { type BuildPlan, rulesForReference } from "../../../languages/plan.ts";
import type { Slot } from "../../../sandbox/pool.ts";
import type { RunFacts } from "../../../sandbox/runner.ts";
import type { CaseLimits } from "../../limits.ts";
import type { RunServices } from "../../services.ts";
import { blamingTool, type Tools } from "../../tools.ts";
import type { Failure } from "../../verdict.ts";
import { unwrittenFile } from "./check-run.ts";
import { diedOfException, endingFailure } from "./exit-status.ts";
import { runRequest } from "./request.ts";
import type { RunRules, RunSetup } from "./suite.ts";
import { runReferenceTyped } from "./typed-reference.ts";
import { withTypingTime } from "./typed-run.ts";

/** A problem's reference, with the rules that it runs under. */
export interface Reference {
  tool: Tool;
  problem: Problem;
  rules: RunRules;
}

/** The files last only until `take` returns. */
export interface ReferenceOutput {
  stdout: string;
  /** In the order of the case's `writes`. */
  written: string[];
  cpuMs: number;
  /** Where prompts are ignored, `stdout` has none, and this is all that was printed. */
  withPrompts?: string;
  /** A line that was dropped as a prompt, and might be a heading instead. */
  doubtfulPrompt?: string | undefined;
  /** An exception ended the run, with a status that the case accepts. */
  diedOfException?: boolean;
}

type ReferenceResult<T> = { answer: T } | { failure: Failure; exitCode?: number | undefined };

const LEAST_TIME_MS = 10_000;
const TIME_MARGIN = 5;
const LEAST_MEMORY_KIB = 1024 * 1024;
const MEMORY_MARGIN = 2;
const LEAST_OUTPUT_BYTES = 1024 * MIB;

/** A reference may be in any language, and need not use the driver. */
export const buildRulesOf = ({ build }: Problem, { source }: Tool): BuildRules =>
  rulesForReference({ ...build, languages: undefined, driverRequired: false }, source);

export const planReference = (tools: Tools, problem: Problem, tool: Tool): Promise<BuildPlan> =>
  tools.plan(tool, buildRulesOf(problem, tool));

export const buildReference = (tools: Tools, problem: Problem, tool: Tool): Promise<Executable> =>
  tools.build(tool, buildRulesOf(problem, tool));

/** Whether the reference keeps the problem's own limits is for `verify` to say. */
export const generousLimits = (
  problem: Problem,
  allowanceKiB: number,
  timeFactor: number,
): CaseLimits => ({
  timeMs: Math.max(LEAST_TIME_MS, TIME_MARGIN * problem.timeLimitMs) * timeFactor,
  memoryKiB: Math.max(LEAST_MEMORY_KIB, MEMORY_MARGIN * problem.memoryLimitKiB),
  allowanceKiB,
  outputBytes: Math.max(LEAST_OUTPUT_BYTES, problem.outputLimitBytes ?? 0),
});

function outputOf(facts: RunFacts, { writes = [] }: RunSetup): ReferenceOutput | Failure {
  const written: string[] = [];
  for (const [index, { name }] of writes.entries()) {
    const file = facts.written?.[index] ?? { fault: "missing" };
    if ("fault" in file) return unwrittenFile(name, file.fault);
    written.push(file.path);
  }
  return { stdout: facts.outputPath, written, cpuMs: facts.cpuMs };
}

function withoutPrompts(output: ReferenceOutput, run: TypedRun, folder: string): ReferenceOutput {
  const stdout = join(folder, "answer");
  writeFileSync(stdout, dropEvidentPrompts(run));
  return { ...output, stdout, withPrompts: output.stdout, doubtfulPrompt: doubtfulPromptOf(run) };
}

/** Runs the reference on one case, and has `take` keep what it needs of the output. */
export async function runReference<T>(
  { tools, pool, scratch, timeFactor }: RunServices,
  { tool, problem, rules }: Reference,
  setup: RunSetup,
  take: (output: ReferenceOutput) => T,
): Promise<ReferenceResult<T>> {
  const executable = await buildReference(tools, problem, tool);
  const { language } = executable;
  const generous = generousLimits(problem, language.memoryAllowanceKiB, timeFactor);
  const limits = rules.ignoresPrompts ? withTypingTime(generous) : generous;
  const request = runRequest(executable, rules, setup, limits);
  const failureOf = (facts: RunFacts) => endingFailure(facts, limits, language, setup.exit);

  async function runOn({ main }: Slot): Promise<ReferenceResult<T>> {
    const typedRun = rules.ignoresPrompts && (await runReferenceTyped(main, request, failureOf));
    const facts = typedRun ? typedRun.facts : await main.run(request);
    const failure = typedRun ? typedRun.failure : failureOf(facts);
    if (failure) return { failure, exitCode: facts.exitCode };
    const given = outputOf(facts, setup);
    if ("verdict" in given) return { failure: given };
    const output = { ...given, diedOfException: diedOfException(facts, language) };
    if (!typedRun) return { answer: take(output) };
    return scratch.inNewFolder(async (folder) => ({
      answer: take(withoutPrompts(output, typedRun.typed, folder)),
    }));
  }
  return blamingTool(tool, () => pool.use(runOn));
}
