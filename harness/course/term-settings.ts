import { z } from "zod";
import { dateAndTime, gracePeriod, type LatePenalty, latePenalty } from "./quantities.ts";
import { strictMap } from "./shape.ts";
import { names, text } from "./values.ts";

/** What late work costs. */
export interface LateRule {
  cost: LatePenalty;
  /** The cost is due for each one begun. Left out, it is due once. */
  per?: "day" | "hour";
  graceMs: number;
  atMost?: LatePenalty | undefined;
}

const RULE_FORM = "Give 10% or 5 points, or keys such as { perDay: 10%, grace: 15min }.";

const ruleKeys = strictMap({
  perDay: latePenalty.optional().describe("For each day begun"),
  perHour: latePenalty.optional().describe("For each hour begun"),
  once: latePenalty.optional().describe("However late the work is"),
  grace: gracePeriod.optional().describe("Work that is no later than this counts as on time"),
  atMost: latePenalty.optional().describe("The largest penalty"),
}).refine(
  ({ perDay, perHour, once }) => [perDay, perHour, once].filter(Boolean).length === 1,
  "Give one of perDay, perHour and once.",
);

// Both forms are told apart by their type first, so that a fault gets its own form's remedy.
const lateRule = z
  .union([z.number(), z.string(), ruleKeys], { error: RULE_FORM })
  .transform((value, context): LateRule => {
    if (typeof value === "object") {
      const { perDay, perHour, once = { points: 0 }, grace: graceMs = 0, atMost } = value;
      if (perDay) return { cost: perDay, per: "day", graceMs, atMost };
      if (perHour) return { cost: perHour, per: "hour", graceMs, atMost };
      return { cost: once, graceMs, atMost };
    }
    const { data: cost, error } = latePenalty.safeParse(value);
    if (cost) return { cost, graceMs: 0 };
    context.issues.push({ code: "custom", message: error?.issues[0]?.message, input: value });
    return z.NEVER;
  });

/** The runtime also takes abbreviations, but reads BST as Bangladesh, and EST as without summer. */
function isTimeZone(name: string): boolean {
  if (!/\/|^(UTC|GMT)$/i.test(name)) return false;
  try {
    new Intl.DateTimeFormat("en", { timeZone: name });
    return true;
  } catch {
    return false;
  }
}

const groupSize = z
  .int("Give a whole number, such as 2 for pairs.")
  .min(1, "Give 1 or more.")
  .optional()
  .describe("The most students who hand in together, by a roster's `group`. Default 6");

const assignment = strictMap({
  problems: names.refine((ids) => ids.length > 0, "Name at least one problem."),
  due: dateAndTime.optional().describe("Such as 2026-10-05 23:59. A date alone lasts all day"),
  latePenalty: lateRule.optional().describe("In place of the course's"),
  gradebookColumn: text.optional().describe("The heading of the column that takes its total"),
  groupSize,
});

/** The keys of course.yaml that say what is due when. */
export const termKeys = {
  timeZone: text
    .refine(isTimeZone, "Name a region and a city, such as Europe/Lisbon or America/New_York.")
    .optional()
    .describe("Of the deadlines, and of times of hand-in that have no offset"),
  latePenalty: lateRule.optional().describe("Of the score earned on each late problem"),
  groupSize,
  assignments: z.record(z.string(), assignment).optional().describe("By id"),
};

export type TermSettings = z.output<z.ZodObject<typeof termKeys>>;
