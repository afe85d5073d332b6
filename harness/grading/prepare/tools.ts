import { FunctionFailure } from "../../checking/functions/bundle.ts";
import type { TaskResult } from "../../checking/functions/tasks.ts";
import { CourseError } from "../../common/errors.ts";
import { memoised } from "../../common/memo.ts";
import type { BuildRules, Tool } from "../../course/course.ts";
import type { Executable } from "../../languages/build.ts";
import { CompileError, MissingToolchain } from "../../languages/language.ts";
import { type BuildPlan, PLAIN_RULES, planBuild } from "../../languages/plan.ts";
import { SandboxFailure } from "../../sandbox/runner.ts";
import type { Engine } from "../engine.ts";
import { toolTimeLimitMs } from "../limits.ts";
import { lastingBuild } from "../run/builds.ts";

/** Turns the failure of a problem's own program into a fault of the course. */
export async function blamingTool<T>({ file }: Tool, step: () => Promise<T>): Promise<T> {
  try {
    return await step();
  } catch (error) {
    if (error instanceof FunctionFailure)
      throw new CourseError({ file, cause: error.message, remedy: "Correct it." });
    if (error instanceof CompileError)
      throw new CourseError({
        file,
        cause: `does not build: ${error.message}`,
        remedy: "Correct it.",
      });
    if (!(error instanceof MissingToolchain || error instanceof SandboxFailure)) throw error;
    throw new CourseError({ file, cause: "cannot be run", remedy: error.message });
  }
}

export const planTool = (
  engine: Engine,
  tool: Tool,
  rules: BuildRules = PLAIN_RULES,
): Promise<BuildPlan> => blamingTool(tool, () => planBuild(tool.source, rules, engine.languages));

const plans = new WeakMap<Engine, WeakMap<Tool, Promise<BuildPlan>>>();

/** A checker, an interactor or a validator that is a program. */
export async function buildTool(engine: Engine, tool: Tool): Promise<Executable> {
  const plan = await memoised(
    memoised(plans, engine, () => new WeakMap()),
    tool,
    () => planTool(engine, tool),
  );
  return blamingTool(tool, () => lastingBuild(engine, plan));
}

/** What a generator.ts, validator.ts or checker.ts exports. */
export const describeFunction = (engine: Engine, tool: Tool): Promise<TaskResult<"describe">> =>
  engine.cache.withJournal(["describe", tool.source], async (journal) => {
    const known = journal.get<TaskResult<"describe">>("exports");
    if (known) return known;
    const found = await blamingTool(tool, () =>
      engine.pool.use(() =>
        engine.functions.call(
          tool,
          "describe",
          undefined,
          toolTimeLimitMs(tool, engine.timeFactor),
        ),
      ),
    );
    journal.set("exports", found);
    return found;
  });

export async function requireDefaultFunction(engine: Engine, tool: Tool): Promise<void> {
  if ((await describeFunction(engine, tool)).hasFunction) return;
  throw new CourseError({
    file: tool.file,
    cause: "its default export is not a function",
    remedy: "Add `export default` before the function.",
  });
}
