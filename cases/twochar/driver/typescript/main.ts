import { readFileSync } from "node:fs";
import type { Codec } from "./codec.ts";
import { RleCodec, TwoCharCodec } from "./solution.ts";

/** Longer than any S: a wrong count gives a wrong answer, and does not use up the memory. */
const LONGEST_RUN = 1000;

const [text = "", , ...rows] = readFileSync(0, "utf8").trim().split(/\r?\n/);
const table = rows.map((row) => ({ pattern: row.slice(0, 2), token: row.charAt(3) }));

function encodeWith(codec: Codec): string {
  codec.encode();
  if (typeof codec.text !== "string")
    throw new TypeError("encode() must leave a string in this.text");
  return codec.text;
}

const decodeRuns = (encoded: string): string =>
  encoded.replace(/(\d+)(\D?)/g, (_, count: string, letter: string) =>
    letter.repeat(Math.min(Number(count), LONGEST_RUN)),
  );

const decodeTokens = (encoded: string): string =>
  encoded.replace(
    /./g,
    (character) => table.find(({ token }) => token === character)?.pattern ?? character,
  );

const runLength = encodeWith(new RleCodec(text));
process.stdout.write(`${runLength}\n${decodeRuns(runLength)}\n`);
const twoChar = encodeWith(new TwoCharCodec(text, table));
process.stdout.write(`${twoChar.length}\n${decodeTokens(twoChar)}\n`);
