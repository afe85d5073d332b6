// Compares a returned value with the expected one, by structure. docs/calls.md has the rules.
import { groupBy } from "../../common/lists.ts";
import { callNameKey } from "../../course/calls/step.ts";
import {
  isTagged,
  itemsOf,
  kindOfValue,
  numberOfFloat,
  type Value,
} from "../../course/calls/value.ts";
import { PLAIN_OBJECT } from "../../languages/calls/spell.ts";
import type { Tolerance } from "../compare/rules.ts";

export interface ValueRules {
  tolerance?: Tolerance | undefined;
  ignoreCase?: boolean | undefined;
  /** Where both the submission and whoever gave the expected value can tell them apart. */
  tuplesAreNotLists?: boolean;
  /** For C, in which 0 is false and any other number is true. */
  numbersAreBooleans?: boolean;
  /** Where the submission or the reference is in C, an expected 0 or 1 may mean a boolean. */
  booleansAreNumbers?: boolean;
}

/** The first place at which two values differ. */
export interface Difference {
  /** The indexes and keys that lead there. */
  path: Value[];
  actual: Value;
  expected: Value;
}

type Entry = [key: Value, value: Value];

/** A whole number exactly, or a float. Undefined for what is no number. */
function numberIn(value: Value): bigint | number | undefined {
  if (typeof value === "number") return BigInt(value);
  if (isTagged(value, "int")) return BigInt(value.int);
  return isTagged(value, "float") ? numberOfFloat(value) : undefined;
}

function numbersAgree(
  actual: bigint | number,
  expected: bigint | number,
  { tolerance }: ValueRules,
): boolean {
  if (typeof actual === "bigint" && typeof expected === "bigint") return actual === expected;
  const [given, wanted] = [Number(actual), Number(expected)];
  if (!Number.isFinite(given) || !Number.isFinite(wanted)) {
    return typeof actual === typeof expected && Object.is(given, wanted);
  }
  if (tolerance) return tolerance.accepts(given, wanted);
  // A float that lost digits of the expected whole number is not that number.
  return given === wanted && (typeof expected === "number" || BigInt(given) === expected);
}

function scalarsAgree(actual: Value, expected: Value, rules: ValueRules): boolean {
  const [given, wanted] = [numberIn(actual), numberIn(expected)];
  if (given !== undefined && wanted !== undefined) return numbersAgree(given, wanted, rules);
  if (rules.numbersAreBooleans && typeof given === "bigint" && typeof expected === "boolean") {
    return (given !== 0n) === expected;
  }
  if (rules.booleansAreNumbers && typeof actual === "boolean" && typeof wanted === "bigint") {
    return BigInt(actual) === wanted;
  }
  if (rules.ignoreCase && typeof actual === "string" && typeof expected === "string") {
    return actual.toLowerCase() === expected.toLowerCase();
  }
  return actual === expected;
}

/** Equal for values that are the same but for their order, and for the kinds of their numbers. */
function fingerprintOf(value: Value): string {
  const number = numberIn(value);
  if (number !== undefined) return String(Number(number));
  if (isTagged(value, "set")) return `{${value.set.map(fingerprintOf).sort()}}`;
  const entries = entriesOf(value);
  if (entries) return `{${entries.map(fingerprintOf).sort()}}`;
  const items = itemsOf(value);
  return items ? `[${items.map(fingerprintOf)}]` : JSON.stringify(value);
}

/** Pairs that are not the very same are looked for among this many, and no more. */
const MOST_LOOSE_ITEMS = 2000;

