// What a delay costs. It is counted in periods: days or hours begun, or one for a flat penalty.
import { HOUR_MS } from "../../common/dates/time-of-day.ts";
import { counted } from "../../common/words.ts";
import type { LateRule } from "../../course/term-settings.ts";
import type { SubmissionResult } from "../../record/schema.ts";
import type { Amount } from "../../record/term.ts";
import { flatPenalty } from "../adjust.ts";
import type { Deadline } from "./deadline.ts";

const EVERYTHING_PERCENT = 100;

/** Grace forgives a short delay. A longer one is counted from the deadline itself. */
export function periodsLate(instant: number, deadline: Deadline, rule?: LateRule): number {
  if (instant <= deadline.endAfter(rule?.graceMs ?? 0)) return 0;
  if (rule?.per === "day") return deadline.daysBegun(instant);
  return rule?.per === "hour" ? deadline.lengthsBegun(instant, HOUR_MS) : 1;
}

const sizeOf = (amount: Amount): number => ("points" in amount ? amount.points : amount.percent);

const show = (amount: Amount): string =>
  "points" in amount ? counted(amount.points, "point") : `${amount.percent}% of the score`;

/** In the unit of the rule's cost. A cap in the other unit has to wait for the score. */
export function costOf(periods: number, { cost, per, atMost }: LateRule): number {
  if (sizeOf(cost) === 0) return 0;
  const isShare = "percent" in cost;
  const cap = atMost && "percent" in atMost === isShare ? sizeOf(atMost) : Number.POSITIVE_INFINITY;
  const total = sizeOf(cost) * (per ? periods : Math.min(periods, 1));
  return Math.min(total, cap, isShare ? EVERYTHING_PERCENT : cap);
}

export function penaltyFor(periods: number, rule: LateRule): SubmissionResult["latePenalty"] {
  const { cost, per, atMost } = rule;
  if (!per) return { ...flatPenalty(cost), ...(atMost && { atMost }) };
  const total = costOf(periods, rule);
  const cap = atMost ? `, at most ${show(atMost)}` : "";
  return {
    cost: "percent" in cost ? { percent: total } : { points: total },
    ...(atMost && { atMost }),
    reason: `${counted(periods, per)} late, at ${show(cost)} for each ${per} begun${cap}`,
  };
}
