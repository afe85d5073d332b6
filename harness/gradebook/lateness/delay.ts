// How late one hand-in is. What is known gives the fewest and the most periods that it can be.
import type { DateReading } from "../../common/dates/read-date.ts";
import { DAY_MS } from "../../common/dates/time-of-day.ts";
import type { LateRule } from "../../course/term-settings.ts";
import { periodsLate } from "./cost.ts";
import type { Deadline } from "./deadline.ts";

/** Why a time of hand-in is not known to the minute. */
export type Vagueness =
  | "noDeadline"
  | "noTime"
  | "unreadable"
  | "ambiguous"
  | "severalTimes"
  | "dateAlone"
  | "noZone"
  | "otherZone"
  | "clockChange"
  | "severalAssignments";

export interface Evidence {
  rule: LateRule | undefined;
  /** The student's own. */
  deadline: Deadline | undefined;
  isExtended: boolean;
  /** The readings of each time that is given for the hand-in. */
  times: DateReading[][];
  /** The time is also that of another assignment's work, so this may have come before. */
  isTimeShared: boolean;
  /** By the learning system or the roster, which know no grace and no extension of ours. */
  isMarkedLate: boolean;
  /** By an override. */
  isRuledLate: boolean;
}

export interface Delay {
  fewest: number;
  most: number;
  /** When it was handed in, if that is known. */
  instant?: number;
  vagueness?: Vagueness;
}

const UNBOUNDED = Number.POSITIVE_INFINITY;

function vaguenessOf({ times, isTimeShared }: Evidence, deadline: Deadline): Vagueness {
  if (times.some((readings) => readings.length > 1)) return "ambiguous";
  if (isTimeShared) return "severalAssignments";
  if (new Set(times.flat().map(({ clockMs }) => clockMs)).size > 1) return "severalTimes";
  if (times.flat().some(({ unitMs }) => unitMs === DAY_MS)) return "dateAlone";
  if (times.flat().some((each) => deadline.isInOtherZone(each))) return "otherZone";
  return times.flat().some((each) => deadline.lacksZoneFor(each)) ? "noZone" : "clockChange";
}

function delayByTimes(evidence: Evidence): Delay {
  const { rule, deadline, times, isTimeShared, isMarkedLate } = evidence;
  if (!deadline || times.length === 0) {
    const vagueness = deadline ? "noTime" : "noDeadline";
    return { fewest: 0, most: isMarkedLate ? UNBOUNDED : 0, vagueness };
  }
  if (times.some((readings) => readings.length === 0))
    return { fewest: 0, most: UNBOUNDED, vagueness: "unreadable" };
  const spans = times.flat().map((reading) => deadline.spanOf(reading));
  const earliest = Math.min(...spans.map((span) => span.earliest));
  const latest = Math.max(...spans.map((span) => span.latest));
  const fewest = isTimeShared ? 0 : periodsLate(earliest, deadline, rule);
  const most = periodsLate(latest, deadline, rule);
  if (earliest === latest && !isTimeShared) return { fewest, most, instant: latest };
  return { fewest, most, vagueness: vaguenessOf(evidence, deadline) };
}

export function delayOf(evidence: Evidence): Delay {
  const { rule, isExtended, isMarkedLate, isRuledLate, isTimeShared } = evidence;
  const delay = delayByTimes(evidence);
  if (isRuledLate && delay.most === 0)
    return { fewest: 1, most: UNBOUNDED, vagueness: evidence.deadline ? "noTime" : "noDeadline" };
  const doesMarkHold = isMarkedLate && !isExtended && !rule?.graceMs && !isTimeShared;
  const isSurelyLate = isRuledLate || (doesMarkHold && delay.most > 0);
  return isSurelyLate ? { ...delay, fewest: Math.max(1, delay.fewest) } : delay;
}
