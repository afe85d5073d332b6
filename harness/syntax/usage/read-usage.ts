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

function parse(name: string, grammar: Grammar, text: string | undefined): FileUsage | ParseFailure {
  const readers = READERS[grammar];
  if (!readers || text === undefined) return { unparsed: name };
  const [dialect, usageGrammar] = readers;
  const read = readSyntax(grammar, text, (root) => {
    const line = firstErrorLine(root);
    if (line !== undefined) return { unparsed: name, line };
    const tree = codeTreeOf(root, text);
    return tree && new UsageReader(name, dialect, tree, usageGrammar).file;
  });
  return read ?? { unparsed: name };
}

/** What a file defines and uses. Nothing is read from one with a syntax error. */
export function readUsage(file: File, settings: UsageSettings): FileUsage | ParseFailure {
  const { name, text } = file;
  const grammar = settings.headersAreC && /\.(h|inc)$/i.test(name) ? "c" : grammarFor(name);
  if (!grammar) return { unparsed: name };
  if (grammar === "python") return parse(name, grammar, withBracketsIndented(text));
  if (grammar !== "c" && grammar !== "cpp") return parse(name, grammar, text);
  const expanded = preprocess(file, settings);
  const usage = parse(name, grammar, expanded && sourceOf(expanded));
  if (!("unparsed" in usage) || usage.line === undefined) return usage;
  // The grammar may have refused a kept macro, two branches of an #if, or a rare form.
  const leniently = { ...settings, keptMacros: new Set<string>(), takesFirstBranch: true };
  const tokens = preprocess(file, leniently);
  return parse(name, grammar, tokens && sourceOf(rewrittenForGrammar(tokens, grammar)));
}
