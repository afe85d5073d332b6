import { MIB } from "../../common/units.ts";
import type { Problem, Tool } from "../../course/course.ts";
import type { BuildPlan } from "../../languages/plan.ts";
import type { RunFacts } from "../../sandbox/runner.ts";
import type { Engine } from "../engine.ts";
import { type CaseLimits, stopLimits } from "../limits.ts";
import { lastingBuild } from "../run/builds.ts";
import { type Failure, failureOf } from "../verdict.ts";
import { blamingTool, planTool } from "./tools.ts";

/** A reference may be in any language, and need not use the driver. */
export const planReference = (
  engine: Engine,
  problem: Problem,
  reference: Tool,
): Promise<BuildPlan> =>
  planTool(engine, reference, { ...problem.build, languages: undefined, driverRequired: false });

export interface ReferenceRun<T> {
  plan: BuildPlan;
  input: string;
  args?: string[] | undefined;
  /** Takes the answer from `facts.outputPath`, which lasts only for this call. */
  take(facts: RunFacts): T;
}

/** Runs the reference under generous limits: whether it keeps the problem's own is for `verify` to say. */
export async function runReference<T>(
  engine: Engine,
  problem: Problem,
  reference: Tool,
  { plan, input, args, take }: ReferenceRun<T>,
): Promise<{ answer: T } | { failure: Failure }> {
  const limits: CaseLimits = {
    timeMs: Math.max(10_000, 5 * problem.timeLimitMs) * engine.timeFactor,
    memoryKiB: Math.max(1024 * 1024, 2 * problem.memoryLimitKiB),
    allowanceKiB: plan.language.memoryAllowanceKiB,
    outputBytes: Math.max(1024 * MIB, problem.outputLimitBytes ?? 0),
  };
  return blamingTool(reference, async () => {
    const command = (await lastingBuild(engine, plan)).command(limits.memoryKiB, args);
    return engine.pool.use(async ({ main }) => {
      const facts = await main.run({ command, limits: stopLimits(limits), input });
      const failure = failureOf(facts, limits, plan.language);
      return failure ? { failure } : { answer: take(facts) };
    });
  });
}
