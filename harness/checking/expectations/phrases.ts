// Finds a phrase as whole words and numbers: 25 is not in 125, 25.5 or -25.

/** Scripts that put no space between words, so that any place may be a boundary. */
const UNSPACED = ["Han", "Hiragana", "Katakana", "Hangul", "Thai", "Lao", "Khmer", "Myanmar"]
  .map((script) => `\\p{Script_Extensions=${script}}`)
  .join("");
const WORD_PART = `(?:(?![${UNSPACED}])[\\p{L}\\p{N}\\p{M}_])`;
const STARTS_WORD = new RegExp(`^${WORD_PART}`, "u");
const ENDS_WORD = new RegExp(`${WORD_PART}$`, "u");

/** What makes the digits after it another number. The dash of 10-25 is no sign. */
const SIGN_OR_POINT = `\\d\\.|(?<!${WORD_PART}|[-.])[-−.]`;
const FRACTION = "\\.\\d";

const escaped = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&");

function patternOf(phrase: string, ignoreCase: boolean): RegExp {
  const parts = [escaped(phrase)];
  if (STARTS_WORD.test(phrase)) parts.unshift(`(?<!${WORD_PART})`);
  if (/^\d/.test(phrase)) parts.unshift(`(?<!${SIGN_OR_POINT})`);
  if (/^[-.]\d/.test(phrase)) parts.unshift("(?<!\\d)");
  if (ENDS_WORD.test(phrase)) parts.push(`(?!${WORD_PART})`);
  if (/\d$/.test(phrase)) parts.push(`(?!${FRACTION})`);
  return new RegExp(parts.join(""), ignoreCase ? "giu" : "gu");
}

/** Where the first occurrence from `start` on ends, or undefined if there is none. */
export function endOfPhrase(
  text: string,
  phrase: string,
  { start = 0, ignoreCase = false }: { start?: number; ignoreCase?: boolean } = {},
): number | undefined {
  const pattern = patternOf(phrase, ignoreCase);
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : undefined;
}
