// Reads the times of a class together, since one date may show how the others are meant.
import {
  DATE_ORDERS,
  type DateOrder,
  type DateReading,
  distinctReadings,
  readDate,
} from "../../common/dates/read-date.ts";
import { DAY_MS } from "../../common/dates/time-of-day.ts";
import { groupBy } from "../../common/lists.ts";
import type { WrittenTime } from "../../submissions/types.ts";

export interface ClassTimes {
  readingsOf(time: WrittenTime): DateReading[];
  warnings: string[];
}

const HALF_YEAR_MS = 183 * DAY_MS;

const yearOf = ({ clockMs }: DateReading): number => new Date(clockMs).getUTCFullYear();

/**
 * The deadline shows which number of 25/10/26 is the year. It is never asked which is the month,
 * since that would take work for punctual because it should have been.
 */
function withLikelyYear(readings: DateReading[], due: DateReading): DateReading[] {
  const likely = readings.filter((reading) =>
    reading.order === "year"
      ? Math.abs(reading.clockMs - due.clockMs) <= HALF_YEAR_MS
      : Math.abs(yearOf(reading) - yearOf(due)) <= 1,
  );
  return likely.length > 0 ? likely : readings;
}

/** 05-Oct-26 says nothing of how 05/10/26 is meant. */
const styleOf = ({ text, source }: WrittenTime): string => `${source} ${/\p{L}{3}/u.test(text)}`;

const hasDots = ({ text }: WrittenTime): boolean => /^\d\d?\. ?\d\d?\. ?\d/.test(text);

/** The one order that all the dates can have, and what shows it. */
function sharedOrder(
  readings: Map<WrittenTime, DateReading[]>,
): { order: DateOrder; evidence: string } | undefined {
  const ordered = [...readings].filter(([, own]) => own.some(({ order }) => order));
  const possible = DATE_ORDERS.filter((order) =>
    ordered.every(([, own]) => own.some((reading) => reading.order === order)),
  );
  const [order, rival] = possible;
  if (order && !rival) {
    const [witness] = ordered.find(([, own]) => own.length === 1) ?? [];
    return { order, evidence: witness ? `"${witness.text}" shows` : "the others show" };
  }
  const isDayFirst = order === "day" && ordered.every(([time]) => hasDots(time));
  return isDayFirst ? { order, evidence: "is usual with dots" } : undefined;
}

export function readTimes(times: WrittenTime[], due: DateReading): ClassTimes {
  const settled = new Map<WrittenTime, DateReading[]>();
  const warnings: string[] = [];
  for (const alike of groupBy(new Set(times), styleOf).values()) {
    const readings = new Map(alike.map((time) => [time, withLikelyYear(readDate(time.text), due)]));
    const shared = sharedOrder(readings);
    for (const [time, own] of readings) {
      const fitting = own.filter(({ order }) => !shared || !order || order === shared.order);
      settled.set(time, distinctReadings(fitting));
    }
    const [example] = [...readings].find(([, own]) => distinctReadings(own).length > 1) ?? [];
    if (!shared || !example) continue;
    warnings.push(
      `${example.source}: dates such as "${example.text}" were read with the ${shared.order} ` +
        `first, as ${shared.evidence}.`,
    );
  }
  return { readingsOf: (time) => settled.get(time) ?? [], warnings };
}
