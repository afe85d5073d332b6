import { z } from "zod";
import { type DateReading, readSureDate } from "../common/dates/read-date.ts";
import { DAY_MS, HOUR_MS, MINUTE_MS, SECOND_MS } from "../common/dates/time-of-day.ts";
import { sum } from "../common/lists.ts";
import { KIB, MIB } from "../common/units.ts";

export type LatePenalty = { percent: number } | { points: number };

type Units = [spelling: RegExp, factor: number][];

const TIME_UNITS: Units = [
  [/^(s|secs?|seconds?)?$/, 1000],
  [/^(ms|msecs?|millis|milli ?seconds?)$/, 1],
  [/^(mins?|minutes?)$/, 60_000],
];

const SIZE_UNITS: Units = [
  [/^(m|mi|mi?b|mbytes?|me[gb][ai] ?bytes?)?$/, MIB],
  [/^(k|ki|ki?b|kbytes?|ki[lb][oi] ?bytes?)$/, KIB],
  [/^(g|gi|gi?b|gbytes?|gi[gb][ai] ?bytes?)$/, 1024 * MIB],
  [/^(b|bytes?)$/, 1],
];

/**
 * A comma before exactly three digits could be a decimal comma or group thousands, so it gives NaN.
 */
function parseNumber(text: string): number {
  const digits = text.replace(/(?<=\d)[ _'](?=\d{3})/g, "");
  return /^[1-9]\d*,\d{3}$/.test(digits)
    ? Number.NaN
    : Number(digits.replace(",", ".") || Number.NaN);
}

function parseQuantity(value: string | number, units: Units): number {
  const text = String(value).normalize("NFKC").toLowerCase().trim();
  const [, number = "", unit = ""] = /^([\d.,_' ]+(?:e[-+]?\d+)?)\s*(.*?)\.?$/.exec(text) ?? [];
  return (
    parseNumber(number.trim()) *
    (units.find(([spelling]) => spelling.test(unit))?.[1] ?? Number.NaN)
  );
}

type Written<T> = z.ZodType<T, string | number>;

const written = <T>(parse: (value: string | number) => T | undefined, remedy: string): Written<T> =>
  z.union([z.number(), z.string()], { error: remedy }).transform((value, context) => {
    const parsed = parse(value);
    if (parsed === undefined)
      context.issues.push({ code: "custom", message: remedy, input: value });
    return parsed as T;
  });

const quantity = (units: Units, min: number, max: number, remedy: string): Written<number> =>
  written((value) => {
    const amount = parseQuantity(value, units);
    return amount >= min && amount <= max ? amount : undefined;
  }, remedy);

const rounded = (schema: Written<number>): Written<number> => schema.transform(Math.round);

/** In milliseconds. The bound catches milliseconds written with no unit. */
export const duration = rounded(
  quantity(
    TIME_UNITS,
    1,
    600_000,
    "Give a time from 1ms to 600s, such as 2s, 1.5s or 2000ms. A bare number is seconds.",
  ),
);

const sizeFrom = (min: number, shown: string): Written<number> =>
  rounded(
    quantity(
      SIZE_UNITS,
      min,
      32 * 1024 * MIB,
      `Give a size from ${shown} to 32GiB, such as 64MiB or 65536KB. A bare number is MiB.`,
    ),
  );

/** In bytes. */
export const size = sizeFrom(0, "0");
export const memorySize = sizeFrom(MIB, "1MiB");

const POINTS = /^(pts?|points?)?$/;
export const points = quantity([[POINTS, 1]], 0, 1e9, "Give a number of points, 0 or more.");
export const tolerance = quantity([[/^$/, 1]], 0, 1e9, "Give a number, 0 or more, such as 1e-6.");

export const latePenalty = written<LatePenalty>((value) => {
  const percent = parseQuantity(value, [[/^(%|percent)$/, 1]]);
  const fixed = parseQuantity(value, [[POINTS, 1]]);
  if (percent <= 100) return { percent };
  // A bare 0.1 is as likely meant as 10%.
  if (fixed > 0 && fixed < 1 && !/p/i.test(String(value))) return undefined;
  return fixed >= 0 ? { points: fixed } : undefined;
}, "Give a share such as 10%, or a number of points such as 5 or 0.5 points.");

const GRACE_UNITS: Units = [
  [/^(s|secs?|seconds?)$/, SECOND_MS],
  [/^(m|mins?|minutes?)$/, MINUTE_MS],
  [/^(h|hrs?|hours?)$/, HOUR_MS],
  [/^(d|days?)$/, DAY_MS],
];

/** In milliseconds. It needs a unit, and may have several, as in 1h 30min. */
export const gracePeriod = written((value) => {
  if (String(value).trim() === "0") return 0;
  const parts = String(value).split(/(?<=[a-z]) *(?=\d)/i);
  const total = sum(parts.map((part) => parseQuantity(part, GRACE_UNITS)));
  return total >= 0 ? Math.round(total) : undefined;
}, "Give a time with its unit, such as 15min, 2h or 1 day.");

export const dateAndTime = written<DateReading>(
  (value) => readSureDate(String(value)),
  "Give a date that can be read in one way only, such as 2026-10-05 23:59, with no zone's name.",
);
