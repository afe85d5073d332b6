import MarkdownIt from "markdown-it";

// Raw HTML stays text, and an image is only named, since the page makes no request.
const markdown = new MarkdownIt({ html: false });
markdown.renderer.rules.image = (tokens, index) =>
  `<span class="tag">image: ${markdown.utils.escapeHtml(tokens[index]?.content ?? "")}</span>`;

/** The statement as HTML, its headings placed below the page's own. */
export function renderStatement(statement: string): string {
  const tokens = markdown.parse(statement, {});
  for (const token of tokens) {
    if (token.type.startsWith("heading_"))
      token.tag = `h${Math.min(6, Number(token.tag.slice(1)) + 2)}`;
    if (token.type === "fence" || token.type === "code_block") token.attrSet("tabindex", "0");
  }
  return markdown.renderer.render(tokens, markdown.options, {});
}
