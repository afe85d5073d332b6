import type { CodeNode } from "../code-node.ts";
import type { Handler, UsageReader } from "../reader.ts";
import {
  classAround,
  type Expression,
  type Globality,
  NOTHING,
  type Scope,
  typed,
  UNKNOWN,
} from "../usage.ts";
import { typeNamedBy } from "./expressions.ts";

const GROUPS = [
  ...["pattern_list", "tuple_pattern", "list_pattern", "tuple", "list", "list_splat_pattern"],
  ...["dictionary_splat_pattern", "as_pattern_target", "parenthesized_expression"],
];
const COLLECTIONS = ["list", "dictionary", "set"];

/** The names that `global` or `nonlocal` has given to another scope. */
const scopesOfNames = new WeakMap<Scope, Map<string, Scope>>();

/** Python has no constants. A capital letter says that one is meant, and so does a fixed value. */
function globalityOf(name: string, value: CodeNode | undefined): Globality {
  if (/^_*\p{Lu}/u.test(name) || value?.type === "lambda") return "ifChanged";
  if (!value || (COLLECTIONS.includes(value.type) && value.children.length === 0)) return "ifUsed";
  return value.descendants().some(({ type }) => type === "call") ? "ifUsed" : "ifChanged";
}

/** Binds the names in the target of an assignment. `written` is the value, where there is one. */
export function bindTarget(
  target: CodeNode | undefined,
  reader: UsageReader,
  { value = UNKNOWN, written }: { value?: Expression; written?: CodeNode | undefined } = {},
): void {
  const pending = target ? [target] : [];
  for (const node of pending) {
    const own = reader.scopeOf(node);
    const given = node === target ? value : UNKNOWN;
    if (GROUPS.includes(node.type)) {
      for (const child of node.children) pending.push(child);
    } else if (node.type === "identifier") {
      const scope = scopesOfNames.get(own)?.get(node.text) ?? own;
      const global = scope.kind === "file" ? globalityOf(node.text, written) : undefined;
      reader.bind(node, scope, given, { global });
    } else {
      reader.change(node);
      const owner = node.child("object")?.text === "self" ? classAround(own) : undefined;
      if (owner) reader.bind(node.child("attribute"), owner.inner, given);
    }
  }
}

const readAssignment: Handler = (node, reader) => {
  const written = node.child("right");
  const assigned = reader.expression(written);
  const declared = typed(typeNamedBy(node.child("type")));
  const saysLittle = ["unknown", "nothing"].includes(assigned.kind) && node.child("type");
  bindTarget(node.child("left"), reader, { value: saysLittle ? declared : assigned, written });
};

const readScopeStatement: Handler = (node, reader) => {
  const own = reader.scopeOf(node);
  reader.skip(node);
  if (!own.parent) return;
  const isGlobal = node.type === "global_statement";
  const scopes = scopesOfNames.get(own) ?? new Map<string, Scope>();
  scopesOfNames.set(own, scopes);
  for (const name of node.children) {
    scopes.set(name.text, isGlobal ? reader.file.scope : own.parent);
    if (isGlobal) reader.bind(name, reader.file.scope, NOTHING, { global: "always" });
  }
};

/** In a `case`, a bare name takes a value, unless it names a class. */
const readCapture: Handler = (node, reader) => {
  const isCapture = node.children.length === 1 && node.parent?.type !== "class_pattern";
  if (isCapture) bindTarget(node.children[0], reader);
  reader.skip(node);
};

export const variableHandlers: Record<string, Handler> = {
  assignment: readAssignment,
  augmented_assignment: (node, reader) =>
    bindTarget(node.child("left"), reader, { value: NOTHING }),
  named_expression(node, reader) {
    bindTarget(node.child("name"), reader, { value: reader.expression(node.child("value")) });
  },
  as_pattern: (node, reader) => bindTarget(node.child("alias") ?? node.children.at(-1), reader),
  splat_pattern: (node, reader) => bindTarget(node.children[0], reader),
  keyword_pattern: (node, reader) => reader.skip(node.children[0]),
  dotted_name: readCapture,
  global_statement: readScopeStatement,
  nonlocal_statement: readScopeStatement,
};
