import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename } from "node:path";
import { Language, type Node, Parser } from "web-tree-sitter";
import { memoised } from "../common/memo.ts";
import { packagePath } from "../common/package.ts";
import { MIB } from "../common/units.ts";
import { BUILT_WASM_FOLDER, type Grammar, grammarWasm, PARSER_WASM } from "./grammars.ts";

export type SyntaxNode = Node;

/** Ordinary source takes milliseconds. CPU time, so that a busy machine gives the same result. */
const PARSE_CPU_MS = { base: 2000, perMiB: 4000 };

declare const IS_BUNDLED: true | undefined;
// The types of Node leave this global out.
declare const WebAssembly: { Module: new (bytes: Uint8Array) => object };

const readWasm = (specifier: string): Buffer<ArrayBuffer> =>
  readFileSync(
    typeof IS_BUNDLED === "undefined"
      ? createRequire(import.meta.url).resolve(specifier)
      : packagePath(BUILT_WASM_FOLDER, basename(specifier)),
  );

// The parser can only be started asynchronously. Done here, it lets every caller be synchronous.
await Parser.init({ wasmBinary: readWasm(PARSER_WASM) });

const loadedGrammars = new Map<Grammar, Language>();

const loadGrammar = (grammar: Grammar): Language =>
  memoised(loadedGrammars, grammar, () =>
    Language.loadSync(new WebAssembly.Module(readWasm(grammarWasm(grammar)))),
  );

/** The CPU time that this process has used. */
export function cpuMs(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/**
 * Parses `text` and gives what `read` makes of the tree, or undefined if parsing takes too long.
 * Source with syntax errors still has a tree. The tree is freed afterwards, so `read` must return
 * plain data and no node. Source can nest deeper than the stack allows: walk it with
 * `descendantsOfType`, not by recursion.
 */
export function readSyntax<T>(
  grammar: Grammar,
  text: string,
  read: (root: SyntaxNode) => T,
): T | undefined {
  const parser = new Parser();
  try {
    parser.setLanguage(loadGrammar(grammar));
    const deadline = cpuMs() + PARSE_CPU_MS.base + (PARSE_CPU_MS.perMiB * text.length) / MIB;
    const tree = parser.parse(text, null, { progressCallback: () => cpuMs() > deadline });
    if (!tree) return undefined;
    try {
      return read(tree.rootNode);
    } finally {
      tree.delete();
    }
  } finally {
    parser.delete();
  }
}
