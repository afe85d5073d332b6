import { grammarFor } from "./grammars.ts";
import { readSyntax, type SyntaxNode } from "./parse.ts";

/** With a space for each comment. A language with no grammar keeps its comments. */
export function withoutComments({ name, text }: { name: string; text: string }): string {
  const grammar = grammarFor(name);
  const strip = (root: SyntaxNode): string => {
    const comments = root.descendantsOfType(["comment", "line_comment", "block_comment"]);
    const starts = [0, ...comments.map(({ endIndex }) => endIndex)];
    return starts.map((start, index) => text.slice(start, comments[index]?.startIndex)).join(" ");
  };
  return (grammar && readSyntax(grammar, text, strip)) ?? text;
}
