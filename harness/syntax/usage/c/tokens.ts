/** A token of C's preprocessor. White space is kept as tokens, so that none need be made up. */
export interface Token {
  text: string;
  line: number;
  /** The macros that gave it, and so may not expand it again. */
  madeBy?: readonly string[];
}

const TOKEN = new RegExp(
  [
    /\/\*[\s\S]*?(?:\*\/|$)|\/\/(?:\\\n|.)*/,
    /(?:u8|[uUL])?R"(?<delimiter>[^\s()\\]{0,16})\([\s\S]*?(?:\)\k<delimiter>"|$)/,
    // A lone quote, as in the prose under an `#if 0`, ends with its line.
    /"(?:\\[\s\S]|[^"\\\n])*"?|'(?:\\[\s\S]|[^'\\\n])*'?/,
    /\.?\d(?:[eEpP][+-]|'\w|[\w.])*/,
    /[\w$\u0080-\uffff]+|\\[ \t]*\n|##|\.\.\.|[ \t]+|[\s\S]/,
  ]
    .map(({ source }) => source)
    .join("|"),
  "g",
);

export const isSpace = ({ text }: Token): boolean => text.trim() === "";

export const countLineEnds = (text: string): number =>
  text.includes("\n") ? text.split("\n").length - 1 : 0;

/** The tokens of each line, where a backslash or a comment may carry a line on. */
export function logicalLinesOf(source: string): Token[][] {
  const lines: Token[][] = [[]];
  let line = 1;
  for (const [text] of source.matchAll(TOKEN)) {
    const isBlank = /^(\/[/*]|\\\s)/.test(text);
    if (text === "\n") lines.push([]);
    else lines.at(-1)?.push({ text: isBlank ? " " : text, line });
    line += countLineEnds(text);
  }
  return lines;
}

/** Source in which each token lies on its own line, as far as their order allows. */
export function sourceOf(tokens: Token[]): string {
  let source = "";
  let line = 1;
  for (const token of tokens) {
    const gap = Math.max(0, token.line - line);
    source += "\n".repeat(gap) + token.text;
    line += gap + countLineEnds(token.text);
  }
  return `${source}\n`;
}
