import stringWidth from "string-width";
import { showInvisible, showOnOneLine } from "../model/invisible.ts";

// A CI runner obeys "::" at the start of a line, and "##[" anywhere. Containers do not pass GITHUB_ACTIONS on,
// so this cannot depend on the environment. Harmless pieces can join into a command, so whole views go through it too.
export const defuseCommands = (text: string): string =>
  text
    .replace(/^((?:[^\S\n]|\p{DI})*)(?=:\p{DI}*:)/gmu, "$1\\")
    .replace(/(#\p{DI}*#\p{DI}*(?:vso)?)\[/gu, "$1\\[");

/** Text that can neither drive the terminal nor give a CI runner a command. Tabs and line feeds stay. */
export const safeText = (text: string): string => defuseCommands(showInvisible(text));

/** `safeText` for a name, which must stay on one line. */
export const safeName = (text: string): string => defuseCommands(showOnOneLine(text));

export const widthOf = (text: string): number =>
  /^[ -~]*$/.test(text) ? text.length : stringWidth(text);

export const padEnd = (text: string, width: number): string =>
  text + " ".repeat(Math.max(0, width - widthOf(text)));

export const padStart = (text: string, width: number): string =>
  " ".repeat(Math.max(0, width - widthOf(text))) + text;

export const widest = (texts: string[]): number =>
  texts.reduce((most, text) => Math.max(most, widthOf(text)), 0);

function fitting(characters: string[], width: number): string[] {
  let used = 0;
  const end = characters.findIndex((character) => {
    used += widthOf(character);
    return used > width;
  });
  return end < 0 ? characters : characters.slice(0, end);
}

export const clipEnd = (text: string, width: number): string =>
  widthOf(text) <= width ? text : `${fitting([...text], width - 1).join("")}…`;

export const clipStart = (text: string, width: number): string =>
  widthOf(text) <= width
    ? text
    : `…${fitting([...text].reverse(), width - 1)
        .reverse()
        .join("")}`;

/** Keeps both ends, since ids often differ only in their last digits. */
export function clipMiddle(text: string, width: number): string {
  if (widthOf(text) <= width) return text;
  const head = fitting([...text], Math.ceil((width - 1) / 2)).join("");
  return head + clipStart(text, width - widthOf(head));
}

export const indent = (text: string): string => text.replace(/^(?=.)/gm, "  ");

/** Joins the parts that are not empty. */
export const stack = (parts: (string | false | undefined)[], gap = "\n"): string =>
  parts.filter(Boolean).join(gap);
