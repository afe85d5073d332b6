import { z } from "zod";
import { checkShape, strictMap } from "../../course/shape.ts";
import { readYamlData } from "../../course/yaml.ts";
import { packageError, unsupported } from "./faults.ts";
import type { KattisDetails, Timing } from "./types.ts";

const positive = z.number().positive("Give a number above 0.").optional();
const margin = z.number().min(1, "Give a number of at least 1.").optional();
const scalar = z.union([z.string(), z.number()], "Give text or a number.");
/** Keys that do not bear on judging: their values are not looked at. */
const unused = (...keys: string[]): Record<string, z.ZodType> =>
  Object.fromEntries(keys.map((key) => [key, z.unknown().optional()]));

export const words = (text: string | number = ""): string[] =>
  String(text).split(/\s+/).filter(Boolean);
/** A list, or its items in one line. */
export const wordList = z
  .union([scalar, z.array(scalar)], "Give a list, such as [a, b].")
  .transform((value) => (Array.isArray(value) ? value.map(String) : words(value)));

const sharedLimits = {
  ...unused("compilation_time", "compilation_memory", "validation_output", "validation_passes"),
  time_limit: positive,
  memory: positive,
  output: positive,
  code: positive,
  validation_time: positive,
  validation_memory: positive,
};

const shared = {
  ...unused(
    "problem_format_version",
    "uuid",
    "source",
    "source_url",
    "license",
    "rights_owner",
    "keywords",
  ),
  name: z
    .union([scalar, z.record(z.string(), scalar)], "Give the name, or one for each language.")
    .optional(),
  type: wordList
    .pipe(z.array(z.enum(["pass-fail", "scoring", "interactive", "multi-pass", "submit-answer"])))
    .default([]),
  languages: wordList.optional(),
};

const grading = strictMap({
  ...unused("show_test_data_groups"),
  objective: z.enum(["min", "max"]).optional(),
});

const legacySchema = strictMap({
  ...shared,
  ...unused("author"),
  limits: strictMap({
    ...sharedLimits,
    time_multiplier: margin,
    time_safety_margin: margin,
  }).default({}),
  validation: wordList
    .pipe(z.array(z.enum(["default", "custom", "score", "interactive", "multi-pass"])))
    .default([]),
  validator_flags: wordList.default([]),
  grading: grading.optional(),
  scoring: grading.optional(),
});

const currentSchema = strictMap({
  ...shared,
  ...unused("version", "credits", "embargo_until", "allow_file_writing"),
  limits: strictMap({
    ...sharedLimits,
    time_resolution: positive,
    time_multipliers: strictMap({ ac_to_time_limit: margin, time_limit_to_tle: margin }).optional(),
  }).default({}),
  constants: z.record(z.string(), z.union([scalar, z.record(z.string(), scalar)])).default({}),
});

const VERSIONS = new Map<unknown, KattisDetails["version"]>([
  [undefined, "legacy"],
  ["legacy", "legacy"],
  ["legacy-icpc", "legacy"],
  ["2023-07-draft", "2025-09"],
  ["2023-07", "2025-09"],
  ["2025-09-draft", "2025-09"],
  ["2025-09", "2025-09"],
]);

/** problem.yaml, alike for both versions of the format. */
export interface Metadata {
  version: KattisDetails["version"];
  title?: string;
  /** The words of `type`, and of a legacy package's `validation`. */
  traits: Set<string>;
  limits: Partial<
    Record<"memory" | "output" | "code" | "validation_time" | "validation_memory", number>
  >;
  timing: Timing;
  languages?: string[];
  validatorFlags: string[];
  /** By `name` and by `name.variant`. */
  constants: Map<string, string>;
}

type Shared = z.infer<typeof legacySchema> | z.infer<typeof currentSchema>;
type OwnPart = Omit<Metadata, "version" | "title" | "limits" | "languages">;

function legacyPart(path: string, data: z.infer<typeof legacySchema>): OwnPart {
  if ((data.grading ?? data.scoring)?.objective === "min")
    throw unsupported(path, "scores to minimise (objective: min)");
  const { time_multiplier = 5, time_safety_margin = 2 } = data.limits;
  return {
    traits: new Set([...data.type, ...data.validation]),
    timing: { resolutionMs: 1000, lowerMargin: time_multiplier, upperMargin: time_safety_margin },
    validatorFlags: data.validator_flags,
    constants: new Map(),
  };
}

/** A plain constant is short for one whose only variant is `value`, which `name` alone gives. */
function constantsByKey(
  constants: z.infer<typeof currentSchema>["constants"],
): Map<string, string> {
  const byKey = new Map<string, string>();
  for (const [name, value] of Object.entries(constants)) {
    const variants = typeof value === "object" ? value : { value };
    for (const [variant, text] of Object.entries(variants)) {
      byKey.set(`${name}.${variant}`, String(text));
      if (variant === "value") byKey.set(name, String(text));
    }
  }
  return byKey;
}

function currentPart({ type, limits, constants }: z.infer<typeof currentSchema>): OwnPart {
  const { ac_to_time_limit = 2, time_limit_to_tle = 1.5 } = limits.time_multipliers ?? {};
  const resolutionMs = (limits.time_resolution ?? 1) * 1000;
  return {
    traits: new Set(type),
    timing: { resolutionMs, lowerMargin: ac_to_time_limit, upperMargin: time_limit_to_tle },
    validatorFlags: [],
    constants: constantsByKey(constants),
  };
}

/** Rounds up, but not for the error of binary fractions: 1.1 s is 1100 ms. */
const wholeMilliseconds = (seconds: number): number =>
  Math.ceil(Number((seconds * 1000).toFixed(6)));

function combineParts(
  path: string,
  version: Metadata["version"],
  data: Shared,
  own: OwnPart,
): Metadata {
  for (const trait of ["multi-pass", "submit-answer"])
    if (own.traits.has(trait)) throw unsupported(path, `${trait} problems`);
  if (own.traits.has("pass-fail") && own.traits.has("scoring"))
    throw packageError(path, "type cannot be both pass-fail and scoring", "Keep one of them.");
  const { name, limits, languages } = data;
  const title = typeof name === "object" ? (name.en ?? Object.values(name)[0]) : name;
  return {
    ...own,
    version,
    limits,
    title: title?.toString(),
    timing: {
      ...own.timing,
      givenMs: limits.time_limit && wholeMilliseconds(limits.time_limit),
    },
    languages: languages?.includes("all") ? undefined : languages,
  };
}

export function readMetadata(path: string): Metadata {
  const data = readYamlData(path);
  const named = (data as Record<string, unknown>).problem_format_version;
  const version = VERSIONS.get(named);
  if (!version)
    throw unsupported(
      path,
      `problem_format_version ${JSON.stringify(named)}`,
      "Use legacy or 2025-09.",
    );
  if (version === "legacy") {
    const legacy = checkShape(path, data, legacySchema);
    return combineParts(path, version, legacy, legacyPart(path, legacy));
  }
  // Constants are read as text: 1.0 must not become 1, nor a long integer be rounded.
  const { constants } = readYamlData(path, { schema: "failsafe" }) as Record<string, unknown>;
  const current = checkShape(
    path,
    { ...(data as object), constants: constants || undefined },
    currentSchema,
  );
  return combineParts(path, version, current, currentPart(current));
}
