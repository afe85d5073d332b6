const TOKEN = new RegExp(
  [
    /"""(?:\\[\s\S]|[^\\])*?(?:"""|$)|'''(?:\\[\s\S]|[^\\])*?(?:'''|$)/,
    /"(?:\\[\s\S]|[^"\\\n])*"?|'(?:\\[\s\S]|[^'\\\n])*'?/,
    /#.*|[()[\]{}]|\n[ \t]*/,
  ]
    .map(({ source }) => source)
    .join("|"),
  "g",
);

/** Python lets a line inside brackets lie to the left of its statement. The grammar does not. */
export function withBracketsIndented(source: string): string {
  let depth = 0;
  let statementStart = "\n";
  return source.replace(TOKEN, (token) => {
    if ("([{".includes(token)) depth++;
    if (")]}".includes(token)) depth--;
    if (!token.startsWith("\n")) return token;
    if (depth <= 0) statementStart = token;
    return statementStart;
  });
}
