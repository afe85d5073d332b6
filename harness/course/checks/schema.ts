import { z } from "zod";
import { points } from "../quantities.ts";
import { strictMap } from "../shape.ts";
import { list, names, oneOf, text, yesOrNo } from "../values.ts";

const FORBID_FORM =
  "Give loops, globals or recursion, or a map such as { calls: [sort], imports: [heapq] }.";
const REQUIRE_FORM =
  "Give recursion or loop, or a map such as { function: [merge], class: [Stack] }.";
const COMMAND_FORM = 'Give a command in quotes, such as "pycodestyle {sources}".';
export const CHECK_FORM =
  "Give each check a `name`, and one of `memory`, `forbid`, `require`, `typecheck` and `command`.";

const commandWord = z
  .union([z.string(), z.number()], { error: 'Give text. "{sources}" needs its quotes.' })
  .transform(String);

const loopKind = oneOf("for", "while", "goto");

const forbidMap = strictMap({
  calls: names.optional().describe("Functions and methods that the student did not write"),
  imports: names.optional().describe("Modules, packages, classes and headers"),
  includes: names.optional().describe("The same as imports"),
  loops: z
    .union([yesOrNo, loopKind, z.array(loopKind)], { error: "Give true, for, while or goto." })
    .optional()
    .describe("All loops, or those of some kinds"),
  globals: yesOrNo.optional().describe("Global variables. Constants are allowed"),
  recursion: yesOrNo.optional(),
});

const requireMap = strictMap({
  recursion: z
    .union([yesOrNo, names], { error: "Give true, or the names of functions." })
    .optional()
    .describe("In any function, or in those that are named"),
  loop: yesOrNo.optional(),
  loops: yesOrNo.optional().describe("The same as loop"),
  function: names.optional().describe("Functions or methods that must be defined"),
  functions: names.optional().describe("The same as function"),
  class: names.optional().describe("Classes or structs that must be defined"),
  classes: names.optional().describe("The same as class"),
});

/** A word stands for the map in which that key is true. */
function rulesOf<Rules>(word: z.ZodType<string>, map: z.ZodType<Rules>, error: string) {
  const asMap = word.transform((key) => map.parse({ [key]: true }));
  const one = z.union([asMap, map], { error });
  return z.union([asMap, map, z.array(one)], { error });
}

const checkSchema = strictMap(
  {
    name: text.describe("Its case is called check/<name>"),
    points: points
      .optional()
      .describe("Left out, a required check has none, and any other shares them as a case does"),
    required: yesOrNo.optional().describe("A submission that fails it scores 0"),
    hint: text.optional().describe("Shown to a student who fails it"),
    languages: names.optional().describe("Submissions in other languages pass it"),
    memory: oneOf("clean").optional().describe("No invalid access, undefined behaviour or leak"),
    forbid: rulesOf(oneOf("loops", "globals", "recursion"), forbidMap, FORBID_FORM)
      .optional()
      .describe("What the source may not have"),
    require: rulesOf(oneOf("recursion", "loop", "loops"), requireMap, REQUIRE_FORM)
      .optional()
      .describe("What the source must have"),
    typecheck: yesOrNo.optional().describe("TypeScript must have no type error under strict"),
    command: z
      .union([text, z.array(commandWord)], { error: COMMAND_FORM })
      .optional()
      .describe("A linter, which must exit with 0. {sources} stands for the student's files"),
    files: list.optional().describe("Files of the problem that the command needs"),
  },
  CHECK_FORM,
);

export const checksSchema = z.array(checkSchema, {
  error: "Give a list, such as [{ name: recursive, require: recursion, points: 5 }].",
});

export type WrittenCheck = z.output<typeof checkSchema>;
