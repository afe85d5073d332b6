import type { SyntaxNode } from "../syntax/parse.ts";
import type { SourceFile } from "./language.ts";

/** A stretch of a file's text. */
export interface Span {
  start: number;
  end: number;
}

export interface Edit extends Span {
  replacement: string;
}

export const spanOf = (node: SyntaxNode): Span => ({ start: node.startIndex, end: node.endIndex });

const lineEndsIn = (text: string): string => text.replace(/[^\n]/g, "");

/**
 * Every line keeps its number, so that messages point into the file that the student knows.
 * An edit that starts inside an earlier one is passed over.
 */
export function withEdits({ name, text }: SourceFile, edits: Edit[]): SourceFile {
  const outermostFirst = edits.toSorted((a, b) => a.start - b.start || b.end - a.end);
  let edited = "";
  let copiedUpTo = 0;
  for (const { start, end, replacement } of outermostFirst) {
    if (start < copiedUpTo) continue;
    edited += text.slice(copiedUpTo, start) + replacement + lineEndsIn(text.slice(start, end));
    copiedUpTo = end;
  }
  return { name, text: edited + text.slice(copiedUpTo) };
}
