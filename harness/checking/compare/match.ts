import { END, endsLine, endsToken, LINE_FEED } from "../../common/text/bytes.ts";
import { KIB } from "../../common/units.ts";
import type { Cursor, Pair } from "./cursor.ts";
import { passTokenInAnyAsciiCase, passTokenInAnyCase } from "./letter-case.ts";
import { numberIn, type Rules, spellsInteger, type Tolerance } from "./rules.ts";

/** A longer token is compared as text, which keeps memory flat. */
const LONGEST_NUMBER_BYTES = 32 * KIB;

/** The token that the cursor is in or just after, as Latin-1. Undefined if it is too long. */
export function tokenAround(cursor: Cursor): { text: string; end: number } | undefined {
  let start = cursor.position;
  let end = start;
  while (end - start <= LONGEST_NUMBER_BYTES && !endsToken(cursor.at(start - 1))) start--;
  while (end - start <= LONGEST_NUMBER_BYTES && !endsToken(cursor.at(end))) end++;
  return end - start > LONGEST_NUMBER_BYTES
    ? undefined
    : { text: cursor.text(start, end, "latin1"), end };
}

function passCloseNumbers({ output, answer }: Pair, tolerance: Tolerance): boolean {
  const expected = tokenAround(answer);
  const actual = tokenAround(output);
  if (!expected || !actual) return false;
  const agree = tolerance.covers(expected.text)
    ? tolerance.accepts(numberIn(actual.text), numberIn(expected.text))
    : spellsInteger(actual.text, expected.text);
  if (!agree) return false;
  answer.position = expected.end;
  output.position = actual.end;
  return true;
}

function passLineEnds({ output, answer }: Pair): boolean {
  const outputWas = output.position;
  const answerWas = answer.position;
  output.skipPadding();
  answer.skipPadding();
  if (endsLine(output.peek()) && endsLine(answer.peek())) {
    if (output.peek() === LINE_FEED) output.position++;
    if (answer.peek() === LINE_FEED) answer.position++;
    return true;
  }
  output.position = outputWas;
  answer.position = answerWas;
  return false;
}

function passAllSpace({ output, answer }: Pair): boolean {
  output.skipSpace();
  answer.skipSpace();
  return (output.peek() === END) === (answer.peek() === END);
}

/** Whether the two differing bytes belong to white space, rather than to a token on each side. */
export function isBetweenTokens({ output, answer }: Pair): boolean {
  const outputEnds = endsToken(output.peek());
  const answerEnds = endsToken(answer.peek());
  if (outputEnds === answerEnds) return outputEnds;
  // Only one side has white space. It cuts a token short, unless no token had begun.
  return endsToken(output.at(output.position - 1)) || endsToken(answer.at(answer.position - 1));
}

/** Moves past the difference at the cursors, if the rules excuse it. */
function passDifference(pair: Pair, { spacing, ignoreCase, tolerance }: Rules): boolean {
  if (isBetweenTokens(pair)) {
    if (spacing === "exact") return false;
    return spacing === "lines" ? passLineEnds(pair) : passAllSpace(pair);
  }
  if (tolerance && passCloseNumbers(pair, tolerance)) return true;
  if (ignoreCase === "never") return false;
  return ignoreCase === "ascii" ? passTokenInAnyAsciiCase(pair) : passTokenInAnyCase(pair);
}

/**
 * Whether the files agree from the cursors on. If not, the cursors are left at the first difference
 * that counts. Equal bytes agree under all rules, so they are skipped in bulk, and the rules are
 * asked only where bytes differ.
 */
export function match(pair: Pair, rules: Rules): boolean {
  for (;;) {
    pair.output.skipCommon(pair.answer);
    if (pair.output.peek() === END && pair.answer.peek() === END) return true;
    const wasAtLineEnd = pair.answer.peek() === LINE_FEED;
    if (!passDifference(pair, rules)) return false;
    // Where one line is padded, usually all are, so take the fast path.
    if (wasAtLineEnd && rules.spacing !== "exact") pair.output.skipPaddedLines(pair.answer);
  }
}
