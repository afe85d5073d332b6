import { showInvisible } from "../model/invisible.ts";

const entities: Record<string, string> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "'": "&#39;",
};

/** Any string as text that is valid in XML and HTML, in content and in quoted attributes. */
export const escapeMarkup = (text: string): string =>
  showInvisible(text).replace(/[&<>"']/g, (character) => entities[character] ?? "");
