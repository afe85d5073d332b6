import { posix } from "node:path";

/** Each grammar is the file tree-sitter-<name>.wasm in the package tree-sitter-<name>. */
const endingsByGrammar = {
  c: [".c"],
  // A .h file may be either language, and C++ is nearly a superset of C.
  cpp: [
    ".cc",
    ".cpp",
    ".cxx",
    ".c++",
    ".h",
    ".hh",
    ".hpp",
    ".hxx",
    ".h++",
    ".inc",
    ".inl",
    ".tpp",
    ".ipp",
  ],
  go: [".go"],
  java: [".java"],
  javascript: [".js", ".mjs", ".cjs", ".jsx"],
  python: [".py", ".py3"],
  rust: [".rs"],
  typescript: [".ts", ".mts", ".cts", ".tsx"],
};

export type Grammar = keyof typeof endingsByGrammar;

export const grammars = Object.keys(endingsByGrammar) as Grammar[];

export function grammarFor(fileName: string): Grammar | undefined {
  const ending = posix.extname(fileName).toLowerCase();
  return grammars.find((grammar) => endingsByGrammar[grammar].includes(ending));
}

export const grammarPackage = (grammar: Grammar): string => `tree-sitter-${grammar}`;

/** As a package's name and a path in it. */
export const grammarWasm = (grammar: Grammar): string =>
  `${grammarPackage(grammar)}/tree-sitter-${grammar}.wasm`;

export const PARSER_WASM = "web-tree-sitter/web-tree-sitter.wasm";

/** Where the build puts the .wasm files, so that their packages need not be installed. */
export const BUILT_WASM_FOLDER = "dist/syntax";
