// What each top-level statement of a script defines, uses and does.
import type { SyntaxNode } from "../../syntax/parse.ts";
import type { ScriptDialect } from "../left-over-code.ts";
import { descendantsOutside, field } from "../read-syntax.ts";
import { type Span, spanOf } from "../source-edits.ts";

/** For a definition, the facts are those of calling it. No name is a function's own local one. */
export interface TopLevelStatement extends Span {
  line: number;
  /** An import, a function or a class. */
  isDefinition: boolean;
  defines: string[];
  /** Those of them that may hold something that can be changed in place. */
  containers: string[];
  uses: string[];
  /** `f` in `f(1)`. */
  calls: string[];
  /** `x` in `x = 1`, `x[0] = 1` and `x.y = 1`. */
  assigns: string[];
  /** `x` in `x.append(1)` and `fill(x)`. */
  handsOn: string[];
  readsInput: boolean;
  loops: boolean;
  /** It is there to print, to assert, to wait or to end the program. */
  onlyReports: boolean;
}

export interface TopLevelDialect {
  script: ScriptDialect;
  nameTypes: string[];
  functionTypes: string[];
  loopTypes: string[];
  /** Their `left` or `argument` is changed. */
  assignmentTypes: string[];
  isDefinition(statement: SyntaxNode): boolean;
  definedNames(statement: SyntaxNode): string[];
  /** The names by which a function declares its parameters and variables. */
  localsOf(func: SyntaxNode): SyntaxNode[];
}

/** With these, a call changes a class or a function that it is given. */
const PATCHING_NAMES = ["prototype", "setattr"];
const WAITING_NAMES = ["sleep", "mainloop"];
const SCALAR_TYPES = ["integer", "float", "number", "string"];

/** `a` for `a.b[0].c`. */
function rootOf(node: SyntaxNode | undefined): SyntaxNode | undefined {
  let root = node;
  for (let inner = node; inner; inner = field(inner, "object") ?? field(inner, "value")) {
    root = inner;
  }
  return root;
}

/** The names under a statement that are not local to one of its functions, by where they start. */
function globalNamesIn(statement: SyntaxNode, dialect: TopLevelDialect): Map<number, string> {
  const globals = new Map<number, string>();
  const declarations = new Set<number>();
  let scopes: (Span & { locals: Set<string> })[] = [];
  for (const node of statement.descendantsOfType([
    ...dialect.nameTypes,
    ...dialect.functionTypes,
  ])) {
    const { startIndex } = node;
    scopes = scopes.filter(({ end }) => startIndex < end);
    if (dialect.functionTypes.includes(node.type)) {
      const locals = dialect.localsOf(node);
      for (const local of locals) declarations.add(local.startIndex);
      const body = spanOf(field(node, "body") ?? node);
      scopes.push({ ...body, locals: new Set(locals.map(({ text }) => text)) });
    } else if (!declarations.has(startIndex)) {
      const { text } = node;
      const isLocal = scopes.some(({ start, locals }) => start <= startIndex && locals.has(text));
      if (!isLocal) globals.set(startIndex, text);
    }
  }
  return globals;
}

export function readStatement(statement: SyntaxNode, dialect: TopLevelDialect): TopLevelStatement {
  const { script } = dialect;
  const globals = globalNamesIn(statement, dialect);
  const globalRoots = (nodes: (SyntaxNode | undefined)[]): string[] =>
    nodes.flatMap((node) => globals.get(rootOf(node)?.startIndex ?? -1) ?? []);
  const targets = statement
    .descendantsOfType(dialect.assignmentTypes)
    .flatMap((node) => field(node, "left") ?? field(node, "argument") ?? [])
    .flatMap((target) => (target.type.includes("pattern") ? target.namedChildren : target));
  const calls = statement.descendantsOfType(script.callTypes);
  const callees = calls
    .map((call) => field(call, "function"))
    .filter((callee) => callee?.type === "identifier");
  const handedOn = calls.flatMap((call) => [
    field(field(call, "function"), "object"),
    ...(field(call, "arguments")?.namedChildren ?? []),
  ]);
  const runsHere = (types: string[]): SyntaxNode[] =>
    descendantsOutside(statement, types, script.definitionTypes);
  const isDefinition = dialect.isDefinition(statement);
  const counter = dialect.loopTypes.includes(statement.type) && field(statement, "left")?.text;
  const uses = [...new Set(globals.values())].filter((name) => name !== counter);
  const patches = !isDefinition && uses.some((name) => PATCHING_NAMES.includes(name));
  const defines = dialect.definedNames(statement);
  const first = statement.firstNamedChild;
  const value = field(first, "right") ?? field(first, "value");
  const isScalar = statement.namedChildCount === 1 && SCALAR_TYPES.includes(value?.type ?? "");
  const isPrint =
    script.callTypes.includes(first?.type ?? "") && first && script.printsOrExits(first);
  const waits = WAITING_NAMES.includes(field(first, "function")?.text.split(".").at(-1) ?? "");
  return {
    ...spanOf(statement),
    line: statement.startPosition.row + 1,
    isDefinition,
    defines,
    containers: isDefinition || isScalar ? [] : defines,
    uses,
    calls: globalRoots(callees),
    assigns: globalRoots(patches ? [...targets, ...handedOn] : targets),
    handsOn: globalRoots(handedOn),
    readsInput: script.readsInput(statement) && handedOn.length > 0,
    loops: runsHere(dialect.loopTypes).length > 0,
    onlyReports: statement.type === "assert_statement" || Boolean(isPrint) || waits,
  };
}
