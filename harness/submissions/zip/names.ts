// biome-ignore-all lint/suspicious/noControlCharactersInRegex: the patterns name the range of ASCII
import { isUtf8 } from "node:buffer";
import { type Entry, getFileNameLowLevel } from "yauzl";
import { guessCodePage, iconv } from "../../common/text/code-pages.ts";

const SAMPLED_NAMES = 2000;
const UTF8_FLAG = 0x800;
const UNICODE_PATH_FIELD = 0x7075;

/** The name as text if it is Unicode, marked so or not, and else its bytes. */
export function unicodeNameOf({ fileNameRaw, extraFields }: Entry): string | Buffer {
  const hasUnicodePath = extraFields.some(({ id }) => id === UNICODE_PATH_FIELD);
  if (hasUnicodePath) return getFileNameLowLevel(UTF8_FLAG, fileNameRaw, extraFields, false);
  return isUtf8(fileNameRaw) ? fileNameRaw.toString("utf8") : Buffer.from(fileNameRaw);
}

/** Leaves out the rare letters that Windows-1252 has where code page 850 has common ones. */
const accentedLettersIn = (text: string): number =>
  text.match(/(?![a-z])(?![ƒŠšŒœŽžŸ])\p{Script=Latin}/giu)?.length ?? 0;

/** Windows writes names in its DOS code page, which in the West is not the one it uses for text. */
export function codePageOfNames(names: Buffer[]): string {
  const sample = Buffer.concat(
    names.slice(0, SAMPLED_NAMES).flatMap((name) => [name, Buffer.from("\n")]),
  );
  const { encoding, uncertain } = guessCodePage(sample);
  const dos = iconv().decode(sample, "cp850");
  const isDosText = /^[\0-\x7f\p{Script=Latin}]*$/u.test(dos) && !/[^\0-\x7f]{3}/.test(dos);
  if (!isDosText) return encoding;
  const guessed = iconv().decode(sample, encoding);
  if (encoding === "windows-1252")
    return accentedLettersIn(dos) > accentedLettersIn(guessed) ? "cp850" : encoding;
  // An accent and the next letter can pass for an ideograph, which then sits inside a Latin word.
  return uncertain || /[^\0-\x7f][a-z]/.test(guessed) ? "cp850" : encoding;
}

/** Takes a decoded name: in Shift-JIS and Big5 the byte of a backslash may be half a character. */
export const partsOf = (name: string): string[] =>
  name
    .normalize("NFC")
    .split(/[\\/]/)
    .filter((part) => !/^(\.{0,2}|[a-z]:)$/i.test(part));
