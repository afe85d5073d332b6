import { isUtf8 } from "node:buffer";
import {
  CARRIAGE_RETURN,
  END,
  LINE_FEED,
  LONGEST_CHARACTER_BYTES,
} from "../../common/text/bytes.ts";
import { KIB } from "../../common/units.ts";
import type { CauseKind } from "../../record/cause-kinds.ts";
import type { CaseResult } from "../../record/schema.ts";
import type { Cursor, Pair } from "./cursor.ts";
import { describeLookalike } from "./lookalike.ts";
import { isBetweenTokens, match, tokenAround } from "./match.ts";
import { INTEGER, numberIn, type Rules } from "./rules.ts";

/** Gives a hint if it recognises the difference. It may move the cursors: they are put back. */
type Diagnosis = (pair: Pair, rules: Rules) => string | false | undefined;

const NEARBY_BYTES = KIB;
/** How many lines a prompt may take. */
const PROMPT_LINES = 8;
/** How much is read to see whether the bytes at a difference are text. */
const TEXT_SAMPLE_BYTES = 8;
/** Of UTF-8 and of both kinds of UTF-16, read as Latin-1. */
const BYTE_ORDER_MARK = /^(?:\xef\xbb\xbf|\xff\xfe|\xfe\xff)/;
const COLOUR_CODE_START = "\x1b[";
const ASKS_FOR_INPUT = /\b(?:enter|input|please|type in)\b/i;

function restIsBlank(cursor: Cursor): boolean {
  cursor.skipSpace();
  return cursor.peek() === END;
}

function isBlank(cursor: Cursor): boolean {
  cursor.position = 0;
  return restIsBlank(cursor);
}

/** The text from the start of the cursor's line on; empty if that start is far back. */
function textFromLineStart(cursor: Cursor): string {
  let start = cursor.position;
  while (start > 0 && cursor.at(start - 1) !== LINE_FEED) {
    start--;
    if (cursor.position - start > NEARBY_BYTES) return "";
  }
  return cursor.text(start, start + 2 * NEARBY_BYTES);
}

/** Also true where a space is missing altogether, as in "Case 1:5". */
function agreeWithoutSpaces({ output, answer }: Pair): boolean {
  for (;;) {
    output.skipCommon(answer);
    output.skipSpace();
    answer.skipSpace();
    if (output.peek() !== answer.peek()) return false;
    if (output.peek() === END) return true;
  }
}

const nothingPrinted: Diagnosis = ({ output, answer }) =>
  isBlank(output) &&
  !isBlank(answer) &&
  "Nothing was printed. The answer must go to standard output.";

const byteOrderMark: Diagnosis = ({ output }) =>
  output.position === 0 &&
  BYTE_ORDER_MARK.test(output.text(0, LONGEST_CHARACTER_BYTES, "latin1")) &&
  "The output starts with a byte-order mark. Print plain UTF-8.";

const lineEnds: Diagnosis = (pair, rules) => {
  const hasReturn =
    pair.output.peek() === CARRIAGE_RETURN || pair.answer.peek() === CARRIAGE_RETURN;
  if (rules.spacing !== "exact" || !match(pair, { ...rules, spacing: "lines" })) return undefined;
  return hasReturn
    ? "Only spacing differs: check the line ends (CRLF or LF)."
    : "Only spacing differs: check spaces at line ends, and the last line feed.";
};

const SPACING = "Only spacing differs: check the spaces, line breaks and blank lines.";

const spacing: Diagnosis = (pair, rules) =>
  rules.spacing !== "free" && match(pair, { ...rules, spacing: "free" }) && SPACING;

const missingSpace: Diagnosis = (pair) => agreeWithoutSpaces(pair) && SPACING;

const letterCase: Diagnosis = (pair, rules) =>
  rules.ignoreCase !== "unicode" &&
  match(pair, { ...rules, ignoreCase: "unicode" }) &&
  "Only letter case differs.";

const caseAndSpacing: Diagnosis = (pair, rules) =>
  rules.ignoreCase !== "unicode" &&
  rules.spacing !== "free" &&
  match(pair, { ...rules, ignoreCase: "unicode", spacing: "free" }) &&
  "Only letter case and spacing differ.";

const stopsEarly: Diagnosis = (pair) =>
  isBetweenTokens(pair) &&
  restIsBlank(pair.output) &&
  "The output stops early: it is right as far as it goes.";

const extraOutput: Diagnosis = (pair) =>
  isBetweenTokens(pair) &&
  restIsBlank(pair.answer) &&
  "There is extra output after the answer. Print debugging text to standard error.";

