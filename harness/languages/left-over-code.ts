import { groupBy } from "../common/lists.ts";
import type { SyntaxNode } from "../syntax/parse.ts";
import type { AdaptedFiles, SourceFile } from "./language.ts";
import { descendantsOutside, field, textsOfType } from "./read-syntax.ts";
import { type Span, spanOf, withEdits } from "./source-edits.ts";

// Students try their functions out at the top level of a script, and hand that code in too. Run by
// a driver's import, it would take the driver's input and add to its output.

export interface NamedFunction {
  name: string;
  body: SyntaxNode;
}

/** What the search for such code must know of a scripting language. */
export interface ScriptDialect {
  callTypes: string[];
  /** Functions and classes: the code in them does not run where it stands. */
  definitionTypes: string[];
  /** Whether a top-level statement must stay, as an import or a definition must. */
  isEssential(statement: SyntaxNode): boolean;
  /** Whether it runs only in the file that was started. */
  isMainGuard(statement: SyntaxNode): boolean;
  /** Whether the code under `node` itself names a way to read standard input. */
  readsInput(node: SyntaxNode): boolean;
  /** Whether a call itself writes to standard output, or ends the program. */
  printsOrExits(call: SyntaxNode): boolean;
  /** The functions under `root`, and the variables that stand for one. */
  namedFunctions(root: SyntaxNode): NamedFunction[];
  /** The variables that a statement sets. */
  namesSetBy(statement: SyntaxNode): string[];
}

export interface LeftOverStatement extends Span {
  line: number;
  /** It reads input or uses what was read. Otherwise it only prints. */
  needsInput: boolean;
}

const NAME_TYPES = ["identifier", "property_identifier"];

/** `show` for `stack.show()`. */
function calledName(call: SyntaxNode): string {
  const callee = field(call, "function");
  return (field(callee, "attribute") ?? field(callee, "property") ?? callee)?.text ?? "";
}

/** One inside another counts as part of it, so that deep nesting is not read over and over. */
function outermost(functions: NamedFunction[]): NamedFunction[] {
  let lastEnd = -1;
  return functions
    .toSorted((a, b) => a.body.startIndex - b.body.startIndex)
    .filter(({ body }) => {
      if (body.startIndex < lastEnd) return false;
      lastEnd = body.endIndex;
      return true;
    });
}

/** The names of the functions that pass `test`, or name one that does, however indirectly. */
function functionsReaching(
  functions: NamedFunction[],
  test: (body: SyntaxNode) => boolean,
): Set<string> {
  const reaching = new Set(functions.filter(({ body }) => test(body)).map(({ name }) => name));
  const uses = functions.flatMap(({ name, body }) =>
    textsOfType(body, NAME_TYPES).map((used) => ({ user: name, used })),
  );
  const usesByName = groupBy(uses, ({ used }) => used);
  // A Set's loop also visits what is added during it.
  for (const name of reaching) {
    for (const { user } of usesByName.get(name) ?? []) reaching.add(user);
  }
  return reaching;
}

export function findLeftOverCode(root: SyntaxNode, dialect: ScriptDialect): LeftOverStatement[] {
  // The statements of source with a syntax error are not what they seem.
  if (root.hasError) return [];
  const callsIn = (node: SyntaxNode): SyntaxNode[] => node.descendantsOfType(dialect.callTypes);
  const functions = outermost(dialect.namedFunctions(root));
  const readers = functionsReaching(functions, dialect.readsInput);
  const printers = functionsReaching(functions, (body) =>
    callsIn(body).some(dialect.printsOrExits),
  );
  const prints = (call: SyntaxNode): boolean =>
    dialect.printsOrExits(call) || printers.has(calledName(call));
  const onlyPrints = (statement: SyntaxNode): boolean =>
    dialect.namesSetBy(statement).length === 0 && callsIn(statement).some(prints);
  const leftOver = (statement: SyntaxNode, needsInput: boolean): LeftOverStatement => ({
    ...spanOf(statement),
    line: statement.startPosition.row + 1,
    needsInput,
  });

  const setFromInput = new Set<string>();
  const found: LeftOverStatement[] = [];
  for (const statement of root.namedChildren) {
    if (dialect.isEssential(statement) || dialect.isMainGuard(statement)) continue;
    const names = textsOfType(statement, NAME_TYPES);
    const reads = dialect.readsInput(statement) || names.some((name) => readers.has(name));
    // Without a call, `read = sys.stdin.readline` takes no input yet.
    const takesInput = reads && callsIn(statement).length > 0;
    if (takesInput || names.some((name) => setFromInput.has(name))) {
      found.push(leftOver(statement, true));
      for (const name of dialect.namesSetBy(statement)) setFromInput.add(name);
    } else if (statement.type === "assert_statement") {
      found.push(leftOver(statement, false));
    } else {
      // A loop that fills a table and prints it keeps all but the printing.
      const inner = descendantsOutside(
        statement,
        ["expression_statement"],
        dialect.definitionTypes,
      );
      found.push(...inner.filter(onlyPrints).map((printing) => leftOver(printing, false)));
    }
  }
  return found;
}

/**
 * Puts `emptyStatement` in the place of each file's left-over code. Where the driver reads no
 * input, reading it is left to the submission.
 */
export function withoutLeftOverCode(
  files: SourceFile[],
  leftOverCodeOf: (file: SourceFile) => LeftOverStatement[],
  { emptyStatement, driverReadsInput }: { emptyStatement: string; driverReadsInput: boolean },
): Required<AdaptedFiles> {
  const statementsOf = (file: SourceFile): LeftOverStatement[] =>
    leftOverCodeOf(file).filter(({ needsInput }) => driverReadsInput || !needsInput);
  const emptied = (file: SourceFile): SourceFile =>
    withEdits(
      file,
      statementsOf(file).map(({ start, end }) => ({ start, end, replacement: emptyStatement })),
    );
  const placesIn = (file: SourceFile): string[] =>
    statementsOf(file).map(({ line }) => `line ${line} of ${file.name}`);
  return { files: files.map(emptied), leftOut: [...new Set(files.flatMap(placesIn))] };
}
