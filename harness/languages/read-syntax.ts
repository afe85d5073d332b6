import { memoised } from "../common/memo.ts";
import { type Grammar, grammarFor } from "../syntax/grammars.ts";
import { readSyntax, type SyntaxNode } from "../syntax/parse.ts";
import type { SourceFile } from "./language.ts";

/**
 * Makes a function that gives what `read` finds in a file, parsing each file once. A file in none
 * of `grammars`, or one that takes too long to parse, reads as an empty one.
 */
export function syntaxReader<Facts>(
  grammars: [Grammar, ...Grammar[]],
  read: (root: SyntaxNode) => Facts,
): (file: SourceFile) => Facts {
  const known = new WeakMap<SourceFile, Facts>();
  return (file) =>
    memoised(known, file, () => {
      const grammar = grammarFor(file.name);
      const facts = grammar && grammars.includes(grammar) && readSyntax(grammar, file.text, read);
      return facts || (readSyntax(grammars[0], "", read) as Facts);
    });
}

export const field = (node: SyntaxNode | null | undefined, name: string): SyntaxNode | undefined =>
  node?.childForFieldName(name) ?? undefined;

export const textsOfType = (node: SyntaxNode, types: string | string[]): string[] =>
  node.descendantsOfType(types).map(({ text }) => text);

/** The nearest node of one of `types` that holds `node`. */
export function enclosing(node: SyntaxNode, types: string[]): SyntaxNode | undefined {
  let parent = node.parent;
  while (parent && !types.includes(parent.type)) parent = parent.parent;
  return parent ?? undefined;
}

/** The nodes of `types` under `root` that lie in no node of `scopes`. Linear in any nesting. */
export function descendantsOutside(
  root: SyntaxNode,
  types: string[],
  scopes: string[],
): SyntaxNode[] {
  let scopeEnd = -1;
  return root.descendantsOfType([...types, ...scopes]).filter((node) => {
    if (node.startIndex < scopeEnd) return false;
    if (scopes.includes(node.type)) scopeEnd = node.endIndex;
    return types.includes(node.type);
  });
}

/** The name that a definition gives, or "". */
export const nameOf = (node: SyntaxNode): string => field(node, "name")?.text ?? "";
