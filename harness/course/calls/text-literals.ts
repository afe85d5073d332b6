// Numbers and strings, in the spellings of Python, JSON, JavaScript, Java and C.
import { floatValue, intValue, type Value } from "./value.ts";

/** The text goes beyond what every language shares. The message is a clause about it. */
export class NotPortable extends Error {}

/** The text has no one meaning in any language. */
export class Ambiguous extends Error {}

const NUMBER_FORMS = [
  /0[xX][\da-fA-F_]+[nL]?|0[bo][\d_]+/,
  /\d+ *\*\* *\d+/,
  /(\d[\d_]*\.?[\d_]*|\.\d+)([eE][+-]?\d+)?[nL]?/,
];

export const NUMBER = new RegExp(NUMBER_FORMS.map(({ source }) => source).join("|"), "y");
export const STRING = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"|'[^'\\\n]*(?:\\.[^'\\\n]*)*'/y;

const MOST_DIGITS = 100_000;

/** By their spelling in lower case. */
export const CONSTANTS = new Map<string, Value>([
  ["true", true],
  ["false", false],
  ["null", null],
  ["none", null],
  ["undefined", null],
  ["nullptr", null],
  ["nan", { float: "nan" }],
  ["inf", { float: "inf" }],
  ["infinity", { float: "inf" }],
]);

function powerOf(written: string): bigint {
  const [base = "", exponent = ""] = written.split("**");
  if (Math.log10(Number(base)) * Number(exponent) > MOST_DIGITS) {
    throw new Ambiguous(`${written} has over ${MOST_DIGITS} digits`);
  }
  return BigInt(base) ** BigInt(exponent);
}

export function numberOf(written: string, isNegative: boolean): Value {
  const digits = written.replaceAll("_", "").replace(/[nL]$/, "");
  if (/^0+[1-9]\d*$/.test(digits)) {
    throw new Ambiguous(`${written} starts with a 0, so it may be a number, octal or text`);
  }
  if (!/^0x/i.test(digits) && /[.e]/i.test(digits)) {
    return floatValue(isNegative ? -Number(digits) : Number(digits));
  }
  try {
    const whole = digits.includes("**") ? powerOf(digits) : BigInt(digits);
    return intValue(isNegative ? -whole : whole);
  } catch (error) {
    throw error instanceof Ambiguous ? error : new NotPortable(`${written} is no number`);
  }
}

const ESCAPE = /\\(?:x(\p{AHex}{2})|u(\p{AHex}{4})|u\{(\p{AHex}{1,6})\}|U(\p{AHex}{8})|(.))/gu;
const LAST_CODE_POINT = 0x10ffff;

const ESCAPED: Record<string, string> = {
  ...{ n: "\n", t: "\t", r: "\r", b: "\b", f: "\f", v: "\v", 0: "\0" },
  ...{ "\\": "\\", '"': '"', "'": "'", "/": "/" },
};

/** An unknown escape keeps its backslash, as in Python. */
export const stringOf = (quoted: string): string =>
  quoted.slice(1, -1).replace(ESCAPE, (written, byte, short, braced, long, other) => {
    if (other !== undefined) return ESCAPED[other] ?? written;
    const codePoint = Number.parseInt(byte ?? short ?? braced ?? long, 16);
    if (codePoint > LAST_CODE_POINT) throw new Ambiguous(`${written} is no character`);
    return String.fromCodePoint(codePoint);
  });
