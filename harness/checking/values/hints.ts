// The likely cause of a wrong value.
import { counted } from "../../common/words.ts";
import { itemsOf, kindOfValue, type Value, type ValueKind } from "../../course/calls/value.ts";
import { rulesOf } from "../compare/rules.ts";
import { type Difference, firstDifference, holdSameItems, type ValueRules } from "./compare.ts";

const ROUNDING = rulesOf({ mode: "lines", floatTolerance: 1e-6 }, []).tolerance;

const KIND_NAMES: Partial<Record<ValueKind, string>> = {
  boolean: "a boolean",
  string: "a string",
  int: "a number",
  float: "a number",
  list: "a list",
  tuple: "a tuple",
  set: "a set",
  map: "a map",
};

/** Without the signs in which languages, and ways of printing, differ. */
const wordsIn = (text: string): string =>
  ` ${
    text
      .toLowerCase()
      .match(/-?[\p{L}\p{N}]+/gu)
      ?.join(" ") ?? ""
  } `;

/** For a call that returned nothing. `spelt` is the value that it should have returned. */
export function noReturnHint(printed: string, spelt: string): string {
  const printsValue = printed.trim() !== "" && wordsIn(printed).includes(wordsIn(spelt));
  if (printsValue) return "It prints the value and does not return it.";
  return printed.trim() === ""
    ? "It returns nothing here. Check that every path through it ends with a return."
    : "It prints and returns nothing. Only a returned value counts.";
}

export const differsByRounding = (actual: Value, expected: Value, rules: ValueRules): boolean =>
  !rules.tolerance && !firstDifference(actual, expected, { ...rules, tolerance: ROUNDING });

export function differenceHint(
  actual: Value,
  expected: Value,
  difference: Difference,
  rules: ValueRules,
): string | undefined {
  const [givenKind, wantedKind] = [difference.actual, difference.expected].map(
    (value) => KIND_NAMES[kindOfValue(value)],
  );
  const [given, wanted] = [itemsOf(difference.actual), itemsOf(difference.expected)];
  const areAlikeHere = !rules.tuplesAreNotLists && [givenKind, wantedKind].includes("a tuple");
  if (givenKind && wantedKind && givenKind !== wantedKind && !(areAlikeHere && given && wanted)) {
    return `It gives ${givenKind} where ${wantedKind} is expected.`;
  }
  if (differsByRounding(actual, expected, rules)) return "The numbers differ only slightly.";
  if (!firstDifference(actual, expected, { ...rules, ignoreCase: true })) {
    return "Only the case of letters differs.";
  }
  if (holdSameItems(actual, expected, rules)) return "The items are right, but not their order.";
  if (given && wanted && given.length !== wanted.length) {
    return `It gives ${counted(given.length, "item")} in place of ${wanted.length}.`;
  }
  return undefined;
}
