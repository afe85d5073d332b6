// Finds a difference that a reader cannot see, such as a curly quote for a straight one.

import type { Cursor, Pair } from "./cursor.ts";

/** Enough for a letter with several accents. */
const SYMBOL_BYTES = 16;
const SYMBOL = /^.\p{M}*/su;
const INVISIBLE = /^\p{Default_Ignorable_Code_Point}/u;

/** Characters that are mistaken for each other, beyond those that Unicode calls compatible. */
const LOOKALIKES = [
  "'\u2018\u2019\u02bc\u2032\u00b4`",
  '"\u201c\u201d\u201e\u2033',
  "-\u2010\u2011\u2012\u2013\u2014\u2212",
  "\u00b0\u00ba\u02da",
  "x\u00d7\u0445",
  // Latin letters, with their Cyrillic and Greek doubles.
  ..."a\u0430 c\u0441 e\u0435 i\u0456 o\u043e\u03bf p\u0440 y\u0443".split(" "),
  ..."A\u0410\u0391 B\u0412\u0392 C\u0421 E\u0415\u0395 H\u041d\u0397 K\u041a\u039a".split(" "),
  ..."M\u041c\u039c O\u041e\u039f P\u0420\u03a1 T\u0422\u03a4 X\u0425\u03a7".split(" "),
];

/** The character at the cursor with its combining marks. Empty at the end of the file. */
function symbolAt(cursor: Cursor): string {
  const start = cursor.characterStart(cursor.position);
  return SYMBOL.exec(cursor.text(start, start + SYMBOL_BYTES))?.[0] ?? "";
}

const lookAlike = (a: string, b: string): boolean =>
  a.normalize("NFKC") === b.normalize("NFKC") ||
  (a !== "" && b !== "" && LOOKALIKES.some((set) => set.includes(a) && set.includes(b)));

const codePoints = (symbol: string): string =>
  [...symbol]
    .map((character) => character.codePointAt(0) ?? 0)
    .map((code) => `U+${code.toString(16).toUpperCase().padStart(4, "0")}`)
    .join(" ");

/** Names the code points at the cursors, if the two sides look alike there. */
export function describeLookalike({ output, answer }: Pair): string | undefined {
  const [printed, expected] = [symbolAt(output), symbolAt(answer)];
  if (printed === expected) return undefined;
  if (lookAlike(printed, expected))
    return `${codePoints(printed)} in place of ${codePoints(expected)}, which looks alike`;
  if (INVISIBLE.test(printed)) return `the output has the invisible ${codePoints(printed)}`;
  if (INVISIBLE.test(expected)) return `the answer has the invisible ${codePoints(expected)}`;
  return undefined;
}
