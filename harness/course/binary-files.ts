import { isUtf8 } from "node:buffer";
import { readRange } from "../common/chunks.ts";
import { LONGEST_CHARACTER_BYTES } from "../common/text/bytes.ts";
import { looksBinary } from "../common/text/not-text.ts";

const SAMPLE_BYTES = 65_536;
const TEXT_ENDING = /\.(txt|text|csv|tsv|in|out|ans|err|log|md|json|xml|html?|ya?ml|ini|cfg)$/i;
const UTF16_MARKS = ["fffe", "feff"];

const hasControlBytes = (head: Buffer): boolean =>
  head.includes(0) || looksBinary(head.toString("latin1"));

function startsAsUtf8(head: Buffer): boolean {
  if (head.length < SAMPLE_BYTES) return isUtf8(head);
  // The sample may end inside a character.
  const cuts = Array.from({ length: LONGEST_CHARACTER_BYTES }, (_, cut) => head.length - cut);
  return cuts.some((end) => isUtf8(head.subarray(0, end)));
}

/** Whether a file is anything but UTF-8 text, going by its start. */
export function isBinary(path: string): boolean {
  const head = readRange(path, 0, SAMPLE_BYTES);
  return hasControlBytes(head) || !startsAsUtf8(head);
}

/**
 * Whether an editor saved it as text. Other encodings than UTF-8 count only under a text's name.
 */
export function holdsSavedText(path: string): boolean {
  if (!isBinary(path)) return true;
  if (!TEXT_ENDING.test(path)) return false;
  const head = readRange(path, 0, SAMPLE_BYTES);
  return UTF16_MARKS.includes(head.toString("hex", 0, 2)) || !hasControlBytes(head);
}
