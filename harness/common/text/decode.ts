// biome-ignore-all lint/suspicious/noControlCharactersInRegex: the patterns match bytes
import { isUtf8 } from "node:buffer";
import { readFileSync } from "node:fs";
import { CourseError } from "../errors.ts";
import { KIB, MIB } from "../units.ts";
import { guessCodePage, iconv } from "./code-pages.ts";

export interface DecodedText {
  /** Without a byte-order mark; line ends are as they were. */
  text: string;
  encoding: string;
  /** The code page was guessed, and the characters outside ASCII may well be others. */
  uncertain?: boolean;
}

// UTF-32LE comes before UTF-16LE, whose mark starts its own.
const byteOrderMarks: [hex: string, encoding: string][] = [
  ["efbbbf", "utf-8"],
  ["fffe0000", "utf-32le"],
  ["0000feff", "utf-32be"],
  ["fffe", "utf-16le"],
  ["feff", "utf-16be"],
];
const LONGEST_MARK_BYTES = 4;

export const isKnownEncoding = (name: string): boolean => iconv().encodingExists(name);

export function checkEncoding(name: string | undefined): void {
  if (name === undefined || isKnownEncoding(name)) return;
  const remedy = "Name a code page, such as windows-1252, gbk, big5 or shift_jis.";
  throw new CourseError({ file: "--encoding", cause: `there is no encoding "${name}"`, remedy });
}

const UTF16_SAMPLE_BYTES = 4 * KIB;
/** Unmarked UTF-16 has a zero in at least one of so many bytes. */
const BYTES_PER_ZERO = 10;
/** And so many times more zeros on one side of its pairs than on the other. */
const ZERO_IMBALANCE = 2;

/** With no mark, UTF-16 shows by the zero half of its ASCII characters, always on the same side. */
function unmarkedUtf16(bytes: Buffer): string | undefined {
  const sample = bytes.subarray(0, UTF16_SAMPLE_BYTES);
  if (bytes.length % 2 !== 0 || !sample.includes(0)) return undefined;
  let zerosFirst = 0;
  let zerosSecond = 0;
  for (let at = 0; at < sample.length; at += 2) {
    if (sample[at] === 0 && sample[at + 1] === 0) return undefined;
    if (sample[at] === 0) zerosFirst++;
    if (sample[at + 1] === 0) zerosSecond++;
  }
  const more = Math.max(zerosFirst, zerosSecond);
  const fewer = Math.min(zerosFirst, zerosSecond);
  if (more < sample.length / BYTES_PER_ZERO || more < ZERO_IMBALANCE * fewer) return undefined;
  return zerosSecond > zerosFirst ? "utf-16le" : "utf-16be";
}

const WHOLE_CHARACTERS_PER_STRAY_BYTE = 8;

/** UTF-8 with a stray byte or two, as when a line was pasted from an older file. */
function isMostlyUtf8(bytes: Buffer): boolean {
  const text = bytes.toString("utf8", 0, MIB);
  const strays = text.match(/\ufffd/g)?.length ?? 0;
  const whole = text.match(/[^\0-\x7f\ufffd]/g) ?? [];
  // Two bytes of GBK or Big5 are often valid UTF-8 by chance, but seldom an accented letter.
  const areAccents = whole.length > 1 && whole.every((character) => /[À-ÿ]/.test(character));
  const needed = areAccents ? strays : WHOLE_CHARACTERS_PER_STRAY_BYTE * strays;
  return strays > 0 && whole.length >= needed;
}

function detectEncoding(
  bytes: Buffer,
  legacyEncoding: string | undefined,
): Omit<DecodedText, "text"> {
  const start = bytes.toString("hex", 0, LONGEST_MARK_BYTES);
  const unicode =
    byteOrderMarks.find(([mark]) => start.startsWith(mark))?.[1] ?? unmarkedUtf16(bytes);
  if (unicode) return { encoding: unicode };
  if (isUtf8(bytes)) return { encoding: "utf-8" };
  if (legacyEncoding) return { encoding: legacyEncoding };
  return isMostlyUtf8(bytes) ? { encoding: "utf-8", uncertain: true } : guessCodePage(bytes);
}

/** Text however it was saved. If it is not Unicode, its code page is `encoding`, or is guessed. */
export function decodeText(bytes: Uint8Array, encoding?: string): DecodedText {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const found = detectEncoding(buffer, encoding);
  const text =
    found.encoding === "utf-8" ? buffer.toString("utf8") : iconv().decode(buffer, found.encoding);
  return { ...found, text: text.replace(/^\ufeff+/, "") };
}

/** A warning, if the code page was a guess that may be wrong. */
export function doubtAbout(
  file: string,
  { encoding, uncertain }: DecodedText,
  givenEncoding: string | undefined,
): string | undefined {
  // A little Korean or Cyrillic passes for Chinese, however sure the guess looks.
  const isDoubleByteGuess = !givenEncoding && !/^(utf|windows-1252)/.test(encoding);
  return uncertain || isDoubleByteGuess
    ? `${file} is not Unicode, and was read as ${encoding}. If that is wrong, give --encoding.`
    : undefined;
}

/** CR CR LF, left by converting a file twice, is one line end. */
export const withLineFeeds = (text: string): string => text.replace(/\r\r\n|\r\n?/g, "\n");

export const readText = (path: string, encoding?: string): string =>
  withLineFeeds(decodeText(readFileSync(path), encoding).text);
