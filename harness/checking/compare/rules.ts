import type { Comparison } from "../../course/course.ts";
import { DECIMAL, parseDefaultFlags } from "./kattis-flags.ts";

/** Every mode of comparison is a choice of these. */
export interface Rules {
  spacing: "exact" | "lines" | "free";
  /** Of which letters. Kattis knows only ASCII. */
  ignoreCase: "never" | "ascii" | "unicode";
  tolerance?: Tolerance;
}

export interface Tolerance {
  /** Whether the tolerance holds for this token of the answer. */
  covers(token: string): boolean;
  accepts(actual: number, expected: number): boolean;
}

export const INTEGER = /^[+-]?\d+$/;

/** Exactly that integer, as printed from a floating-point variable: 2.000 for 2, -0.0 for 0. */
export const spellsInteger = (actual: string, integer: string): boolean =>
  actual.replace(/\.0+$/, "").replace(/^-0$/, "0") === integer;

/** NaN for all but a finite decimal number. */
export function numberIn(token: string): number {
  const value = DECIMAL.test(token) ? Number(token) : Number.NaN;
  return Number.isFinite(value) ? value : Number.NaN;
}

function kattisRules(args: readonly string[]): Rules {
  const { caseSensitive, spaceSensitive, absolute, relative } = parseDefaultFlags(args);
  const rules: Rules = {
    spacing: spaceSensitive ? "exact" : "free",
    ignoreCase: caseSensitive ? "never" : "ascii",
  };
  if (absolute === undefined && relative === undefined) return rules;
  const accepts = (actual: number, expected: number): boolean =>
    Math.abs(actual - expected) <= Math.max(absolute ?? 0, (relative ?? 0) * Math.abs(expected));
  return { ...rules, tolerance: { covers: () => true, accepts } };
}

/** Absolute for answers up to 1, and relative above. Integers in the answer must be exact. */
const toleranceOf = (limit: number): Tolerance => ({
  covers: (token) => !INTEGER.test(token),
  accepts(actual, expected) {
    const allowed = limit * Math.max(1, Math.abs(expected));
    // In binary, 0.500001 lies slightly more than 1e-6 from 0.5.
    const roundingError = Math.min(limit, 2 * Number.EPSILON * (Math.abs(expected) + limit));
    return Math.abs(actual - expected) <= allowed + roundingError;
  },
});

export function rulesOf(comparison: Comparison, args: readonly string[]): Rules {
  if (comparison.mode === "kattis") return kattisRules(args);
  const { mode, floatTolerance, ignoreCase } = comparison;
  const rules: Rules = {
    spacing: mode === "tokens" ? "free" : mode,
    ignoreCase: ignoreCase ? "unicode" : "never",
  };
  return floatTolerance === undefined
    ? rules
    : { ...rules, tolerance: toleranceOf(floatTolerance) };
}
