import { memoised } from "../../common/memo.ts";
import type { CodeNode, CodeTree } from "./code-node.ts";
import {
  addBinding,
  type Binding,
  type ClassDefinition,
  type Dialect,
  type Expression,
  type FileUsage,
  type Loop,
  type Routine,
  type Scope,
  type Site,
  UNKNOWN,
  type UseRole,
} from "./usage.ts";

export type Handler = (node: CodeNode, reader: UsageReader) => void;

/** How one language's trees are read. */
export interface UsageGrammar {
  /** By the type of node. A node is handled before its children. */
  handlers: Record<string, Handler>;
  /** It gets the expressions of children from the reader, and does not recurse itself. */
  expressionOf(node: CodeNode, reader: UsageReader): Expression;
}

type RoutineDetails = Omit<Routine, keyof Site | "kind" | "end" | "lastLine" | "inner">;

/** Of a chain such as a.b().c, no more links than this are followed. */
const DEEPEST_EXPRESSION = 40;

/** The same handler for several types of node. */
export const forTypes = (types: string[], handler: Handler): Record<string, Handler> =>
  Object.fromEntries(types.map((type) => [type, handler]));

export const loopOf =
  (kind: Loop["kind"], description: string): Handler =>
  (node, reader) => {
    reader.file.loops.push({ ...reader.site(node), kind, description });
  };

function emptyUsage(name: string, dialect: Dialect, lines: string[]): FileUsage {
  const lists = { routines: [], classes: [], uses: [], imports: [], wildcards: [], loops: [] };
  const tables = { exports: new Map(), typeAliases: new Map() };
  const facts = { name, dialect, lines, ...lists, ...tables, mainBlocks: [] };
  // The file and its scope refer to each other.
  const scope = { kind: "file", bindings: new Map() } as Scope;
  scope.file = { ...facts, scope };
  return scope.file;
}

/** Walks a tree, and takes down what the handlers of its language find. */
export class UsageReader {
  readonly file: FileUsage;
  readonly #grammar: UsageGrammar;
  readonly #scopes = new Map<CodeNode, Scope>();
  readonly #skipped = new Set<CodeNode>();
  readonly #expressions = new Map<CodeNode, Expression>();
  readonly #definitions = new Map<CodeNode, Expression & { kind: "definition" }>();
  #depth = 0;

  constructor(name: string, dialect: Dialect, tree: CodeTree, grammar: UsageGrammar) {
    this.file = emptyUsage(name, dialect, tree.withoutComments.split("\n"));
    this.#grammar = grammar;
    const pending = [tree.root];
    for (let node = pending.pop(); node; node = pending.pop()) {
      if (this.#skipped.has(node)) continue;
      this.#scopes.set(node, this.scopeOf(node));
      if (Object.hasOwn(grammar.handlers, node.type)) grammar.handlers[node.type]?.(node, this);
      if (this.#skipped.has(node)) continue;
      for (const child of node.children.toReversed()) pending.push(child);
    }
  }

  scopeOf(node: CodeNode): Scope {
    for (let around: CodeNode | undefined = node; around; around = around.parent) {
      const scope = this.#scopes.get(around);
      if (scope) return scope;
    }
    return this.file.scope;
  }

  site(node: CodeNode): Site {
    return { scope: this.scopeOf(node), line: node.line, position: node.start };
  }

  /** Leaves a node, and all in it, unread. */
  skip(node: CodeNode | undefined): void {
    if (node) this.#skipped.add(node);
  }

  /** Puts a node, and all in it, in a scope. */
  enter(node: CodeNode | undefined, scope: Scope): void {
    if (node) this.#scopes.set(node, scope);
  }

  /** A new scope inside that of `node`. */
  newScope(node: CodeNode, kind: Scope["kind"]): Scope {
    const parent = this.scopeOf(node);
    return { kind, parent, file: this.file, bindings: new Map(), routine: parent.routine };
  }

  openBlock(node: CodeNode): Scope {
    const scope = this.newScope(node, "block");
    this.enter(node, scope);
    return scope;
  }

  expression(node: CodeNode | undefined): Expression {
    if (!node || this.#depth >= DEEPEST_EXPRESSION) return UNKNOWN;
    this.#depth++;
    const read = (): Expression => this.#grammar.expressionOf(node, this);
    const expression = memoised(this.#expressions, node, read);
    this.#depth--;
    return expression;
  }

  name(node: CodeNode, name = node.text): Expression {
    return { kind: "name", name, site: this.site(node) };
  }

  module(node: CodeNode, name: string): Expression {
    return { kind: "module", name, site: this.site(node) };
  }

  /** The function or class that `node` defines, even if it has not been read yet. */
  definitionAt(node: CodeNode): Expression & { kind: "definition" } {
    return memoised(this.#definitions, node, () => ({ kind: "definition" }));
  }

  /** Gives the name at `node` a meaning. That node is then no use of the name. */
  bind(
    node: CodeNode | undefined,
    scope: Scope,
    value: Expression,
    details: Partial<Binding> & { name?: string } = {},
  ): void {
    if (!node) return;
    const { name = node.text, ...rest } = details;
    this.skip(node);
    addBinding(scope, name, { ...this.site(node), role: "variable", value, ...rest });
  }

  bindDefinition(name: CodeNode | undefined, node: CodeNode, scope: Scope): void {
    this.bind(name, scope, this.definitionAt(node), { role: "definition" });
  }

  defineRoutine(node: CodeNode, details: RoutineDetails): Routine {
    const inner = this.newScope(node, "function");
    const extent = { end: node.end, lastLine: node.lastLine };
    inner.routine = { kind: "routine", ...this.site(node), ...extent, inner, ...details };
    this.definitionAt(node).definition = inner.routine;
    this.file.routines.push(inner.routine);
    return inner.routine;
  }

  defineClass(node: CodeNode, name: string, bases: Expression[]): ClassDefinition {
    const inner = this.newScope(node, "class");
    inner.definition = { kind: "class", ...this.site(node), name, bases, inner };
    this.definitionAt(node).definition = inner.definition;
    this.file.classes.push(inner.definition);
    return inner.definition;
  }

  /** `node` gives the line, which in a chain of calls is that of the last name. */
  use(node: CodeNode, expression: Expression, role: UseRole, args?: CodeNode[]): void {
    const given = args?.map((argument) => this.expression(argument));
    this.file.uses.push({ ...this.site(node), expression, role, arguments: given });
  }

  /** For the target of an assignment. */
  change(node: CodeNode | undefined): void {
    if (node) this.use(node, this.expression(node), "changed");
  }

  addImport(node: CodeNode, name: string): void {
    this.file.imports.push({ ...this.site(node), name });
  }
}
