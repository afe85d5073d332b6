// When a group first handed in work that several of its members handed in.
import { DATE_ORDERS, type DateOrder, readDate } from "../../common/dates/read-date.ts";
import { MINUTE_MS } from "../../common/dates/time-of-day.ts";
import type { Handin, WrittenTime } from "../../submissions/types.ts";

export type HandinTime = Pick<Handin, "late" | "submitted">;

/**
 * The earliest time, if the dates are in this order. None if they cannot be, and all if their
 * zones cannot be compared.
 */
function earliestIn(order: DateOrder, times: WrittenTime[]): WrittenTime[] {
  const readings = times.flatMap(
    ({ text }) => readDate(text).find((each) => (each.order ?? order) === order) ?? [],
  );
  if (readings.length < times.length) return [];
  const zones = readings.map((each) => (each.offsetMinutes === undefined ? each.zoneName : "UTC"));
  if (new Set(zones).size > 1) return times;
  const instants = readings.map((each) => each.clockMs - (each.offsetMinutes ?? 0) * MINUTE_MS);
  const first = instants.indexOf(Math.min(...instants));
  return times.slice(first, first + 1);
}

/** It keeps every time that may be the earliest, so that a doubt leaves the penalty open. */
export function firstHandinOf(handins: HandinTime[]): HandinTime {
  const times = [...new Set(handins.flatMap(({ submitted = [] }) => submitted))];
  const earliest = new Set(DATE_ORDERS.flatMap((order) => earliestIn(order, times)));
  const submitted = earliest.size > 0 ? [...earliest] : times;
  const isFirst = (handin: HandinTime): boolean =>
    times.length === 0 || submitted.some((time) => handin.submitted?.includes(time));
  const firsts = handins.filter(isFirst);
  const { late } = firsts.find((handin) => !handin.late) ?? firsts[0] ?? {};
  return { late, submitted: submitted.length > 0 ? submitted : undefined };
}