/** For each expected item, the index of an actual one that agrees with it, each used once. */
function pairUp(actual: Value[], expected: Value[], rules: ValueRules): number[] | undefined {
  if (actual.length !== expected.length) return undefined;
  const agree = (given: number, wanted: number): boolean =>
    !firstDifference(actual[given] as Value, expected[wanted] as Value, rules);
  const unpaired = groupBy(actual.keys(), (index) => fingerprintOf(actual[index] as Value));
  const pairs = expected.map((item, wanted) => {
    const alike = unpaired.get(fingerprintOf(item)) ?? [];
    const place = alike.findLastIndex((given) => agree(given, wanted));
    return place < 0 ? undefined : alike.splice(place, 1)[0];
  });
  // In order, so that each float within the tolerance meets its nearest.
  const ascending = (items: Value[]) => (a: number, b: number) =>
    Number(numberIn(items[a] as Value) ?? 0) - Number(numberIn(items[b] as Value) ?? 0) || 0;
  const left = [...unpaired.values()].flat().sort(ascending(actual));
  const lacking = [...pairs.keys()].filter((wanted) => pairs[wanted] === undefined);
  for (const wanted of lacking.sort(ascending(expected))) {
    const place = left.slice(0, MOST_LOOSE_ITEMS).findIndex((given) => agree(given, wanted));
    if (place < 0) return undefined;
    pairs[wanted] = left.splice(place, 1)[0];
  }
  return pairs as number[];
}

const isInstance = (value: Value): value is Extract<Value, { object: string }> =>
  isTagged(value, "object") && value.object !== PLAIN_OBJECT;

function entriesOf(value: Value): Entry[] | undefined {
  if (isTagged(value, "map")) return value.map;
  return isTagged(value, "object") ? value.fields : undefined;
}

/** An object's keys are text, whatever was put in. A class's fields are named as functions are. */
function keyFormFor(actual: Value, expected: Value): (key: Value) => Value {
  if (isInstance(actual) || isInstance(expected)) {
    return (key) => (typeof key === "string" ? callNameKey(key.replace(/^_+/, "")) : key);
  }
  if (!isTagged(actual, "object") && !isTagged(expected, "object")) return (key) => key;
  return (key) => (itemsOf(key) ? key : String(numberIn(key) ?? key));
}

const inside = (step: Value, difference: Difference): Difference => ({
  ...difference,
  path: [step, ...difference.path],
});

function entriesDifference(
  actual: Value,
  expected: Value,
  rules: ValueRules,
): Difference | undefined {
  const whole = { path: [], actual, expected };
  const [given, wanted] = [entriesOf(actual), entriesOf(expected)];
  const areOtherClasses =
    isInstance(actual) && isInstance(expected) && actual.object !== expected.object;
  if (!given || !wanted || areOtherClasses) return whole;
  const formOf = keyFormFor(actual, expected);
  const keysOf = (entries: Entry[]): Value[] => entries.map(([key]) => formOf(key));
  const pairs = pairUp(keysOf(given), keysOf(wanted), rules);
  if (!pairs) return whole;
  for (const [index, [key, value]] of wanted.entries()) {
    const [, partner] = given[pairs[index] as number] as Entry;
    const difference = firstDifference(partner, value, rules);
    if (difference) return inside(key, difference);
  }
  return undefined;
}

function itemsDifference(
  actual: Value,
  expected: Value,
  rules: ValueRules,
): Difference | undefined {
  const whole = { path: [], actual, expected };
  const [given, wanted] = [itemsOf(actual), itemsOf(expected) ?? []];
  const kinds = [kindOfValue(actual), kindOfValue(expected)];
  const kindMatters = rules.tuplesAreNotLists || kinds.includes("set");
  if (!given || (kindMatters && kinds[0] !== kinds[1])) return whole;
  if (kinds.includes("set")) return pairUp(given, wanted, rules) ? undefined : whole;
  for (const [index, item] of wanted.slice(0, given.length).entries()) {
    const difference = firstDifference(given[index] as Value, item, rules);
    if (difference) return inside(index, difference);
  }
  return given.length === wanted.length ? undefined : whole;
}

/** Undefined if the values agree. */
export function firstDifference(
  actual: Value,
  expected: Value,
  rules: ValueRules,
): Difference | undefined {
  if (itemsOf(expected)) return itemsDifference(actual, expected, rules);
  if (entriesOf(expected)) return entriesDifference(actual, expected, rules);
  const agree = actual === expected || scalarsAgree(actual, expected, rules);
  return agree ? undefined : { path: [], actual, expected };
}

/** Whether they are collections of the same items, in whatever order. */
export function holdSameItems(actual: Value, expected: Value, rules: ValueRules): boolean {
  const [given, wanted] = [itemsOf(actual), itemsOf(expected)];
  return Boolean(given && wanted && pairUp(given, wanted, rules));
}
