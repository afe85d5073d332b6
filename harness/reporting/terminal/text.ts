import stringWidth from "string-width";
import { showInvisible, showOnOneLine } from "../model/invisible.ts";

// A CI runner obeys "::" at the start of a line, and "##[" or "##vso[" anywhere. It may overlook
// ignorable characters (\p{DI}) among them.
const indentBeforeColons = /^((?:[^\S\n]|\p{DI})*)(?=:\p{DI}*:)/gmu;
const hashesBeforeBracket = /(#\p{DI}*#\p{DI}*(?:vso)?)\[/gu;

/**
 * Puts a backslash into whatever a CI runner would obey. It always does, since containers do not
 * pass GITHUB_ACTIONS on. Harmless pieces can join into a command, so whole views need it too.
 */
export const defuseCommands = (text: string): string =>
  text.replace(indentBeforeColons, "$1\\").replace(hashesBeforeBracket, "$1\\[");

/** Text that can drive neither the terminal nor a CI runner. Tabs and line feeds stay. */
export const safeText = (text: string): string => defuseCommands(showInvisible(text));

/** `safeText` for a name, which must stay on one line. */
export const safeName = (text: string): string => defuseCommands(showOnOneLine(text));

/** Lines are not clipped to fewer columns than this, however narrow the terminal. */
export const narrowestText = 20;

const printableAscii = /^[ -~]*$/;

/** In the terminal's columns. */
export const widthOf = (text: string): number =>
  printableAscii.test(text) ? text.length : stringWidth(text);

const paddingFor = (text: string, width: number): string =>
  " ".repeat(Math.max(0, width - widthOf(text)));

export const padEnd = (text: string, width: number): string => text + paddingFor(text, width);

export const padStart = (text: string, width: number): string => paddingFor(text, width) + text;

export const widest = (texts: string[]): number =>
  texts.reduce((most, text) => Math.max(most, widthOf(text)), 0);

function firstThatFit(characters: string[], width: number): string[] {
  let used = 0;
  const end = characters.findIndex((character) => {
    used += widthOf(character);
    return used > width;
  });
  return end < 0 ? characters : characters.slice(0, end);
}

export function clipEnd(text: string, width: number): string {
  if (widthOf(text) <= width) return text;
  return `${firstThatFit([...text], width - 1).join("")}…`;
}

export function clipStart(text: string, width: number): string {
  if (widthOf(text) <= width) return text;
  const endBackwards = firstThatFit([...text].reverse(), width - 1);
  return `…${endBackwards.reverse().join("")}`;
}

/** Keeps both ends, since ids often differ only in their last digits. */
export function clipMiddle(text: string, width: number): string {
  if (widthOf(text) <= width) return text;
  const start = firstThatFit([...text], Math.ceil((width - 1) / 2)).join("");
  return start + clipStart(text, width - widthOf(start));
}

export const indentWidth = 2;

export const indent = (text: string): string => text.replace(/^(?=.)/gm, " ".repeat(indentWidth));
