// Reads a date as people, spreadsheets and learning systems write it. It never chooses: text that
// can mean several times gives them all, and text with a part that is not understood gives none.
import { meaningsOfWords } from "./date-words.ts";
import { DAY_MS, SECOND_MS, splitOffTime } from "./time-of-day.ts";

/** Which part comes first, where the text alone does not show it. */
export const DATE_ORDERS = ["day", "month", "year"] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

/** One meaning of a date. */
export interface DateReading {
  /** What the clock showed, counted as though it were a clock in UTC. */
  clockMs: number;
  /** How long the text holds from then: a second, a minute, or for a date alone a day. */
  unitMs: number;
  /** From UTC, if it was written. */
  offsetMinutes?: number;
  /** Such as EDT, if it was written. */
  zoneName?: string;
  order?: DateOrder;
}

interface Day {
  year: string;
  month: string;
  day: string;
  order?: DateOrder;
}

const LONGEST_TEXT = 100;
const CENTURY = 2000;
const SPREADSHEET_DAY_ZERO_MS = Date.UTC(1899, 11, 30);

const normalised = (text: string): string =>
  text
    .normalize("NFKC")
    .toLowerCase()
    .replace(/\p{Cf}/gu, "")
    .replace(/[‐-―−]/g, "-")
    .replace(/\s+/g, " ")
    .trim()
    .replace(/^(\d{4})(\d\d)(\d\d)(?=$|[t ])/, "$1-$2-$3")
    .replace(
      /(?<=\d)t(\d\d)(\d\d)(\d\d)?(?=$|[-+z])/,
      (_, ...clock) => ` ${clock.slice(0, 3).filter(Boolean).join(":")}`,
    )
    .replace(/(?<=\d)t(?=\d)/, " ")
    .replace(/(\d{4}) ?[年년] ?(\d+) ?[月월] ?(\d+) ?[日일]/, "$1-$2-$3 ")
    .replace(/(\d+) ?[時时시] ?(\d\d) ?[分분]/, " $1:$2")
    .replace(/(?<=\d)(st|nd|rd|th|er)\b/, "");

/** A spreadsheet counts days, and Unix counts seconds or milliseconds. */
function readCount(text: string): DateReading | undefined {
  if (/^1\d{9}(\d{3})?$/.test(text)) {
    const clockMs = Number(text.slice(0, 10)) * SECOND_MS;
    return { clockMs, unitMs: SECOND_MS, offsetMinutes: 0 };
  }
  const [, days, decimals = ""] = /^([3-6]\d{4})(?:[.,](\d+))?$/.exec(text) ?? [];
  if (!days) return undefined;
  const clockMs = SPREADSHEET_DAY_ZERO_MS + Number(`${days}.${decimals}`) * DAY_MS;
  if (/^0*$/.test(decimals)) return { clockMs, unitMs: DAY_MS };
  return { clockMs: Math.round(clockMs / SECOND_MS) * SECOND_MS, unitMs: SECOND_MS };
}

function daysOfNumbers([first = "", second = "", third = "", extra]: string[]): Day[] {
  if (extra || !third) return [];
  if (first.length > 2) return [{ year: first, month: second, day: third }];
  return [
    { order: "day", day: first, month: second, year: third },
    { order: "month", month: first, day: second, year: third },
    { order: "year", year: first, month: second, day: third },
  ];
}

function daysInMonth(month: string, [first = "", second = "", extra]: string[]): Day[] {
  if (extra || !second) return [];
  if (first.length > 2) return [{ year: first, month, day: second }];
  if (second.length > 2) return [{ year: second, month, day: first }];
  return [
    { order: "day", day: first, month, year: second },
    { order: "year", year: first, month, day: second },
  ];
}

/** Undefined for a day that no calendar has. */
function midnightOf({ year, month, day }: Day): Date | undefined {
  if (!/^(\d\d|[12]\d{3})$/.test(year) || month.length > 2 || day.length > 2) return undefined;
  const fullYear = Number(year) + (year.length === 2 ? CENTURY : 0);
  const date = new Date(Date.UTC(fullYear, Number(month) - 1, Number(day)));
  const exists = date.getUTCMonth() === Number(month) - 1 && date.getUTCDate() === Number(day);
  return exists ? date : undefined;
}

/** The readings that differ in time. */
export function distinctReadings(readings: DateReading[]): DateReading[] {
  const keyOf = ({ clockMs, offsetMinutes, zoneName }: DateReading): string =>
    `${clockMs} ${offsetMinutes ?? zoneName}`;
  return [...new Map(readings.map((each) => [keyOf(each), each])).values()];
}

/** All that a date, with or without a time, can mean. Two orders may give the same time. */
export function readDate(written: string): DateReading[] {
  if (written.length > LONGEST_TEXT) return [];
  const text = normalised(written);
  const count = readCount(text);
  if (count) return [count];
  const parts = splitOffTime(text);
  if (!parts) return [];
  const { sinceMidnightMs, ...time } = parts.time;
  const numbers = parts.date.match(/\d+/g) ?? [];
  const candidates = meaningsOfWords(parts.date).flatMap(({ month, weekday }) => {
    const days = month ? daysInMonth(String(month), numbers) : daysOfNumbers(numbers);
    return days.flatMap(({ order, ...day }) => {
      const midnight = midnightOf(day);
      if (!midnight) return [];
      const clockMs = midnight.getTime() + sinceMidnightMs;
      const reading: DateReading = { clockMs, ...time, ...(order && { order }) };
      return [{ reading, fitsWeekday: midnight.getUTCDay() === weekday }];
    });
  });
  const fitting = candidates.filter(({ fitsWeekday }) => fitsWeekday);
  return (fitting.length > 0 ? fitting : candidates).map(({ reading }) => reading);
}

/** The one meaning of a date, if it has just one. A zone's name may have several. */
export function readSureDate(written: string): DateReading | undefined {
  const [reading, rival] = distinctReadings(readDate(written));
  return rival || reading?.zoneName ? undefined : reading;
}
