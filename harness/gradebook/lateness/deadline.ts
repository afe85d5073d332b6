// A deadline on the course's clock. Only this file reckons with time zones.
import { DateTime, FixedOffsetZone, IANAZone, type Zone } from "luxon";
import type { DateReading } from "../../common/dates/read-date.ts";
import { DAY_MS, HOUR_MS, MINUTE_MS } from "../../common/dates/time-of-day.ts";
import { memoised } from "../../common/memo.ts";
import { isZoneCalled } from "./zone-names.ts";

/** The first and the last instant that something can be, in milliseconds since 1970. */
export interface Span {
  earliest: number;
  latest: number;
}

/** No clock on earth is further from UTC. */
const LARGEST_OFFSET_MS = 14 * HOUR_MS;

const spanOver = (instants: number[]): Span => ({
  earliest: Math.min(...instants),
  latest: Math.max(...instants),
});

export class Deadline {
  /** The last instant that is on time: 23:59 lasts a minute, and a date alone lasts a day. */
  readonly end: number;
  readonly #due: DateReading;
  readonly #zone: Zone;
  /** Without a zone, times are compared as they are written. */
  readonly #isZoneKnown: boolean;
  readonly #offsets = new Map<number, number>();

  constructor(due: DateReading, timeZone: string | undefined) {
    const { clockMs, unitMs, offsetMinutes } = due;
    this.#due = due;
    this.#zone = timeZone
      ? IANAZone.create(timeZone)
      : FixedOffsetZone.instance(offsetMinutes ?? 0);
    this.#isZoneKnown = timeZone !== undefined || offsetMinutes !== undefined;
    this.end = this.#whenClockShows(clockMs + unitMs - 1, offsetMinutes).latest;
  }

  /** As it was written, in ISO 8601. */
  get iso(): string {
    return this.show(this.end + 1 - Math.min(this.#due.unitMs, MINUTE_MS));
  }

  show(instant: number): string {
    const options = { suppressMilliseconds: true, includeOffset: this.#isZoneKnown };
    return DateTime.fromMillis(instant, { zone: this.#zone }).toISO(options) ?? "";
  }

  /** Whether the time has an offset that the deadline cannot be compared with. */
  lacksZoneFor({ offsetMinutes }: DateReading): boolean {
    return offsetMinutes !== undefined && !this.#isZoneKnown;
  }

  /** Whether the time names a zone that is not the course's at that time of the year. */
  isInOtherZone(reading: DateReading): boolean {
    return reading.zoneName !== undefined && this.#instantsInNamedZone(reading).length === 0;
  }

  spanOf(reading: DateReading): Span {
    const { clockMs, unitMs, offsetMinutes } = reading;
    if (this.isInOtherZone(reading)) {
      const margin = LARGEST_OFFSET_MS * (this.#isZoneKnown ? 1 : 2);
      return { earliest: clockMs - margin, latest: clockMs + margin };
    }
    if (reading.zoneName) return spanOver(this.#instantsInNamedZone(reading));
    const lastClockMs = unitMs === DAY_MS ? clockMs + DAY_MS - 1 : clockMs;
    const margin = this.lacksZoneFor(reading) ? LARGEST_OFFSET_MS : 0;
    return {
      earliest: this.#whenClockShows(clockMs, offsetMinutes).earliest - margin,
      latest: this.#whenClockShows(lastClockMs, offsetMinutes).latest + margin,
    };
  }

  /** The last instant of a grace period. Its whole days are days of the calendar. */
  endAfter(graceMs: number): number {
    return this.#daysLater(Math.floor(graceMs / DAY_MS)) + (graceMs % DAY_MS);
  }

  /** Without a zone, this machine's clock stands in for the course's. */
  hasPassed(now: Date, graceMs: number): boolean {
    const localShift = this.#isZoneKnown ? 0 : -now.getTimezoneOffset() * MINUTE_MS;
    return now.getTime() + localShift > this.endAfter(graceMs);
  }

  /** A day ends when the clock next shows the deadline's time, be that after 23 hours or 25. */
  daysBegun(instant: number): number {
    let days = Math.max(0, Math.floor((instant - this.end) / DAY_MS) - 1);
    while (instant > this.#daysLater(days)) days++;
    return days;
  }

  /** How many lengths of time, such as hours, have begun since the deadline. */
  lengthsBegun(instant: number, lengthMs: number): number {
    return Math.max(0, Math.ceil((instant - this.end) / lengthMs));
  }

  #daysLater(days: number): number {
    if (days === 0) return this.end;
    const { clockMs, unitMs, offsetMinutes } = this.#due;
    const endClockMs =
      offsetMinutes === undefined ? clockMs + unitMs - 1 : this.end + this.#offsetAt(this.end);
    return this.#whenClockShows(endClockMs + days * DAY_MS).latest;
  }

  #instantsInNamedZone({ clockMs, zoneName }: DateReading): number[] {
    if (!zoneName || this.#zone.isUniversal) return [];
    const { earliest, latest } = this.#whenClockShows(clockMs);
    return [earliest, latest].filter((each) => isZoneCalled(zoneName, this.#zone.name, each));
  }

  #offsetAt(instant: number): number {
    return memoised(this.#offsets, instant, () => this.#zone.offset(instant) * MINUTE_MS);
  }

  /** A time that a change of the clocks repeats or skips may be meant by either offset. */
  #whenClockShows(clockMs: number, offsetMinutes?: number): Span {
    if (offsetMinutes !== undefined) {
      const instant = clockMs - offsetMinutes * MINUTE_MS;
      return { earliest: instant, latest: instant };
    }
    const around = [clockMs - DAY_MS, clockMs + DAY_MS];
    const candidates = around.map((instant) => clockMs - this.#offsetAt(instant));
    const real = candidates.filter((instant) => instant + this.#offsetAt(instant) === clockMs);
    return spanOver(real.length > 0 ? real : candidates);
  }
}
