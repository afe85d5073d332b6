// Values to and from the form in which they are sent.
import {
  floatValue,
  intValue,
  isTagged,
  itemsOf,
  numberOfFloat,
  type Value,
} from "../../../../course/calls/value.ts";
import { DEEPEST_VALUE } from "../../../calls/protocol.ts";

/** How a function wants what JavaScript has two forms for. */
export interface Preferences {
  bigints: boolean;
  /** Left out, a map whose keys are all text is an object, and any other a Map. */
  maps: "Map" | "object" | undefined;
}

export function holdsLargeInt(value: Value): boolean {
  const inner = isTagged(value, "map") ? value.map : itemsOf(value);
  return inner ? inner.some(holdsLargeInt) : isTagged(value, "int");
}

/** Numbers and bigints do not mix, so without a type, one large argument makes bigints of all. */
export function preferencesFor(type: string, hasLargeInt: boolean): Preferences {
  const words: string[] = type.match(/\w+/g) ?? [];
  const [namesBigint, namesNumber] = [words.includes("bigint"), words.includes("number")];
  const namesObject = words.includes("Record") || type.includes("{");
  const namesMap = words.includes("Map") || words.includes("ReadonlyMap");
  return {
    bigints: !namesNumber && (namesBigint || hasLargeInt),
    maps: namesMap ? "Map" : namesObject ? "object" : undefined,
  };
}

export function fromValue(value: Value, preferences: Preferences): unknown {
  const convert = (inner: Value): unknown => fromValue(inner, preferences);
  if (typeof value === "number") return preferences.bigints ? BigInt(value) : value;
  if (isTagged(value, "int")) return BigInt(value.int);
  if (isTagged(value, "float")) return numberOfFloat(value);
  if (isTagged(value, "set")) return new Set(value.set.map(convert));
  if (!isTagged(value, "map")) return itemsOf(value)?.map(convert) ?? value;
  const entries = value.map.map(([key, item]) => [convert(key), convert(item)] as const);
  const hasTextKeys = entries.every(([key]) => typeof key === "string");
  const form = preferences.maps ?? (hasTextKeys ? "object" : "Map");
  return form === "Map" ? new Map(entries) : Object.fromEntries(entries);
}

/** The bundler puts an underscore before the name of a class that names itself. */
export const classNameOf = (object: object): string =>
  Object.getPrototypeOf(object)?.constructor?.name?.replace(/^_/, "") || "Object";

function objectValue(object: object, convert: (inner: unknown) => Value): Value {
  if (Array.isArray(object) || ArrayBuffer.isView(object)) {
    return Array.from(object as unknown[], convert);
  }
  if (object instanceof Set) return { set: Array.from(object, convert) };
  if (object instanceof Map) {
    return { map: Array.from(object, ([key, item]) => [convert(key), convert(item)]) };
  }
  if (object instanceof Promise) return { opaque: "a promise" };
  if (Symbol.iterator in object && "next" in object && typeof object.next === "function") {
    return { opaque: "an iterator" };
  }
  const name = classNameOf(object);
  if (object instanceof Date) return { object: name, fields: [["", `Date(${object.toJSON()})`]] };
  if (object instanceof RegExp || object instanceof Error) {
    return { object: name, fields: [["", String(object)]] };
  }
  return {
    object: name,
    fields: Object.entries(object).map(([key, item]) => [key, convert(item)]),
  };
}

export function toValue(given: unknown, holders: object[] = []): Value {
  if (given === undefined || given === null) return null;
  if (typeof given === "boolean" || typeof given === "string") return given;
  if (typeof given === "bigint") return intValue(given);
  if (typeof given === "number") return Number.isSafeInteger(given) ? given : floatValue(given);
  if (typeof given !== "object") return { opaque: `a ${typeof given}` };
  if (holders.includes(given)) return { opaque: "a value that holds itself" };
  if (holders.length >= DEEPEST_VALUE) return { opaque: "a value that is nested too deeply" };
  const innerHolders = [...holders, given];
  return objectValue(given, (inner) => toValue(inner, innerHolders));
}
