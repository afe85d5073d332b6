import { showInvisible } from "../model/invisible.ts";

/** Finished HTML. Anything else that goes into a template is text. */
export class Markup {
  readonly source: string;

  constructor(source: string) {
    this.source = source;
  }
}

export type Content = Markup | string | number | false | undefined | Content[];

const entities: Record<string, string> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "'": "&#39;",
};
const needsNoEscape = /^[ !#-%(-;=?-~\n]*$/;

/** Any string as text that is valid in HTML and XML, in content and in quoted attributes. */
export const escapeMarkup = (text: string): string =>
  needsNoEscape.test(text)
    ? text
    : showInvisible(text).replace(/[&<>"']/g, (character) => entities[character] ?? "");

function sourceOf(content: Content): string {
  if (typeof content === "string") return escapeMarkup(content);
  if (content instanceof Markup) return content.source;
  if (Array.isArray(content)) return content.map(sourceOf).join("");
  return typeof content === "number" ? String(content) : "";
}

/** A template that escapes whatever is put into it. */
export function html(strings: TemplateStringsArray, ...contents: Content[]): Markup {
  let source = strings[0] ?? "";
  for (let index = 0; index < contents.length; index++)
    source += sourceOf(contents[index]) + strings[index + 1];
  return new Markup(source);
}
