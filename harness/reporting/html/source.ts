import type { SubmissionResult } from "../../record/schema.ts";
import { type Content, html, type Markup } from "./markup.ts";
import { figure, withPlainLineEnds } from "./text-block.ts";

/** Gives the code as text, or as markup with the same lines. */
export type Highlighter = (code: string, fileName: string) => Content;

export function sourceFiles(
  sources: SubmissionResult["sources"],
  highlight: Highlighter = (code) => code,
): Markup[] {
  return (sources ?? []).map((source) => {
    const code = withPlainLineEnds(source.text);
    const numbers = code.split("\n").map((_, index) => `${index + 1}\n`);
    const body = html`<div class="source"><pre aria-hidden="true">${numbers.join("")}</pre><pre tabindex="0"><code>${highlight(code, source.name)}</code></pre></div>`;
    return figure(source.name, source, body);
  });
}
