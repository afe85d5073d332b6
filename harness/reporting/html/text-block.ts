import type { Excerpt } from "../../record/schema.ts";
import { type Content, html, type Markup } from "./markup.ts";

export const withPlainLineEnds = (text: string): string =>
  text.replaceAll("\r\n", "\n").replace(/\n$/, "");

const cutNote = html`<span class="tag">cut: only the start is shown</span>`;

export const figure = (label: string, excerpt: Excerpt, body: Markup): Markup =>
  html`<figure class="block"><figcaption>${label}${excerpt.cut && cutNote}</figcaption>${body}</figure>`;

export function textBlock(
  label: string,
  excerpt: Excerpt | undefined,
  draw = (text: string): Content => text,
): Content {
  if (!excerpt) return undefined;
  const text = excerpt.text
    ? draw(withPlainLineEnds(excerpt.text))
    : html`<i class="muted">(empty)</i>`;
  return figure(label, excerpt, html`<pre tabindex="0"><code>${text}</code></pre>`);
}

export const transcriptBlock = (excerpt: Excerpt | undefined): Content =>
  textBlock("Transcript (> from the program, < to it)", excerpt, (text) =>
    text
      .split(/(?<=\n)/)
      .map((line) => (line.startsWith("<") ? html`<span class="received">${line}</span>` : line)),
  );

export const textBlockUnlessEmpty = (label: string, excerpt: Excerpt | undefined): Content =>
  Boolean(excerpt?.text) && textBlock(label, excerpt);
