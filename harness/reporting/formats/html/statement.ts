import MarkdownIt from "markdown-it";

// Raw HTML stays text, and an image is only named, since the page makes no request.
const markdown = new MarkdownIt({ html: false });
markdown.renderer.rules.image = (tokens, index) =>
  `<span class="tag">image: ${markdown.utils.escapeHtml(tokens[index]?.content ?? "")}</span>`;

const headingLevelsOfPage = 2;
const deepestHeadingLevel = 6;

function belowPageHeadings(tag: string): string {
  const level = Number(tag.slice("h".length)) + headingLevelsOfPage;
  return `h${Math.min(level, deepestHeadingLevel)}`;
}

/** Markdown to HTML that is safe to put into the page. */
export function renderStatement(statement: string): string {
  const tokens = markdown.parse(statement, {});
  for (const token of tokens) {
    if (token.type.startsWith("heading_")) token.tag = belowPageHeadings(token.tag);
    // The keyboard can then scroll a wide block of code.
    if (token.type === "fence" || token.type === "code_block") token.attrSet("tabindex", "0");
  }
  return markdown.renderer.render(tokens, markdown.options, {});
}
