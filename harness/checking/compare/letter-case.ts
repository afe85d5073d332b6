// Passes over a token whose two sides differ only in letter case.

import { endsToken, isAscii, toLowerCase } from "../../common/text/bytes.ts";
import type { Cursor, Pair } from "./cursor.ts";

/** Unicode keeps Turkish dotless i apart from i, although both have the capital I. */
const DOTLESS_I = "ı";

/** One form for all cases of a letter. It may be longer than the letter: "ß" gives "ss". */
const foldCase = (character: string): string =>
  character === DOTLESS_I ? character : character.toLowerCase().toUpperCase().toLowerCase();

const bothEndTokens = ({ output, answer }: Pair): boolean =>
  endsToken(answer.peek()) && endsToken(output.peek());

/** Moves to the end of the token, or to the first bytes that differ other than as a and A do. */
export function passTokenInAnyAsciiCase(pair: Pair): boolean {
  const { output, answer } = pair;
  while (!endsToken(answer.peek()) && toLowerCase(answer.peek()) === toLowerCase(output.peek())) {
    answer.position++;
    output.position++;
  }
  return bothEndTokens(pair);
}

/** Reads one character, folded. Undefined at the end of the token, and for broken UTF-8. */
function readFolded(cursor: Cursor): string | undefined {
  const character = endsToken(cursor.peek()) ? undefined : cursor.character();
  if (character === undefined) return undefined;
  cursor.position += Buffer.byteLength(character);
  return foldCase(character);
}

/** Reads a character on each side, and more while one side's folded text is behind the other's. */
function passEqualLetters({ output, answer }: Pair): boolean {
  let printed = readFolded(output);
  let expected = readFolded(answer);
  while (printed !== undefined && expected !== undefined && printed !== expected) {
    if (printed.startsWith(expected)) {
      printed = printed.slice(expected.length);
      expected = readFolded(answer);
    } else if (expected.startsWith(printed)) {
      expected = expected.slice(printed.length);
      printed = readFolded(output);
    } else return false;
  }
  return printed !== undefined && printed === expected;
}

/** As passTokenInAnyAsciiCase, for every letter of UTF-8 text. Other bytes must be equal. */
export function passTokenInAnyCase(pair: Pair): boolean {
  const { output, answer } = pair;
  while (!passTokenInAnyAsciiCase(pair)) {
    if (isAscii(output.peek()) && isAscii(answer.peek())) return false;
    const [outputAt, answerAt] = [output.position, answer.position];
    // Two characters may have their first bytes in common.
    const bytesIntoCharacter = answerAt - answer.characterStart(answerAt);
    output.position -= bytesIntoCharacter;
    answer.position -= bytesIntoCharacter;
    if (!passEqualLetters(pair) || answer.position <= answerAt) {
      [output.position, answer.position] = [outputAt, answerAt];
      return false;
    }
  }
  return true;
}
