import { type Grammar, grammarFor } from "./grammars.ts";
import { outlineC } from "./outlines/c.ts";
import type { Outline, Outliner } from "./outlines/facts.ts";
import { outlineGo } from "./outlines/go.ts";
import { outlineJava } from "./outlines/java.ts";
import { outlineJavaScript } from "./outlines/javascript.ts";
import { outlinePython } from "./outlines/python.ts";
import { outlineRust } from "./outlines/rust.ts";
import { readSyntax } from "./parse.ts";

export type { Outline };

const outliners: Record<Grammar, Outliner> = {
  c: outlineC,
  cpp: outlineC,
  go: outlineGo,
  java: outlineJava,
  javascript: outlineJavaScript,
  python: outlinePython,
  rust: outlineRust,
  typescript: outlineJavaScript,
};

const EMPTY_OUTLINE: Outline = {
  imports: [],
  hasMain: false,
  runsCode: false,
  readsInput: false,
  readsArguments: false,
  definitions: [],
  declarations: [],
  names: new Set(),
  strings: [],
};

/** Several steps ask about the same few files in turn, so the latest outlines are kept. */
const KEPT_OUTLINES = 64;
const latest: { grammar: Grammar; text: string; outline: Outline }[] = [];

/** It is empty for a language with no grammar, and for source that takes too long to parse. */
export function outlineOf({ name, text }: { name: string; text: string }): Outline {
  const grammar = grammarFor(name);
  if (!grammar) return EMPTY_OUTLINE;
  const kept = latest.find((other) => other.grammar === grammar && other.text === text);
  if (kept) return kept.outline;
  const outline = { ...EMPTY_OUTLINE, ...readSyntax(grammar, text, outliners[grammar]) };
  if (latest.push({ grammar, text, outline }) > KEPT_OUTLINES) latest.shift();
  return outline;
}
