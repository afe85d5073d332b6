import { FunctionFailure } from "../checking/functions/bundle.ts";
import type { FunctionHost } from "../checking/functions/host.ts";
import type { TaskArgument, TaskName, TaskResult } from "../checking/functions/tasks.ts";
import { CourseError } from "../common/errors.ts";
import { memoised } from "../common/memo.ts";
import type { BuildRules, Tool } from "../course/course.ts";
import type { Executable } from "../languages/build.ts";
import { CompileError, MissingToolchain } from "../languages/language.ts";
import type { Languages } from "../languages/languages.ts";
import { type BuildPlan, PLAIN_RULES, planBuild } from "../languages/plan.ts";
import type { Pool } from "../sandbox/pool.ts";
import { SandboxFailure } from "../sandbox/runner.ts";
import type { Cache } from "./cache/cache.ts";
import { toolTimeLimitMs } from "./limits.ts";
import type { Builder } from "./run/builds.ts";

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

interface ToolNeeds {
  languages: Languages;
  builder: Builder;
  functions: FunctionHost;
  pool: Pool;
  cache: Cache;
  timeFactor: number;
}

/** Making a large input takes longer than checking one. */
const GENERATOR_TIME_FACTOR = 6;
const EXPORTS = "exports";

/** Builds and calls a problem's own programs: checkers, validators, generators, references. */
export class Tools {
  /** For the tools that are TypeScript functions. */
  readonly functions: FunctionHost;
  readonly #needs: ToolNeeds;
  readonly #plans = new WeakMap<Tool, Promise<BuildPlan>>();

  constructor(needs: ToolNeeds) {
    this.functions = needs.functions;
    this.#needs = needs;
  }

  /** For one case. */
  timeLimitMs(tool: Tool): number {
    return toolTimeLimitMs(tool, this.#needs.timeFactor);
  }

  /** A tool is always built by the same rules, so it is planned once. */
  plan(tool: Tool, rules: BuildRules = PLAIN_RULES): Promise<BuildPlan> {
    return memoised(this.#plans, tool, () =>
      blamingTool(tool, () => planBuild(tool.source, rules, this.#needs.languages)),
    );
  }

  /** The first call takes a slot, so it must not come from code that holds one. */
  async build(tool: Tool, rules?: BuildRules): Promise<Executable> {
    const plan = await this.plan(tool, rules);
    return blamingTool(tool, () => this.#needs.builder.lastingBuild(plan));
  }

  /** Calls a function tool in a slot of its own. Its failure is a fault of the course. */
  call<Name extends TaskName>(
    tool: Tool,
    task: Name,
    argument: TaskArgument<Name>,
    shownAs = tool.file,
  ): Promise<TaskResult<Name>> {
    const limitMs = this.timeLimitMs(tool) * (task === "generate" ? GENERATOR_TIME_FACTOR : 1);
    return blamingTool({ ...tool, file: shownAs }, () =>
      this.#needs.pool.use(() => this.functions.call(tool, task, argument, limitMs)),
    );
  }

  /** What a generator.ts, validator.ts or checker.ts exports. */
  exportsOf(tool: Tool): Promise<TaskResult<"describe">> {
    return this.#needs.cache.withJournal(["describe", tool.source], async (journal) => {
      const saved = journal.get<TaskResult<"describe">>(EXPORTS);
      if (saved) return saved;
      const found = await this.call(tool, "describe", undefined);
      journal.set(EXPORTS, found);
      return found;
    });
  }

  async requireDefaultFunction(tool: Tool): Promise<void> {
    if ((await this.exportsOf(tool)).hasFunction) return;
    throw new CourseError({
      file: tool.file,
      cause: "its default export is not a function",
      remedy: "Add `export default` before the function.",
    });
  }
}
