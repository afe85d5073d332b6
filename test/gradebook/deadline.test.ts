import fc from "fast-check";
import { expect, test } from "vitest";
import { readSureDate } from "../../harness/common/dates/read-date.ts";
import { periodsLate } from "../../harness/gradebook/lateness/cost.ts";
import { Deadline } from "../../harness/gradebook/lateness/deadline.ts";

const [MINUTE, HOUR, DAY] = [60_000, 3_600_000, 86_400_000];

/** Changes of the clocks: by an hour, at midnight, and by half an hour. */
const changes = [
  ["Europe/Lisbon", "2026-03-29T01:00Z"],
  ["Europe/Lisbon", "2026-10-25T01:00Z"],
  ["America/New_York", "2026-03-08T07:00Z"],
  ["America/New_York", "2026-11-01T06:00Z"],
  ["America/Santiago", "2025-04-06T03:00Z"],
  ["America/Santiago", "2025-09-07T04:00Z"],
  ["Australia/Lord_Howe", "2026-04-04T15:00Z"],
  ["Australia/Lord_Howe", "2026-10-03T15:30Z"],
].map(([timeZone, at]) => {
  // Swedish writes 2026-10-25 01:30. The runtime's clock is the oracle.
  const format = new Intl.DateTimeFormat("sv", {
    timeZone,
    dateStyle: "short",
    timeStyle: "short",
  });
  return { timeZone, at: Date.parse(at), clockAt: (instant) => format.format(instant) };
});

const change = fc.constantFrom(...changes);
const minutesAround = fc.oneof(
  fc.integer({ min: -150, max: 150 }),
  fc.integer({ min: -4000, max: 4000 }),
);
const asUtc = (clock) => Date.parse(`${clock.replace(" ", "T")}Z`);

test("a time on the clock is read as each instant that shows it", () => {
  const property = fc.property(change, minutesAround, ({ timeZone, at, clockAt }, minutes) => {
    const instant = at + minutes * MINUTE;
    const clock = clockAt(instant);
    const same = [-60, -30, 0, 30, 60]
      .map((shift) => instant + shift * MINUTE)
      .filter((other) => clockAt(other) === clock);
    const deadline = new Deadline(readSureDate(clock), timeZone);
    expect(deadline.spanOf(readSureDate(clock))).toEqual({
      earliest: same[0],
      latest: same.at(-1),
    });
    expect(deadline.end).toBe(same.at(-1) + MINUTE - 1);
    expect(Date.parse(deadline.show(instant))).toBe(instant);
  });
  fc.assert(property, { numRuns: 300 });
});

test("across a change of the clocks, days follow the calendar and hours do not", () => {
  const property = fc.property(
    change,
    fc.integer({ min: 0, max: 3 }),
    fc.constantFrom("09:00", "17:30", "22:59"),
    minutesAround,
    ({ timeZone, at, clockAt }, daysBefore, time, minutes) => {
      const due = `${clockAt(at - daysBefore * DAY).slice(0, 10)} ${time}`;
      const deadline = new Deadline(readSureDate(due), timeZone);
      const instant = at + minutes * MINUTE;
      const days = Math.max(0, Math.ceil((asUtc(clockAt(instant)) - asUtc(due)) / DAY));
      expect(periodsLate(instant, deadline, { per: "day", graceMs: 0 })).toBe(days);
      const dueInstant = Date.parse(deadline.iso);
      expect(clockAt(dueInstant)).toBe(due);
      const hours = Math.max(0, Math.ceil((instant - dueInstant) / HOUR));
      expect(periodsLate(instant, deadline, { per: "hour", graceMs: 0 })).toBe(hours);
    },
  );
  fc.assert(property, { numRuns: 500 });
});

test("later work never costs less, even if the deadline lies in the change", () => {
  const property = fc.property(
    change,
    fc.integer({ min: -3, max: 0 }),
    fc.integer({ min: -90, max: 90 }),
    minutesAround,
    fc.constantFrom(0, 15 * MINUTE, DAY),
    ({ timeZone, at, clockAt }, days, dueMinutes, minutes, graceMs) => {
      const clockMs = asUtc(clockAt(at - MINUTE)) + days * DAY + dueMinutes * MINUTE;
      const deadline = new Deadline({ clockMs, unitMs: MINUTE }, timeZone);
      const [first, next] = [minutes, minutes + 30].map((each) =>
        periodsLate(at + each * MINUTE, deadline, { per: "day", graceMs }),
      );
      expect(next).toBeGreaterThanOrEqual(first);
      if (first > 0) expect(next - first).toBeLessThanOrEqual(1);
    },
  );
  fc.assert(property, { numRuns: 300 });
});

test.each([
  ["a day of 25 hours is one day", "2026-10-24 23:59", "2026-10-25T23:59Z", 1],
  ["a day of 23 hours is over", "2026-03-28 23:59", "2026-03-29T23:00Z", 2],
  ["a skipped deadline comes after the change", "2026-03-29 01:30", "2026-03-29T01:30Z", 0],
  ["a date alone lasts all day", "2026-10-05", "2026-10-05T22:59:59Z", 0],
  ["and no longer", "2026-10-05", "2026-10-05T23:00Z", 1],
  ["an offset outranks the zone", "2026-10-05 23:59-12:00", "2026-10-06T11:59Z", 0],
])("in Lisbon, %s", (_, due, submitted, days) => {
  expect(new Deadline(readSureDate(due), "Europe/Lisbon").daysBegun(Date.parse(submitted))).toBe(
    days,
  );
});
