// The kinds of value that settings share, each in the spellings that people use.
import { z } from "zod";

export const text = z.union([z.string(), z.number()], { error: "Give text." }).transform(String);

const textsOr = (split: (one: string) => string[]) =>
  z
    .union([text, z.array(text)], { error: "Give text, or a list such as [a, b]." })
    .transform((value) => (Array.isArray(value) ? value : split(value)));

/** Splits at spaces. Quotes keep a word together. No shell ever sees it. */
export function splitWords(line: string): string[] {
  const quotedWords = line.match(/(?:"[^"]*"|'[^']*'|\S)+/g) ?? [];
  return quotedWords.map((word) => word.replace(/(["'])(.*?)\1/g, "$2"));
}

export const list = textsOr((one) => [one]);
export const names = textsOr((one) => one.split(/\s*,\s*/));
export const words = textsOr(splitWords);

const lowerCased = (value: unknown): unknown =>
  typeof value === "string" ? value.trim().toLowerCase() : value;

export const oneOf = <const T extends string>(...values: [T, ...T[]]) =>
  z.preprocess(lowerCased, z.enum(values));

const SWITCH_WORDS = new Map([
  ["yes", true],
  ["on", true],
  ["true", true],
  ["no", false],
  ["off", false],
  ["false", false],
]);

export const yesOrNo = z.preprocess(
  (value) => SWITCH_WORDS.get(String(lowerCased(value))) ?? value,
  z.boolean(),
);
