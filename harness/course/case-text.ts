import { isUtf8 } from "node:buffer";
import { closeSync, openSync, writeFileSync } from "node:fs";
import { readChunks, readRange } from "../common/chunks.ts";
import {
  CARRIAGE_RETURN,
  continuesCharacter,
  isAscii,
  LINE_FEED,
  LONGEST_CHARACTER_BYTES,
} from "../common/text/bytes.ts";
import { iconv } from "../common/text/code-pages.ts";
import { decodeText } from "../common/text/decode.ts";
import { looksBinary } from "../common/text/not-text.ts";

const SAMPLE_BYTES = 65_536;

/** How a case file departs from UTF-8 with LF line ends. */
export interface SavedForm {
  encoding: string;
  /** A file with no LF at all ends its lines with CR, as on the old Macintosh. */
  loneCr: boolean;
  guess?: "clear" | "unclear";
}

const UTF8_MARK = "efbbbf";

/** Without the UTF-8 characters that the cuts at its two ends may have split. */
function wholeCharacters(chunk: Buffer): Buffer {
  let start = 0;
  let end = chunk.length;
  while (start < LONGEST_CHARACTER_BYTES - 1 && continuesCharacter(chunk[start] ?? 0)) start++;
  while (end > chunk.length - LONGEST_CHARACTER_BYTES && !isAscii(chunk[end - 1] ?? 0)) end--;
  while (end > start && continuesCharacter(chunk[end] ?? 0)) end--;
  return chunk.subarray(start, end);
}

/** In any code page, whole lines hold whole characters. */
function wholeLines(chunk: Buffer, isFirst: boolean): Buffer {
  const start = isFirst ? 0 : chunk.indexOf(LINE_FEED) + 1;
  return chunk.subarray(start, chunk.lastIndexOf(LINE_FEED) + 1 || undefined);
}

/** `foreign` is the first stretch that is not UTF-8. */
function scan(path: string, head: Buffer): { hasCr: boolean; hasLf: boolean; foreign?: Buffer } {
  if (head.length < SAMPLE_BYTES) {
    const foreign = isUtf8(head) ? undefined : head;
    return { hasCr: head.includes(CARRIAGE_RETURN), hasLf: head.includes(LINE_FEED), foreign };
  }
  const found: ReturnType<typeof scan> = { hasCr: false, hasLf: false };
  let isFirst = true;
  for (const chunk of readChunks(path)) {
    found.hasCr ||= chunk.includes(CARRIAGE_RETURN);
    found.hasLf ||= chunk.includes(LINE_FEED);
    if (!found.foreign && !isUtf8(wholeCharacters(chunk))) {
      // Copied, since the chunk's buffer is used again.
      found.foreign = Buffer.from(wholeLines(chunk, isFirst));
    }
    isFirst = false;
  }
  return found;
}

/**
 * Undefined for a file that is clean already, or is no text. With `guessing` off, an unknown code
 * page stays as it is.
 */
export function savedFormOf(
  path: string,
  encoding: string | undefined,
  guessing: boolean,
): SavedForm | undefined {
  const head = readRange(path, 0, SAMPLE_BYTES);
  const { hasCr, hasLf, foreign } = scan(path, head);
  const hasMark = head.toString("hex", 0, 3) === UTF8_MARK;
  if (!hasCr && !foreign && !hasMark && !head.includes(0)) return undefined;

  const loneCr = hasCr && !hasLf;
  const start = decodeText(head, "latin1");
  if (looksBinary(start.text)) return undefined;
  if (start.encoding !== "utf-8" && start.encoding !== "latin1")
    return { encoding: start.encoding, loneCr };
  if (!foreign) return hasCr || hasMark ? { encoding: "utf-8", loneCr } : undefined;
  if (encoding) return { encoding, loneCr };
  if (!guessing) return undefined;
  const guessed = decodeText(foreign);
  return { encoding: guessed.encoding, loneCr, guess: guessed.uncertain ? "unclear" : "clear" };
}

/** Writes the file as UTF-8 with LF line ends and no byte-order mark, a piece at a time. */
export function writeCleanCopy(
  path: string,
  { encoding, loneCr }: SavedForm,
  target: string,
): void {
  const decoder = iconv().getDecoder(encoding);
  const lineEnd = loneCr ? /\r/g : /\r{1,2}\n/g;
  const file = openSync(target, "w");
  try {
    // A CR at the end of a piece may belong to the next one's LF.
    let held = "";
    for (const chunk of readChunks(path)) {
      const text = held + decoder.write(Buffer.from(chunk));
      held = /\r{0,2}$/.exec(text.slice(-2))?.[0] ?? "";
      writeFileSync(file, text.slice(0, text.length - held.length).replace(lineEnd, "\n"));
    }
    writeFileSync(file, (held + (decoder.end() ?? "")).replace(lineEnd, "\n"));
  } finally {
    closeSync(file);
  }
}
