// What to tell a student whose call returned another value than the expected one.
import type { Difference, ValueRules } from "../../../checking/values/compare.ts";
import { differenceHint, differsByRounding, noReturnHint } from "../../../checking/values/hints.ts";
import type { Value } from "../../../course/calls/value.ts";
import type { Diff, DiffSide } from "../../../record/schema.ts";
import { startOf } from "../../excerpts.ts";
import type { Assessment } from "../run/attempt.ts";
import { SHOWN_LENGTH, type Wording } from "./wording.ts";

export interface WrongValue {
  actual: Value;
  /** In place of the usual spelling of `actual`. */
  shownAs: string | undefined;
  expected: Value;
  difference: Difference;
  rules: ValueRules;
}

/** How much of a long value is shown before the first character that differs. */
const LEAD_LENGTH = 40;
const TOLERANCE_ADVICE = "If this is close enough, set floatTolerance in problem.yaml.";

function diffOf(actual: string, expected: string): Diff {
  let same = 0;
  while (same < actual.length && actual[same] === expected[same]) same++;
  const before = [...actual.slice(0, same).replace(/[\ud800-\udbff]$/, "")];
  const skipped = same > SHOWN_LENGTH - LEAD_LENGTH ? before.slice(0, -LEAD_LENGTH) : [];
  const sideOf = (whole: string): DiffSide => {
    const { text, cut } = startOf(whole.slice(skipped.join("").length), SHOWN_LENGTH);
    const place = { firstLine: 1, line: 1, column: before.length + 1 };
    return { lines: [text], ...place, skippedColumns: skipped.length || undefined, cut };
  };
  return { expected: sideOf(expected), actual: sideOf(actual) };
}

/** `printed` is the start of what the case printed, unless that was asked for. */
export function explainWrongValue(
  { actual, shownAs, expected, difference, rules }: WrongValue,
  wording: Wording,
  printed: string,
): Pick<Assessment, "hint" | "cause" | "diff" | "subject" | "judgeMessage"> {
  const [given, wanted] = [shownAs ?? wording.wholeValue(actual), wording.wholeValue(expected)];
  const shown = { subject: "result", diff: diffOf(given, wanted) };
  if (actual === null) {
    return { ...shown, hint: noReturnHint(printed, wanted), cause: { kind: "no-return" } };
  }
  const isLong = Math.max(given.length, wanted.length) > SHOWN_LENGTH;
  const path = difference.path.map((step) => `[${wording.value(step)}]`).join("");
  const [here, there] = [wording.value(difference.actual), wording.value(difference.expected)];
  const hints = [
    isLong && path && `The first difference is at ${path}: ${here}, expected ${there}.`,
    differenceHint(actual, expected, difference, rules),
  ];
  return {
    ...shown,
    hint: hints.filter(Boolean).join(" ") || undefined,
    judgeMessage: differsByRounding(actual, expected, rules) ? TOLERANCE_ADVICE : undefined,
  };
}
