import type { SyntaxNode } from "../parse.ts";

/** What one source file says about its place in a program. */
export interface Outline {
  /** What it imports or includes. Each language's file says in which form. */
  imports: string[];
  /** It defines main or, in a script, asks whether it is the file that was started. */
  hasMain: boolean;
  /** Starting it would do something: it has a main or, in a script, statements at the top level. */
  runsCode: boolean;
  /** It names a way to read standard input. */
  readsInput: boolean;
  /** It uses the command line's arguments. */
  readsArguments: boolean;
  /** The functions, types and variables that other files can use. */
  definitions: string[];
  /** What it leaves for another file to define: C's prototypes, the types of Go's methods. */
  declarations: string[];
  /** Every identifier in its code. In Java, less the types that it declares or the JDK does. */
  names: ReadonlySet<string>;
  /** The text of its string literals as written, without quotes and interpolations. */
  strings: string[];
  packageName?: string | undefined;
}

export type Outliner = (root: SyntaxNode) => Partial<Outline>;

export const textsOf = (root: SyntaxNode, types: string[]): string[] =>
  root.descendantsOfType(types).map(({ text }) => text);

/** The text of a field, as a list that is empty if the node has no such field. */
export function fieldText(node: SyntaxNode, field: string): string[] {
  const child = node.childForFieldName(field);
  return child ? [child.text] : [];
}

export const unquoted = (literal: string): string => literal.slice(1, -1);

export const hasAny = (names: ReadonlySet<string>, wanted: string[]): boolean =>
  wanted.some((name) => names.has(name));

/** Whether the body of a function names one of its parameters. */
export function usesParameters(parameters: SyntaxNode | null, body: SyntaxNode | null): boolean {
  if (!parameters || !body) return false;
  return hasAny(new Set(textsOf(body, ["identifier"])), textsOf(parameters, ["identifier"]));
}
