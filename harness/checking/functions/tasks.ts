// What can be asked of a generator.ts, validator.ts or checker.ts. This file is bundled with the
// tool, and runs in its thread.

import { readFileSync, writeFileSync } from "node:fs";
import { caseAsJson, isWholeCase } from "../../kit/case-json.ts";
import type { CaseGenerators } from "../../kit/generated-case.ts";
import { InputReader } from "../../kit/input-reader.ts";
import { createRandom } from "../../kit/random.ts";
import { stressTask } from "../../kit/stress-task.ts";
import type { Checker, InputGenerator, Validator } from "../../kit/types.ts";

export interface AuthorModule {
  default?: unknown;
  cases?: CaseGenerators;
  stress?: InputGenerator;
}

const read = (path: string): string => readFileSync(path, "utf8");

export const tasks = {
  describe: (module: AuthorModule, _nothing: undefined) => ({
    hasFunction: typeof module.default === "function",
    hasStress: typeof module.stress === "function",
    caseNames: Object.keys(module.cases ?? {}),
  }),

  /** Writes the case's input to `path`, or else the whole case as JSON. */
  generate(module: AuthorModule, { name, path }: { name: string; path: string }) {
    const made = module.cases?.[name]?.(createRandom(name));
    if (typeof made !== "string" && !isWholeCase(made)) {
      throw new TypeError("a case must return its input as a string, or an object with its keys");
    }
    writeFileSync(path, typeof made === "string" ? made : caseAsJson(made));
    return { isWholeCase: typeof made !== "string" };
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
