import { z } from "zod";
import { isKnownEncoding } from "../common/text/decode.ts";
import type { CustomLanguage } from "./course.ts";
import { duration, latePenalty, memorySize, points, size, tolerance } from "./quantities.ts";
import { strictMap } from "./yaml.ts";

const text = z.union([z.string(), z.number()], { error: "Give text." }).transform(String);

const textsOr = (split: (one: string) => string[]) =>
  z
    .union([text, z.array(text)], { error: "Give text, or a list such as [a, b]." })
    .transform((value) => (Array.isArray(value) ? value : split(value)));

const list = textsOr((one) => [one]);
const names = textsOr((one) => one.split(/\s*,\s*/));
/** Quotes keep a word together. No shell ever sees it. */
const words = textsOr((one) =>
  (one.match(/(?:"[^"]*"|'[^']*'|\S)+/g) ?? []).map((word) => word.replace(/(["'])(.*?)\1/g, "$2")),
);

const lowerCased = (value: unknown): unknown =>
  typeof value === "string" ? value.trim().toLowerCase() : value;
const oneOf = <const T extends string>(...values: [T, ...T[]]) =>
  z.preprocess(lowerCased, z.enum(values));

const SWITCH_WORDS: Record<string, boolean> = {
  yes: true,
  on: true,
  true: true,
  no: false,
  off: false,
  false: false,
};
const yesOrNo = z.preprocess(
  (value) => SWITCH_WORDS[String(lowerCased(value))] ?? value,
  z.boolean(),
);

const flags = z.record(z.string(), words);

const external = {
  program: text.describe("A file or folder, from the problem's folder"),
  protocol: oneOf("testlib", "kattis"),
  args: words.optional().describe("Further command-line arguments"),
};

const TOOL_FORM =
  "Give { program: FILE, protocol: testlib } (or kattis). A checker.ts or validator.ts needs no key.";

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
  points: points.optional(),
  reveal: oneOf("samples", "first-failure", "all")
    .optional()
    .describe("The cases that students see in full"),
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
        "Here `languages` adds languages, each under its id. To restrict them, use defaults.languages.",
    })
    .default({}),
  encoding: encodingSchema.optional().describe("The code page of files that are not Unicode"),
  latePenalty: latePenalty.optional(),
});

export type ProblemSettings = z.output<typeof problemSettingsSchema>;
export type CourseSettings = z.output<typeof courseSettingsSchema>;
export type ToolSettings = z.output<typeof scoringTool>;
