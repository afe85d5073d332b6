// Writes values and steps as a language does.
import type { Expression, Step } from "../../course/calls/step.ts";
import { isTagged, type Value } from "../../course/calls/value.ts";
import type { Spelling } from "./caller.ts";

const joined = (items: string[]): string => items.join(", ");

/** Python's, but for the constants, which are JSON's. For a text that serves every language. */
export const PLAIN_SPELLING: Spelling = {
  null: "null",
  true: "true",
  false: "false",
  nan: "nan",
  infinity: "inf",
  names: "snake",
  construct: "",
  list: (items) => `[${joined(items)}]`,
  tuple: (items) => `(${joined(items)}${items.length === 1 ? "," : ""})`,
  set: (items) => (items.length > 0 ? `{${joined(items)}}` : "set()"),
  map: (entries) => `{${joined(entries.map(([key, value]) => `${key}: ${value}`))}}`,
};

export const PYTHON_SPELLING: Spelling = {
  ...PLAIN_SPELLING,
  null: "None",
  true: "True",
  false: "False",
};

/** Of a JavaScript object that has no class. Its fields are data, as a map's keys are. */
export const PLAIN_OBJECT = "Object";

/** The one field of an object that is known only by its text, such as a Fraction. */
const TEXT_FIELD = "";

function spellFloat(float: string, { nan, infinity }: Spelling): string {
  return float === "nan" ? nan : float.replace("inf", infinity);
}

function spellObject(name: string, fields: [string, Value][], spelling: Spelling): string {
  const [first] = fields;
  if (name === PLAIN_OBJECT) return spellValue({ map: fields }, spelling);
  if (first?.[0] === TEXT_FIELD) return String(first[1]);
  const spelt = fields.map(([field, value]) => `${field}=${spellValue(value, spelling)}`);
  return `${name}(${joined(spelt)})`;
}

export function spellValue(value: Value, spelling: Spelling): string {
  const spell = (inner: Value): string => spellValue(inner, spelling);
  if (value === null) return spelling.null;
  if (typeof value === "boolean") return value ? spelling.true : spelling.false;
  if (typeof value !== "object") return JSON.stringify(value);
  if (Array.isArray(value)) return spelling.list(value.map(spell));
  if (isTagged(value, "int")) return value.int;
  if (isTagged(value, "float")) return spellFloat(value.float, spelling);
  if (isTagged(value, "tuple")) return spelling.tuple(value.tuple.map(spell));
  if (isTagged(value, "set")) return spelling.set(value.set.map(spell));
  if (isTagged(value, "opaque")) return value.opaque;
  if (isTagged(value, "object")) return spellObject(value.object, value.fields, spelling);
  return spelling.map(value.map.map(([key, item]) => [spell(key), spell(item)]));
}

/** `is_prime` or `isPrime`, as the language has it. The names of classes and constants stay. */
export function conventionalName(name: string, { names }: Spelling): string {
  if (!/^\p{Ll}/u.test(name)) return name;
  return names === "camel"
    ? name.replace(/(?<=[^_])_+([^_])/g, (_, letter) => letter.toUpperCase())
    : name.replace(/(?<=[\p{Ll}\d])\p{Lu}/gu, (letter) => `_${letter}`).toLowerCase();
}

/** `nameOf` gives the submission's own spelling of a name. */
export function spellStep(
  step: Step,
  spelling: Spelling,
  nameOf: (name: string) => string,
): string {
  function spell(expression: Expression): string {
    switch (expression.kind) {
      case "literal":
        return spellValue(expression.value, spelling);
      case "name":
        return expression.name;
      case "field":
        return `${spell(expression.target)}.${nameOf(expression.name)}`;
      case "list":
        return spelling.list(expression.items.map(spell));
      case "code":
        return expression.text;
      case "call": {
        const { target, name, args } = expression;
        const construct = /^\p{Lu}/u.test(name) ? spelling.construct : "";
        const before = target ? `${spell(target)}.` : construct;
        return `${before}${nameOf(name)}(${joined(args.map(spell))})`;
      }
    }
  }
  return `${step.assigns ? `${step.assigns} = ` : ""}${spell(step.expression)}`;
}
