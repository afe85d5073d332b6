import { showInvisible, showOnOneLine } from "../model/invisible.ts";

const entities: Record<string, string> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "'": "&#39;",
};

/** Any string as text that is valid in XML and HTML. */
export const escapeMarkup = (text: string): string =>
  showInvisible(text).replace(/[&<>"']/g, (character) => entities[character] ?? "");

const needsNoEscape = /^[\w ./-]*$/;

/** The same for a quoted attribute, where a parser would turn a line feed into a space. */
export const escapeAttribute = (text: string): string =>
  needsNoEscape.test(text) ? text : escapeMarkup(showOnOneLine(text));
