import { z } from "zod";
import { isKnownEncoding } from "../common/text/decode.ts";
import { buildSchema } from "./build-commands.ts";
import { checksSchema } from "./checks/schema.ts";
import type { CustomLanguage } from "./course.ts";
import { marksSchema } from "./marks.ts";
import { duration, memorySize, points, size, tolerance } from "./quantities.ts";
import { strictMap } from "./shape.ts";
import { termKeys } from "./term-settings.ts";
import { unitTestsSchema } from "./unit-tests.ts";
import { list, names, oneOf, text, words, yesOrNo } from "./values.ts";

const flags = z.record(z.string(), words);

const external = {
  program: text.describe("A file or folder, from the problem's folder"),
  protocol: oneOf("testlib", "kattis"),
  args: words.optional().describe("Further command-line arguments"),
};

const TOOL_FORM =
  "Give { program: FILE, protocol: testlib } (or kattis). " +
  "A checker.ts or validator.ts needs no key.";

const scoringTool = strictMap(
  {
    ...external,
    fullScore: z
      .number()
      .positive()
      .optional()
      .describe("The reported score that earns a whole case. Default 1"),
  },
  TOOL_FORM,
);

const shareable = {
  timeLimit: duration.optional().describe("CPU time for each case. Default 2s"),
  memoryLimit: memorySize.optional().describe("Default 256MiB"),
  outputLimit: size.optional().describe("Default: the larger of 8MiB and twice the answer"),
  compare: oneOf("lines", "tokens", "exact").optional(),
  floatTolerance: tolerance.optional().describe("Absolute or relative"),
  ignoreCase: yesOrNo.optional().describe("Compare text in any letter case"),
  prompts: oneOf("ignore", "compare")
    .optional()
    .describe("With ignore, students word their prompts as they like"),
  processes: yesOrNo.optional().describe("Programs may fork, pipe and start programs"),
  points: points.optional(),
  reveal: oneOf("samples", "first-failure", "all")
    .optional()
    .describe("The cases that students see in full"),
  causes: yesOrNo
    .optional()
    .describe("Look for the cause and the line of each failure. Default true"),
  rawCases: yesOrNo.optional().describe("Leave the encoding and line ends of case files alone"),
  flags: flags.optional().describe("Language -> compiler flags"),
  driverFlags: flags.optional().describe("Language -> further flags for builds with the driver"),
};

const allowedLanguages = names.optional().describe("The languages that submissions may use");

export const problemSettingsSchema = strictMap({
  title: text.optional(),
  aliases: names.optional().describe("Other names that students give their files"),
  ...shareable,
  languages: allowedLanguages,
  groups: z
    .array(
      strictMap({ name: text, cases: list, points, scoring: oneOf("each", "all").default("each") }),
    )
    .optional(),
  files: list.optional().describe("Put in the working folder of every case, under their own names"),
  build: buildSchema.optional().describe("Build submissions with these commands"),
  blankAnswers: yesOrNo.optional().describe("It is meant that a program which does nothing passes"),
  unitTests: unitTestsSchema.optional().describe("Test files, in which each test is a case"),
  checks: checksSchema.optional().describe("Cases that ask how a program is written"),
  marks: marksSchema.optional().describe("Points that a person gives"),
  driver: oneOf("required", "optional").optional(),
  checker: scoringTool.optional(),
  interactor: scoringTool.optional(),
  validator: strictMap(external, TOOL_FORM).optional(),
});

const command = words.refine((all) => all.length > 0, "Give a command.");

const languageSchema = strictMap({
  name: text.optional(),
  endings: names.transform((all) =>
    all.map((ending) => `.${ending.toLowerCase().replace(/^\*?\./, "")}`),
  ),
  build: command.optional(),
  run: command,
  env: z.record(z.string(), text).default({}),
  readable: list.default([]),
  memoryAllowance: size.optional(),
  processes: yesOrNo.default(false),
  example: text
    .optional()
    .describe("A program that builds and exits with 0, to tell a broken tool from a wrong program"),
}).transform(
  ({ memoryAllowance, ...rest }): CustomLanguage => ({
    ...rest,
    memoryAllowanceKiB: Math.ceil((memoryAllowance ?? 16 << 20) / 1024),
  }),
);

export const encodingSchema = text.refine(
  isKnownEncoding,
  "Name a code page, such as windows-1252, gbk, big5 or shift_jis.",
);

export const courseSettingsSchema = strictMap({
  title: text.optional(),
  ...shareable,
  defaults: strictMap({ ...shareable, languages: allowedLanguages })
    .optional()
    .describe("For every problem"),
  languages: z
    .record(z.string(), languageSchema, {
      error:
        "Here `languages` adds languages, each under its id. " +
        "To restrict them, use defaults.languages.",
    })
    .default({}),
  encoding: encodingSchema.optional().describe("The code page of files that are not Unicode"),
  ...termKeys,
});

export type ProblemSettings = z.output<typeof problemSettingsSchema>;
export type ToolSettings = z.output<typeof scoringTool>;
