const NUMBER = /[-+]?\.?\d[\d.]*(?:e[-+]?\d+)?/g;
export const WORD = /[\p{L}\p{M}]+/gu;
/** Stands for a value, which differs from one result to the next. */
export const VALUE = "\0";
const RUN_OF_VALUES = new RegExp(`${VALUE}{2,}`, "g");

const QUESTION = /[?？]|[([]\p{L}+ ?\/ ?\p{L}+[)\]]/u;
const LEADING_REQUEST = /^\W*(?:please|enter|press|input|type|give|choose|select)\b/i;
const REQUEST = /\b(?:enter|press|please)\b/i;
export const PAUSE = /(?:please )?(?:press|hit)\b.{0,20}?\b(?:enter|return|key)\b/i;

export const isBlank = (text: string): boolean => !/\S/.test(text);
export const hasLetters = (text: string): boolean => /\p{L}/u.test(text);
export const hasDigits = (text: string): boolean => /\d/.test(text);
export const wordsOf = (text: string): string[] => text.toLowerCase().match(WORD) ?? [];

export const endsWithMark = (line: string): boolean => /(?:[:>=?…：]|\.\.\.)\s*$/.test(line);

export const beginsWithRequest = (line: string): boolean => LEADING_REQUEST.test(line);

/** In English. A prompt in another language is known by its mark, or by where it stands. */
export const requests = (line: string): boolean =>
  beginsWithRequest(line) || REQUEST.test(line) || PAUSE.test(line);

/** Whether a line reads as a prompt wherever it stands. */
export const asks = (line: string): boolean =>
  endsWithMark(line) || QUESTION.test(line) || requests(line);

/**
 * What is left of a text without all that a comparison may overlook: the values of numbers, letter
 * case and spaces. Texts that any comparison finds equal have the same shape.
 */
export function shapeOf(text: string, keepsLines = false): string {
  return text
    .toUpperCase()
    .toLowerCase()
    .replace(NUMBER, VALUE)
    .replace(keepsLines ? /[^\S\n]+/g : /\s+/g, "")
    .replace(RUN_OF_VALUES, VALUE);
}
