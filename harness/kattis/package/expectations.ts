import { minimatch } from "minimatch";
import { z } from "zod";
import { checkShape, strictMap } from "../../course/shape.ts";
import { readYamlData } from "../../course/yaml.ts";
import { wordList } from "./metadata.ts";
import type { ProgramChoices } from "./programs.ts";
import type { Expectation, KattisDetails } from "./types.ts";

/** Whether a glob matches the path or a folder above it. Without a glob, every path is covered. */
export const globCovers = (glob: string | undefined, path: string): boolean =>
  glob === undefined ||
  path
    .split("/")
    .some((_, index, parts) =>
      minimatch(parts.slice(0, index + 1).join("/"), glob.replace(/\/$/, "")),
    );

const verdicts = wordList.pipe(z.array(z.enum(["AC", "WA", "TLE", "RTE"])));

const demandKeys = {
  permitted: verdicts,
  required: verdicts,
  score: z
    .union(
      [z.number(), z.tuple([z.number(), z.number()])],
      "Give a number, or a range such as [10, 20].",
    )
    .transform((score): [number, number] => (Array.isArray(score) ? score : [score, score])),
  message: z.coerce.string(),
  use_for_time_limit: z.literal([true, false, "lower", "upper"]),
};
const demandSchema = strictMap(demandKeys).partial();
const ruleSchema = strictMap({
  ...demandKeys,
  language: z.string(),
  entrypoint: z.string(),
  authors: z.unknown(),
  model_solution: z.boolean(),
}).partial();

type Demand = z.infer<typeof demandSchema> & Pick<Expectation, "partial">;

/** What submissions.yaml says under one glob. */
export interface Rule extends ProgramChoices, Demand {
  /** By a glob over cases and groups. */
  parts?: Record<string, Demand>;
}

const DEFAULT_RULES: Record<KattisDetails["version"], Record<string, Rule>> = {
  legacy: {
    accepted: { permitted: ["AC"] },
    partially_accepted: { partial: true },
    wrong_answer: { permitted: ["AC", "WA"], required: ["WA"], use_for_time_limit: false },
    time_limit_exceeded: { permitted: ["AC", "WA", "TLE"], required: ["TLE"] },
    run_time_error: { required: ["RTE"] },
  },
  "2025-09": {
    accepted: { permitted: ["AC"] },
    partially_accepted: { partial: true },
    rejected: { required: ["RTE", "TLE", "WA"] },
    wrong_answer: { permitted: ["AC", "WA"], required: ["WA"] },
    time_limit_exceeded: { permitted: ["AC", "TLE"], required: ["TLE"] },
    run_time_error: { permitted: ["AC", "RTE"], required: ["RTE"] },
    brute_force: { permitted: ["AC", "RTE", "TLE"], required: ["RTE", "TLE"] },
  },
};

/** Any key that is not a setting and holds a map is a glob over cases. */
function parseRule(path: string, glob: string, written: Record<string, unknown> = {}): Rule {
  const isPart = ([key, value]: [string, unknown]): boolean =>
    !(key in ruleSchema.shape) && typeof value === "object" && !Array.isArray(value);
  const check = <T>(entries: [string, unknown][], schema: z.ZodType<T>): T | undefined =>
    checkShape(path, { [glob]: Object.fromEntries(entries) }, z.record(z.string(), schema))[glob];
  const entries = Object.entries(written);
  const own = check(
    entries.filter((pair) => !isPart(pair)),
    ruleSchema,
  );
  return { ...own, parts: check(entries.filter(isPart), z.record(z.string(), demandSchema)) };
}

export function readRules(
  path: string,
  fillConstants: (text: string) => string,
): Map<string, Rule> {
  const schema = z.record(z.string(), z.record(z.string(), z.unknown()).optional());
  const entries = Object.entries(
    checkShape(path, readYamlData(path, { rewrite: fillConstants }), schema),
  );
  return new Map(entries.map(([glob, written]) => [glob, parseRule(path, glob, written)]));
}

/** A rule under a folder's bare name changes its default, key by key. Any other rule is added. */
export function withDefaults(
  given: Map<string, Rule>,
  version: KattisDetails["version"],
): Map<string, Rule> {
  const rules = new Map(Object.entries(DEFAULT_RULES[version]));
  for (const [glob, rule] of given) rules.set(glob, { ...rules.get(glob), ...rule });
  return rules;
}

/** A submission that may not time out bounds the limit from below, and one that must from above. */
function impliedBound({ permitted, required, use_for_time_limit }: Demand): Expectation["bound"] {
  if (use_for_time_limit === false) return undefined;
  if (permitted && !permitted.includes("TLE")) return "lower";
  return required?.length === 1 && required[0] === "TLE" ? "upper" : undefined;
}

function expectationsOfDemand(demand: Demand, cases?: string): Expectation[] {
  const { permitted, required, score, message, partial, use_for_time_limit: use } = demand;
  const bound = impliedBound(demand);
  const stated = [permitted, required, score, message, partial].some(
    (value) => value !== undefined,
  );
  const expectations: Expectation[] = stated
    ? [{ cases, permitted, required, score, message, partial, bound }]
    : [];
  if (use === "lower") expectations.push({ cases, permitted: ["AC", "WA", "RTE"], bound: use });
  if (use === "upper") expectations.push({ cases, required: ["TLE"], bound: use });
  return expectations;
}

export const expectationsOf = (rule: Rule): Expectation[] => [
  ...expectationsOfDemand(rule),
  ...Object.entries(rule.parts ?? {}).flatMap(([cases, demand]) =>
    expectationsOfDemand(
      { use_for_time_limit: rule.use_for_time_limit === false ? false : undefined, ...demand },
      cases,
    ),
  ),
];
