/**
 * What a function is given or returns, in any language. It is plain JSON, and is sent to and from
 * a program in this very form.
 */
export type Value =
  /** Also None, undefined, a null pointer, and what a void function returns. */
  | null
  | boolean
  /** Also a single character. */
  | string
  /** A whole number that a double holds exactly. Never a fraction. */
  | number
  /** Any other whole number, in decimal digits. In a reply, it may be a small one too. */
  | { int: string }
  /** Digits that `Number` reads, such as "1.0" or "1e-7", or else "nan", "inf" or "-inf". */
  | { float: string }
  /** A list or an array. */
  | Value[]
  | { tuple: Value[] }
  | { set: Value[] }
  | { map: [key: Value, value: Value][] }
  /** Only in a reply: an instance of the named class. */
  | { object: string; fields: [name: string, value: Value][] }
  /** Only in a reply: what cannot be sent, as "a function" or "a list that holds itself". */
  | { opaque: string };

export type ValueKind =
  | "null"
  | "boolean"
  | "string"
  | "int"
  | "float"
  | "list"
  | "tuple"
  | "set"
  | "map"
  | "object"
  | "opaque";

export function kindOfValue(value: Value): ValueKind {
  if (value === null) return "null";
  if (typeof value === "boolean") return "boolean";
  if (typeof value === "string") return "string";
  if (typeof value === "number") return "int";
  if (Array.isArray(value)) return "list";
  return "object" in value ? "object" : (Object.keys(value)[0] as ValueKind);
}

/** Whether it is one of the values that are written as `{ key: ... }`. */
export function isTagged<Key extends string>(
  value: Value,
  key: Key,
): value is Extract<Exclude<Value, Value[]>, Record<Key, unknown>> {
  return typeof value === "object" && value !== null && !Array.isArray(value) && key in value;
}

/** The items of a list, a tuple or a set. */
export function itemsOf(value: Value): Value[] | undefined {
  if (Array.isArray(value)) return value;
  if (isTagged(value, "tuple")) return value.tuple;
  return isTagged(value, "set") ? value.set : undefined;
}

export function intValue(whole: bigint): Value {
  return Number.isSafeInteger(Number(whole)) ? Number(whole) : { int: whole.toString() };
}

export function floatValue(number: number): Value {
  if (Number.isNaN(number)) return { float: "nan" };
  if (!Number.isFinite(number)) return { float: number > 0 ? "inf" : "-inf" };
  const digits = Object.is(number, -0) ? "-0" : String(number);
  return { float: /[.e]/.test(digits) ? digits : `${digits}.0` };
}

export const numberOfFloat = ({ float }: { float: string }): number =>
  Number(float.replace("inf", "Infinity"));
