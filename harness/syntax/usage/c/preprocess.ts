// The grammar knows nothing of macros, which can stand for a loop, a call or half a statement. So
// the program's own macros are expanded first. Those of the system's headers are not.
import { posix } from "node:path";
import { expandMacros, type Macro, macroOf } from "./macros.ts";
import { isSpace, logicalLinesOf, type Token } from "./tokens.ts";

interface File {
  name: string;
  text: string;
}

export interface Surroundings {
  /** The files that it may include. */
  files: File[];
  /** The macros that flags or a Makefile may define. */
  flagMacros: string[];
  /** Definitions to leave unexpanded, as `macroDefinitionsIn` gives them. */
  keptMacros: ReadonlySet<string>;
  /** Of branches that cannot be decided, keep the first and not all. */
  takesFirstBranch?: boolean;
}

interface Conditional {
  isLive: boolean;
  /** A branch has been taken for certain, so the rest are dead. */
  isSettled: boolean;
}

const MOST_MADE_TOKENS = 200_000;
/** Only the program or its flags would define these. Any other may come from a system header. */
const SWITCH = /DEBUG|TEST|LOCAL|VERBOSE|TRACE|^_*WIN(32|64)_*$|^__APPLE__$|^_MSC_VER$/;
/** It takes a type, which the grammar allows in no call. */
const BUILT_IN_MACROS = "#define va_arg(list, type) ((type) va_arg(list))";

const textOf = (tokens: Token[]): string => tokens.map(({ text }) => text.trim()).join("");

function directiveOf(line: Token[]): { word: string; rest: Token[] } | undefined {
  const [sign, word] = line.filter((token) => !isSpace(token));
  if (sign?.text !== "#") return undefined;
  return { word: word?.text ?? "", rest: word ? line.slice(line.indexOf(word) + 1) : [] };
}

export const macroDefinitionsIn = (source: string): string[] =>
  logicalLinesOf(source)
    .map(directiveOf)
    .flatMap((directive) => (directive?.word === "define" ? [textOf(directive.rest)] : []));

class Preprocessor {
  readonly budget = { tokens: MOST_MADE_TOKENS };
  readonly #surroundings: Surroundings;
  readonly #defined = new Map<string, Macro>();
  readonly #expanded = new Map<string, Macro>();
  readonly #included = new Set<File>();

  constructor(surroundings: Surroundings) {
    this.#surroundings = surroundings;
  }

  /** Gives the live code, and of the directives only the includes. */
  read(file: File): Token[] {
    this.#included.add(file);
    const output: Token[][] = [];
    const open: Conditional[] = [];
    let code: Token[][] = [];
    const flush = (): void => {
      output.push(expandMacros(code.flat(), this.#expanded, this.budget));
      code = [];
    };
    for (const line of logicalLinesOf(file.text)) {
      const directive = directiveOf(line);
      const isLive = open.at(-1)?.isLive ?? true;
      if (!directive) {
        if (isLive) code.push(line, [{ text: " ", line: 0 }]);
      } else if (/^(if|el|endif)/.test(directive.word)) {
        this.#branch(open, directive.word, textOf(directive.rest));
      } else if (isLive) {
        flush();
        output.push(this.#carryOut(directive.word, directive.rest));
      }
    }
    flush();
    return output.flat();
  }

  #carryOut(word: string, rest: Token[]): Token[] {
    if (word === "include") return this.#include(rest);
    if (word !== "define" && word !== "undef") return [];
    const macro = macroOf(rest);
    this.#defined.delete(macro.name);
    this.#expanded.delete(macro.name);
    if (word === "undef") return [];
    this.#defined.set(macro.name, macro);
    if (!this.#surroundings.keptMacros.has(textOf(rest))) this.#expanded.set(macro.name, macro);
    return [];
  }

  #include(rest: Token[]): Token[] {
    const isSpeltOut = /^["<]/.test(textOf(rest));
    const written = textOf(isSpeltOut ? rest : expandMacros(rest, this.#defined, this.budget));
    // Compilers let a stray semicolon follow.
    const path = written.replace(/;+$/, "");
    const isNamed = ({ name }: File): boolean =>
      posix.basename(name) === posix.basename(path.slice(1, -1));
    const header = this.#surroundings.files.find(isNamed);
    if (header && !this.#included.has(header)) this.read(header);
    return [{ text: `#include ${path}\n`, line: rest[0]?.line ?? 0 }];
  }

  #branch(open: Conditional[], word: string, condition: string): void {
    if (word.startsWith("if")) {
      open.push({ isLive: false, isSettled: open.at(-1)?.isLive === false });
    }
    const conditional = word === "endif" ? open.pop() : open.at(-1);
    if (!conditional) return;
    const holds = word === "else" || this.#holds(word, condition);
    conditional.isLive = !conditional.isSettled && holds !== false;
    conditional.isSettled ||= holds ?? this.#surroundings.takesFirstBranch ?? false;
  }

  /** Undefined where only the compiler could tell. */
  #holds(word: string, condition: string): boolean | undefined {
    const [, not, defined, name = ""] = /^\(?(!)?(defined)?\(?(\w+)\)*$/.exec(condition) ?? [];
    const macro = this.#defined.get(name);
    const isOff = !macro && SWITCH.test(name) && !this.#surroundings.flagMacros.includes(name);
    const value = macro ? textOf(macro.body) : name;
    let holds: boolean | undefined;
    if (isOff) holds = false;
    else if (defined || word.endsWith("def")) holds = macro && true;
    else if (/^(\d+|true|false)$/.test(value)) holds = value === "true" || Number(value) > 0;
    const isNegated = Boolean(not) || word.endsWith("ndef");
    return holds === undefined ? undefined : holds !== isNegated;
  }
}

/** Every token stays on its line. Gives undefined if the macros expand without end. */
export function preprocess(file: File, surroundings: Surroundings): Token[] | undefined {
  const preprocessor = new Preprocessor(surroundings);
  preprocessor.read({ name: "", text: BUILT_IN_MACROS });
  const tokens = preprocessor.read(file);
  return preprocessor.budget.tokens < 0 ? undefined : tokens;
}
