// What can be asked of a generator.ts, validator.ts or checker.ts. This is bundled with it, and runs in its thread.
import { readFileSync, writeFileSync } from "node:fs";
import { InputReader } from "../../kit/input-reader.ts";
import { createRandom } from "../../kit/random.ts";
import { stressTask } from "../../kit/stress-task.ts";
import type { Checker, GeneratedCases, InputGenerator, Validator } from "../../kit/types.ts";

export interface AuthorModule {
  default?: unknown;
  cases?: GeneratedCases;
  stress?: InputGenerator;
}

const read = (path: string): string => readFileSync(path, "utf8");

export const tasks = {
  describe: (module: AuthorModule, _nothing: undefined) => ({
    hasFunction: typeof module.default === "function",
    hasStress: typeof module.stress === "function",
    caseNames: Object.keys(module.cases ?? {}),
  }),

  generate(module: AuthorModule, { name, path }: { name: string; path: string }): void {
    const input = module.cases?.[name]?.(createRandom(name));
    if (typeof input !== "string") throw new TypeError("a case must return its input as a string");
    writeFileSync(path, input);
  },

  /** Gives why the input is rejected. */
  async validate(module: AuthorModule, path: string): Promise<string | undefined> {
    const input = new InputReader(read(path));
    try {
      await (module.default as Validator)(input);
      input.end();
      return undefined;
    } catch (error) {
      return error instanceof Error ? error.message : String(error);
    }
  },

  check: async (
    module: AuthorModule,
    files: { input: string; output: string; answer: string },
  ): Promise<unknown> =>
    (module.default as Checker)({
      input: read(files.input),
      output: read(files.output).replaceAll("\r\n", "\n"),
      answer: read(files.answer),
    }),

  stress: stressTask,
};

export type TaskName = keyof typeof tasks;
export type TaskArgument<Name extends TaskName> = Parameters<(typeof tasks)[Name]>[1];
export type TaskResult<Name extends TaskName> = Awaited<ReturnType<(typeof tasks)[Name]>>;