const prompt: Diagnosis = ({ output, answer }) => {
  const wanted = textFromLineStart(answer);
  const expected = wanted.split("\n", 1)[0]?.trim() ?? "";
  const printed = textFromLineStart(output).split("\n", PROMPT_LINES);
  const hint = "A prompt or a label seems to be printed before the answer. Print the answer alone.";
  if (ASKS_FOR_INPUT.test(printed[0] ?? "") && !ASKS_FOR_INPUT.test(wanted)) return hint;
  const answerLine = printed.findIndex((line) => line.trimEnd().endsWith(expected));
  if (expected === "" || answerLine < 0) return undefined;
  const upToAnswer = printed.slice(0, answerLine + 1).join("\n");
  const before = upToAnswer.trimEnd().slice(0, -expected.length);
  // Without the punctuation, "NO" before a later "YES" or "not" before "prime" would pass for one.
  const looksLikePrompt = /(?:[:?>=]|\bis)\s*$/.test(before) && /[\p{L}>]/u.test(before);
  return looksLikePrompt && !wanted.includes(before.trim()) && hint;
};

/** The two tokens at the difference, where the answer's is a number. */
function numberDue(pair: Pair): { expected: string; actual: string } | undefined {
  if (isBetweenTokens(pair)) return undefined;
  const expected = tokenAround(pair.answer)?.text ?? "";
  const actual = tokenAround(pair.output)?.text ?? "";
  return Number.isNaN(numberIn(expected)) ? undefined : { expected, actual };
}

const wrongNumber: Diagnosis = (pair, { tolerance }) => {
  const { expected, actual = "" } = numberDue(pair) ?? {};
  if (expected === undefined) return undefined;
  if (/^[+-]?(?:nan|inf|infinity)$/i.test(actual))
    return `The program printed ${actual} where a number is due.`;
  if (Number.isNaN(numberIn(actual))) return undefined;
  return tolerance?.covers(expected) && "The number is outside the tolerance.";
};

const numberForm: Diagnosis = (pair, { tolerance }) => {
  const { expected, actual = "" } = numberDue(pair) ?? {};
  if (expected === undefined || tolerance?.covers(expected)) return undefined;
  // Two long integers may differ and still round to one double.
  const areIntegers = INTEGER.test(expected) && INTEGER.test(actual);
  const isSame = areIntegers
    ? BigInt(expected) === BigInt(actual)
    : numberIn(expected) === numberIn(actual);
  return (
    isSame &&
    "The number seems right, but is written in another form: " +
      "check its digits, sign and decimal places."
  );
};

const colourCode: Diagnosis = ({ output }) =>
  output.text(output.position, output.position + COLOUR_CODE_START.length) === COLOUR_CODE_START &&
  "The output holds a code for a terminal here, such as a colour. Print plain text.";

const notText: Diagnosis = ({ output, answer }) => {
  const isText = (cursor: Cursor): boolean => {
    const from = cursor.characterStart(cursor.position);
    const bytes = Buffer.from(
      cursor.text(from, cursor.characterStart(from + TEXT_SAMPLE_BYTES), "latin1"),
      "latin1",
    );
    return isUtf8(bytes) && !bytes.includes(0);
  };
  return !isText(output) && isText(answer) && "The output holds bytes that are not UTF-8 text.";
};

const lookalike: Diagnosis = (pair) =>
  describeLookalike(pair) &&
  "The texts look alike here, but the characters differ. " +
    "Text copied from a document may have curly quotes, special spaces or separate accents.";

/** The first that applies gives the hint. One with no kind names a symptom, and not a cause. */
const DIAGNOSES: [Diagnosis, CauseKind?][] = [
  [nothingPrinted, "no-output"],
  [byteOrderMark, "not-text"],
  [lineEnds, "spacing"],
  [spacing, "spacing"],
  [missingSpace, "spacing"],
  [letterCase, "letter-case"],
  [caseAndSpacing, "letter-case"],
  [stopsEarly],
  [colourCode, "colour-codes"],
  [extraOutput, "extra-output"],
  [notText, "not-text"],
  [lookalike, "lookalike"],
  [prompt, "prompt"],
  [numberForm, "number-form"],
  [wrongNumber],
];

/** The likely cause of the difference that the cursors are at. It never quotes the answer. */
export function hintFor(pair: Pair, rules: Rules): Pick<CaseResult, "hint" | "cause"> {
  const outputAt = pair.output.position;
  const answerAt = pair.answer.position;
  for (const [diagnose, kind] of DIAGNOSES) {
    const hint = diagnose(pair, rules);
    pair.output.position = outputAt;
    pair.answer.position = answerAt;
    if (hint) return { hint, ...(kind && { cause: { kind, detail: hint } }) };
  }
  return {};
}
