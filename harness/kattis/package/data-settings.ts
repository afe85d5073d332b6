import { basename } from "node:path";
import { z } from "zod";
import { DECIMAL } from "../../checking/compare/kattis-flags.ts";
import { checkShape, strictMap } from "../../course/shape.ts";
import { readYamlData } from "../../course/yaml.ts";
import { type DataFolder, foldersIn, isDataFolder } from "./data-tree.ts";
import { mapAll, packageError, unsupported } from "./faults.ts";
import { type Metadata, wordList } from "./metadata.ts";
import type { PackageContext } from "./types.ts";

// Every value is read as text, so an argument such as 007 or 1.50 reaches its program as written.
const number = z.string().regex(DECIMAL, "Give a number.").transform(Number);
const anything = z.unknown().optional();
const namedFlags = strictMap({ name: z.string(), flags: wordList.default([]) });
const byValidator = z.record(z.string(), wordList);

const bound = z.string().transform((text) => Number(text.replace(/inf$/i, "Infinity")));
const GRADER_MODES = [
  "worst_error",
  "no_errors",
  "first_error",
  "always_accept",
  "sum",
  "avg",
  "min",
  "max",
] as const;

const legacySchema = strictMap({
  on_reject: z.enum(["break", "continue"]),
  grading: z.enum(["default", "custom"]),
  grader_flags: wordList.pipe(
    z.array(z.enum([...GRADER_MODES, "ignore_sample", "accept_if_any_accepted"])),
  ),
  input_validator_flags: z.union([
    wordList,
    namedFlags.transform(({ name, flags }) => ({ [name]: flags })),
    byValidator,
  ]),
  output_validator_flags: z.union([wordList, namedFlags.transform(({ flags }) => flags)]),
  accept_score: number,
  reject_score: number,
  range: wordList
    .pipe(z.array(bound))
    .refine(
      ([low = 1, high = 0, more]) => low <= high && more === undefined,
      "Give two numbers, such as 0 100.",
    ),
}).partial();

const caseKeys = {
  args: wordList,
  input_validator_args: z.union([wordList, byValidator]),
  output_validator_args: wordList,
  input_visualizer_args: anything,
  output_visualizer_args: anything,
  full_feedback: anything,
  hint: anything,
  description: anything,
};

const caseSchema = strictMap(caseKeys).partial();

const groupKeys = strictMap({
  ...caseKeys,
  max_score: z.union(
    [
      z.literal("unbounded").transform(() => Number.POSITIVE_INFINITY),
      number.pipe(z.number().nonnegative("Give a number of at least 0.")),
    ],
    'Give a number of at least 0, or "unbounded".',
  ),
  score_aggregation: z.enum(["pass-fail", "sum", "min"]),
  require_pass: wordList,
  static_validation_score: anything,
  static_validator_args: anything,
}).partial();

const { max_score: score, score_aggregation: aggregation, require_pass } = groupKeys.shape;

/** Drafts of the newer format kept three of its keys under `scoring`, by other names. */
const groupSchema = strictMap({
  ...groupKeys.shape,
  scoring: strictMap({ score, aggregation, require_pass }).optional(),
}).transform(
  ({ scoring, ...keys }): z.infer<typeof groupKeys> =>
    scoring
      ? {
          max_score: scoring.score,
          score_aggregation: scoring.aggregation,
          require_pass: scoring.require_pass,
          ...keys,
        }
      : keys,
);

export type Settings = z.infer<typeof legacySchema> & z.infer<typeof groupSchema>;

export interface DataSettings {
  /** Drafts of the newer format still scored as legacy packages do, by testdata.yaml. */
  dialect: "legacy" | "2025-09";
  own(folder: string): Settings;
  /** With what the folder leaves out taken from the nearest above it. */
  inherited(folder: string): Settings;
}

const readRaw = (path: string, context: PackageContext): object =>
  readYamlData(path, { schema: "failsafe", rewrite: context.fillConstants }) as object;

export const readCaseSettings = (path: string, context: PackageContext): Settings =>
  checkShape(path, readRaw(path, context), caseSchema);

export function readDataSettings(
  data: DataFolder,
  { version }: Metadata,
  context: PackageContext,
): DataSettings {
  const files = mapAll(foldersIn(data), ({ name, settings: path }) =>
    path ? [{ name, path, raw: readRaw(path, context) }] : [],
  ).flat();
  const newer = files.find(({ path }) => basename(path) === "test_group.yaml");
  if (newer && version === "legacy") {
    const remedy = "Add problem_format_version: 2025-09 to problem.yaml, or use testdata.yaml.";
    throw packageError(newer.path, "is no part of a legacy package", remedy);
  }
  const hasLegacyKeys = files.some(({ raw }) =>
    Object.keys(raw).some((key) => key in legacySchema.shape),
  );
  const dialect = version === "legacy" || (!newer && hasLegacyKeys) ? "legacy" : "2025-09";
  const own = new Map(
    mapAll(files, ({ name, path, raw }) => {
      const settings = checkShape<Settings>(
        path,
        raw,
        dialect === "legacy" ? legacySchema : groupSchema,
      );
      if (settings.grading === "custom")
        throw unsupported(path, "custom graders (grading: custom)");
      if (settings.static_validation_score !== undefined)
        throw unsupported(path, "static validators");
      return [name, settings] as const;
    }),
  );
  const inherited = new Map<string, Settings>();
  const inherit = (folder: DataFolder, above: Settings): void => {
    const settings = { ...above, ...own.get(folder.name) };
    inherited.set(folder.name, settings);
    for (const child of folder.children.filter(isDataFolder)) inherit(child, settings);
  };
  inherit(data, {});
  return {
    dialect,
    own: (name) => own.get(name) ?? {},
    inherited: (name) => inherited.get(name) ?? {},
  };
}
