// Programs and test frameworks colour what they print, with codes that only a terminal can show.

// biome-ignore lint/suspicious/noControlCharactersInRegex: a code starts with the escape character
const colourCode = /\x1b\[([\d;:]*)m(?:\x1b\[K)?/g;
/** As a message quotes it, where the quotation may end inside the code. */
const quotedColourCode = /\\(?:u001b|x1b)\[([\d;:]*)(?:m|(?="?(?:…|\.\.\.)))/g;

const nameOf = (_code: string, numbers: string): string =>
  /^0*$/.test(numbers) ? "‹colour off›" : `‹colour ${numbers}›`;

export const withoutColourCodes = (text: string): string => text.replace(colourCode, "");

/** For compared text, in which a code may be the very difference. */
export const withColourCodesNamed = (text: string): string => text.replace(colourCode, nameOf);

/** For a message, which holds a tool's coloured words or quotes what was compared. */
export const readableMessage = (message: string): string =>
  withoutColourCodes(message).replace(quotedColourCode, nameOf);

/** Where a position in `text`, in characters, is once the codes are named. */
export function positionAfterNaming(text: string, position: number): number {
  let end = [...text].slice(0, position).join("").length;
  for (const { index, 0: code } of text.matchAll(colourCode)) {
    if (index < end && end < index + code.length) end = index;
  }
  return [...withColourCodesNamed(text.slice(0, end))].length;
}
