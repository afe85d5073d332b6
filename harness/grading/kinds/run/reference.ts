import { MIB } from "../../../common/units.ts";
import type { BuildRules, Problem, Tool } from "../../../course/course.ts";
import type { Executable } from "../../../languages/build.ts";
import type { BuildPlan } from "../../../languages/plan.ts";
import type { RunFacts } from "../../../sandbox/runner.ts";
import type { CaseLimits } from "../../limits.ts";
import type { RunServices } from "../../services.ts";
import { blamingTool, type Tools } from "../../tools.ts";
import type { Failure } from "../../verdict.ts";
import { unwrittenFile } from "./check-run.ts";
import { endingFailure } from "./exit-status.ts";
import { runRequest } from "./request.ts";
import type { RunRules, RunSetup } from "./suite.ts";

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
}

const LEAST_TIME_MS = 10_000;
const TIME_MARGIN = 5;
const LEAST_MEMORY_KIB = 1024 * 1024;
const MEMORY_MARGIN = 2;
const LEAST_OUTPUT_BYTES = 1024 * MIB;

/** A reference may be in any language, and need not use the driver. */
const buildRulesOf = ({ build }: Problem): BuildRules => ({
  ...build,
  languages: undefined,
  driverRequired: false,
});

export const planReference = (tools: Tools, problem: Problem, tool: Tool): Promise<BuildPlan> =>
  tools.plan(tool, buildRulesOf(problem));

export const buildReference = (tools: Tools, problem: Problem, tool: Tool): Promise<Executable> =>
  tools.build(tool, buildRulesOf(problem));

/** Whether the reference keeps the problem's own limits is for `verify` to say. */
const generousLimits = (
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

/** Runs the reference on one case, and has `take` keep what it needs of the output. */
export async function runReference<T>(
  { tools, pool, timeFactor }: RunServices,
  { tool, problem, rules }: Reference,
  setup: RunSetup,
  take: (output: ReferenceOutput) => T,
): Promise<{ answer: T } | { failure: Failure; exitCode?: number | undefined }> {
  const executable = await buildReference(tools, problem, tool);
  const { language } = executable;
  const limits = generousLimits(problem, language.memoryAllowanceKiB, timeFactor);
  return blamingTool(tool, () =>
    pool.use(async ({ main }) => {
      const facts = await main.run(runRequest(executable, rules, setup, limits));
      const failure = endingFailure(facts, limits, language, setup.exit);
      if (failure) return { failure, exitCode: facts.exitCode };
      const output = outputOf(facts, setup);
      return "verdict" in output ? { failure: output } : { answer: take(output) };
    }),
  );
}
