import { type Grammar, grammarFor } from "../grammars.ts";
import { readSyntax } from "../parse.ts";
import { cUsage } from "./c/c.ts";
import { preprocess, type Surroundings } from "./c/preprocess.ts";
import { rewrittenForGrammar } from "./c/rewrites.ts";
import { sourceOf } from "./c/tokens.ts";
import { codeTreeOf, firstErrorLine } from "./code-node.ts";
import { javaUsage } from "./java/java.ts";
import { javaScriptUsage } from "./javascript/javascript.ts";
import { withBracketsIndented } from "./python/indentation.ts";
import { pythonUsage } from "./python/python.ts";
import { type UsageGrammar, UsageReader } from "./reader.ts";
import type { Dialect, FileUsage } from "./usage.ts";

interface File {
  name: string;
  text: string;
}

/** `line` is left out where the file is too large or too involved to be parsed at all. */
export interface ParseFailure {
  unparsed: string;
  line?: number;
}

export interface UsageSettings extends Surroundings {
  /** Whether a .h file is C, and not C++. */
  headersAreC: boolean;
  /** Whether a file with syntax errors is read as far as it can be, or not at all. */
  toleratesErrors: boolean;
}

const READERS: Partial<Record<Grammar, [Dialect, UsageGrammar]>> = {
  c: ["c", cUsage],
  cpp: ["cpp", cUsage],
  java: ["java", javaUsage],
  javascript: ["javascript", javaScriptUsage],
  typescript: ["javascript", javaScriptUsage],
  python: ["python", pythonUsage],
};

export function dialectOf(fileName: string): Dialect | undefined {
  const grammar = grammarFor(fileName);
  return grammar && READERS[grammar]?.[0];
}

function parse(
  { name, text }: File,
  grammar: Grammar,
  toleratesErrors: boolean,
): FileUsage | ParseFailure {
  const readers = READERS[grammar];
  if (!readers) return { unparsed: name };
  const [dialect, usageGrammar] = readers;
  const read = readSyntax(grammar, text, (root) => {
    const line = toleratesErrors ? undefined : firstErrorLine(root);
    if (line !== undefined) return { unparsed: name, line };
    const tree = codeTreeOf(root, text);
    return tree && new UsageReader(name, dialect, tree, usageGrammar).file;
  });
  return read ?? { unparsed: name };
}

/** What a file defines and uses. */
export function readUsage(file: File, settings: UsageSettings): FileUsage | ParseFailure {
  const { name, text } = file;
  const { headersAreC, toleratesErrors } = settings;
  const grammar = headersAreC && /\.(h|inc)$/i.test(name) ? "c" : grammarFor(name);
  if (!grammar) return { unparsed: name };
  if (grammar !== "c" && grammar !== "cpp") {
    const source = grammar === "python" ? withBracketsIndented(text) : text;
    return parse({ name, text: source }, grammar, toleratesErrors);
  }
  const expanded = preprocess(file, settings);
  if (!expanded) return { unparsed: name };
  const usage = parse({ name, text: sourceOf(expanded) }, grammar, false);
  if (!("unparsed" in usage) || usage.line === undefined) return usage;
  // The grammar may have refused a kept macro, two branches of an #if, or a rare form.
  const tokens = preprocess(file, { ...settings, keptMacros: new Set(), takesFirstBranch: true });
  if (!tokens) return usage;
  const rewritten = sourceOf(rewrittenForGrammar(tokens, grammar));
  return parse({ name, text: rewritten }, grammar, toleratesErrors);
}
