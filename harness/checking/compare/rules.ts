import type { Comparison } from "../../course/course.ts";
import { DECIMAL, parseDefaultFlags } from "./kattis-flags.ts";

/** Every mode of comparison is a choice of these. */
export interface Rules {
  spacing: "exact" | "lines" | "free";
  ignoreCase: boolean;
  tolerance?: Tolerance;
}

export interface Tolerance {
  /** Whether the tolerance holds for this token of the answer. */
  covers(token: string): boolean;
  accepts(actual: number, expected: number): boolean;
}

export const INTEGER = /^[+-]?\d+$/;

/** Exactly that integer, as a program prints it from a floating-point variable: 2.000 for 2, and -0.0 for 0. */
export const spellsInteger = (actual: string, integer: string): boolean =>
  actual.replace(/\.0+$/, "").replace(/^-0$/, "0") === integer;

/** NaN for all but a finite decimal number. */
export function numberIn(token: string): number {
  const value = DECIMAL.test(token) ? Number(token) : Number.NaN;
  return Number.isFinite(value) ? value : Number.NaN;
}

function kattisRules(args: readonly string[]): Rules {
  const { caseSensitive, spaceSensitive, absolute, relative } = parseDefaultFlags(args);
  const rules: Rules = { spacing: spaceSensitive ? "exact" : "free", ignoreCase: !caseSensitive };
  if (absolute === undefined && relative === undefined) return rules;
  const accepts = (actual: number, expected: number): boolean =>
    Math.abs(actual - expected) <= Math.max(absolute ?? 0, (relative ?? 0) * Math.abs(expected));
  return { ...rules, tolerance: { covers: () => true, accepts } };
}

const toleranceOf = (limit: number): Tolerance => ({
  covers: (token) => !INTEGER.test(token),
  // In binary, 0.500001 lies a hair more than 1e-6 from 0.5: allow for the rounding of the three numbers.
  accepts: (actual, expected) =>
    Math.abs(actual - expected) <=
    limit * Math.max(1, Math.abs(expected)) +
      Math.min(limit, 2 * Number.EPSILON * (Math.abs(expected) + limit)),
});

export function rulesOf(comparison: Comparison, args: readonly string[]): Rules {
  if (comparison.mode === "kattis") return kattisRules(args);
  const { mode, floatTolerance } = comparison;
  const rules: Rules = { spacing: mode === "tokens" ? "free" : mode, ignoreCase: false };
  return floatTolerance === undefined
    ? rules
    : { ...rules, tolerance: toleranceOf(floatTolerance) };
}
