import { isUtf8 } from "node:buffer";
import { closeSync, openSync, writeFileSync } from "node:fs";
import { readChunks, readRange } from "../common/chunks.ts";
import { iconv } from "../common/text/code-pages.ts";
import { decodeText } from "../common/text/decode.ts";
import { looksBinary } from "../common/text/not-text.ts";

const CR = 13;
const LF = 10;
const SAMPLE_BYTES = 65_536;

/** How a case file departs from UTF-8 with LF line ends. */
export interface SavedForm {
  encoding: string;
  /** A file with no LF at all ends its lines with CR, as on the old Macintosh. */
  loneCr: boolean;
  guess?: "clear" | "unclear";
}

/** Without the character that a cut may have split. */
function wholeCharacters(chunk: Buffer): Buffer {
  let [start, end] = [0, chunk.length];
  while (start < 3 && ((chunk[start] ?? 0) & 0xc0) === 0x80) start++;
  while (end > chunk.length - 4 && (chunk[end - 1] ?? 0) > 0x7f) end--;
  while (end > start && ((chunk[end] ?? 0) & 0xc0) === 0x80) end--;
  return chunk.subarray(start, end);
}

/** Undefined for a file that is clean already, or is no text. With `guessing` off, an unknown code page stays as it is. */
export function savedFormOf(
  path: string,
  encoding: string | undefined,
  guessing: boolean,
): SavedForm | undefined {
  const head = readRange(path, 0, SAMPLE_BYTES);
  let [hasCr, hasLf, isFirst] = [false, false, true];
  let foreign: Buffer | undefined;
  const isWhole = head.length < SAMPLE_BYTES;
  for (const chunk of isWhole ? [head] : readChunks(path)) {
    hasCr ||= chunk.includes(CR);
    hasLf ||= chunk.includes(LF);
    if (!foreign && !isUtf8(isWhole ? chunk : wholeCharacters(chunk))) {
      foreign = Buffer.from(
        isWhole
          ? chunk
          : chunk.subarray(
              isFirst ? 0 : chunk.indexOf(LF) + 1,
              chunk.lastIndexOf(LF) + 1 || undefined,
            ),
      );
    }
    isFirst = false;
  }
  const hasMark = head.toString("hex", 0, 3) === "efbbbf";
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
