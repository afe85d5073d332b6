import { CARRIAGE_RETURN, END, endsToken, LINE_FEED, SPACE, TAB } from "../../common/text/bytes.ts";
import type { Diff, DiffSide } from "../../record/schema.ts";
import type { Cursor, Pair } from "./cursor.ts";
import { excerptAround } from "./excerpt.ts";
import { describeLookalike } from "./lookalike.ts";
import { isBetweenTokens } from "./match.ts";

const QUOTED_BYTES = 24;

const SPACE_NAMES = new Map([
  [END, "the end of the output"],
  [LINE_FEED, "the end of the line"],
  [CARRIAGE_RETURN, "a carriage return"],
  [SPACE, "a space"],
  [TAB, "a tab"],
]);

/** The token at the cursor, in quotes, or the name of the white space there. */
function describeAt(cursor: Cursor, inToken: boolean): string {
  const { position } = cursor;
  if (!inToken && endsToken(cursor.peek())) {
    const isCrlf = cursor.peek() === CARRIAGE_RETURN && cursor.at(position + 1) === LINE_FEED;
    return isCrlf
      ? "the end of the line (CRLF)"
      : (SPACE_NAMES.get(cursor.peek()) ?? "white space");
  }
  let start = position;
  let end = position;
  while (position - start < QUOTED_BYTES && !endsToken(cursor.at(start - 1))) start--;
  while (end - position < QUOTED_BYTES && !endsToken(cursor.at(end))) end++;
  const before = endsToken(cursor.at(start - 1)) ? "" : "…";
  const after = endsToken(cursor.at(end)) ? "" : "…";
  const text = cursor.text(cursor.characterStart(start), cursor.characterStart(end));
  return JSON.stringify(before + text + after);
}

/**
 * Where a file ends without a line feed and the other goes on to a new line, the difference is
 * shown at the start of that new line on both sides.
 */
function alignEndOfFile(side: DiffSide, cursor: Cursor, other: DiffSide): DiffSide {
  const endsInMidLine = cursor.peek() === END && side.column > 1 && !side.skippedColumns;
  return endsInMidLine && other.line > side.line
    ? { ...side, line: side.line + 1, column: 1 }
    : side;
}

/** Words and excerpts for the difference that the cursors are at. */
export function describeDifference(pair: Pair): { message: string; diff: Diff } {
  const { output, answer } = pair;
  const inToken = !isBetweenTokens(pair);
  const wanted = excerptAround(answer);
  const printed = excerptAround(output);
  const diff = {
    expected: alignEndOfFile(wanted, answer, printed),
    actual: alignEndOfFile(printed, output, wanted),
  };
  const { line, column } = diff.actual;
  const sides = `expected ${describeAt(answer, inToken)}, got ${describeAt(output, inToken)}`;
  const lookalike = describeLookalike(pair);
  const detail = lookalike ? ` (${lookalike})` : "";
  return { message: `Differs at line ${line}, column ${column}: ${sides}${detail}`, diff };
}
