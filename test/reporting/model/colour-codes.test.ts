import fc from "fast-check";
import { expect, test } from "vitest";
import {
  positionAfterNaming,
  readableMessage,
  withColourCodesNamed,
  withoutColourCodes,
} from "../../../harness/reporting/model/colour-codes.ts";

const word = fc.string({ unit: fc.constantFrom("a", "m", "[", "3", " ", "é", "😀") });
const code = fc.constantFrom("\x1b[36m", "\x1b[0m", "\x1b[m\x1b[K", "\x1b[38;5;208m");

test("only the codes go, and a difference stays where it was", () => {
  fc.assert(
    fc.property(word, code, word, (before, colour, after) => {
      const text = before + colour + after;
      expect(withoutColourCodes(text)).toBe(before + after);
      const named = [...withColourCodesNamed(text)];
      const from = (position) => named.slice(positionAfterNaming(text, position)).join("");
      expect(from([...before].length + 2)).toMatch(/^‹colour /);
      expect(from([...before].length + colour.length)).toBe(after);
    }),
  );
});

test("a message names a code that it quotes", () => {
  expect(readableMessage('got "\\u001b[1m7\\u001b[0m"')).toBe('got "‹colour 1›7‹colour off›"');
});
