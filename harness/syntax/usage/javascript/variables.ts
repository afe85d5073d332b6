import type { CodeNode } from "../code-node.ts";
import type { Handler, UsageReader } from "../reader.ts";
import {
  type Binding,
  classAround,
  type Expression,
  member,
  type Scope,
  scopesAround,
  typed,
  UNKNOWN,
} from "../usage.ts";
import { FUNCTION_VALUES, keyAt, stringAt, typeNamedBy, wrappedFunction } from "./expressions.ts";

/** Binds the names in a pattern such as `{ sort: order, ...rest }`. */
export function bindPattern(
  pattern: CodeNode | undefined,
  scope: Scope,
  whole: Expression,
  reader: UsageReader,
  details: Partial<Binding> = {},
): void {
  const pending: [CodeNode | undefined, Expression][] = [[pattern, whole]];
  for (const [node, value] of pending) {
    if (node?.type === "identifier") reader.bind(node, scope, value, details);
    else if (node?.type === "shorthand_property_identifier_pattern") {
      reader.bind(node, scope, member(value, node.text), details);
    } else if (node?.type === "pair_pattern") {
      pending.push([node.child("value"), member(value, keyAt(node.child("key")))]);
    } else if (node?.type.endsWith("assignment_pattern")) {
      pending.push([node.child("left"), value]);
    } else if (node?.type.endsWith("_pattern")) {
      const inner = node.type === "object_pattern" ? value : UNKNOWN;
      for (const child of node.children) pending.push([child, inner]);
    }
  }
}

/** A variable's declared type says more than its first value, unless that is a function. */
export function declaredValue(node: CodeNode, reader: UsageReader): Expression {
  const value = reader.expression(wrappedFunction(node.child("value")) ?? node.child("value"));
  const type = typeNamedBy(node.child("type"));
  const isPlain = value.kind === "definition" || !type || ["any", "unknown"].includes(type);
  return isPlain ? value : typed(type);
}

const functionScope = (scope: Scope): Scope =>
  [...scopesAround(scope)].find(({ kind }) => kind !== "block") ?? scope;

const readDeclarator: Handler = (node, reader) => {
  const [keyword] = node.parent?.tokens ?? [];
  const own = reader.scopeOf(node);
  const scope = keyword === "var" ? functionScope(own) : own;
  const value = declaredValue(node, reader);
  const written = node.child("value");
  const isCode =
    FUNCTION_VALUES.includes(written?.type ?? "") || /^require\(/.test(written?.text ?? "");
  const isAmbient = node.parent?.parent?.type === "ambient_declaration";
  if (isAmbient) return reader.skip(node);
  const globality = keyword === "const" || isCode ? "ifChanged" : "always";
  const global = own.kind === "file" ? globality : scope.kind === "file" ? "ifUsed" : undefined;
  bindPattern(node.child("name"), scope, value, reader, { global });
};

/** The name under which `target = ...` exports a value, if it does. */
export function exportedAs(target: CodeNode | undefined): string | undefined {
  if (target?.text === "module.exports") return "default";
  const isExport = ["exports", "module.exports"].includes(target?.child("object")?.text ?? "");
  return isExport ? target?.child("property")?.text : undefined;
}

const readAssignment: Handler = (node, reader) => {
  const [target, value] = [node.child("left"), reader.expression(node.child("right"))];
  const own = reader.scopeOf(node);
  const exported = exportedAs(target);
  if (exported) return void reader.file.exports.set(exported, value);
  reader.change(target);
  if (target?.type === "identifier") {
    const home = [...scopesAround(own)].find(
      ({ kind, bindings }) => kind !== "class" && bindings.has(target.text),
    );
    reader.bind(target, home ?? reader.file.scope, value, { isAssignment: true });
  }
  const owner = target?.child("object")?.type === "this" ? classAround(own) : undefined;
  if (owner) reader.bind(target?.child("property"), owner.inner, value);
};

const readImport: Handler = (node, reader) => {
  const parts = node.descendants();
  const source = stringAt(parts.find(({ field }) => field === "source"));
  reader.skip(node);
  if (source === undefined) return;
  // An import of types is gone before the program runs.
  if (!node.tokens.includes("type")) reader.addImport(node, source);
  const module = reader.module(node, source);
  const bind = (name: CodeNode | undefined, value: Expression): void =>
    reader.bind(name, reader.file.scope, value, { role: "import" });
  for (const part of parts) {
    if (part.type === "import_specifier") {
      bind(part.child("alias") ?? part.child("name"), member(module, keyAt(part.child("name"))));
    } else if (part.type === "identifier" && part.parent?.type !== "import_specifier") {
      bind(part, part.parent?.type === "import_clause" ? member(module, "default") : module);
    }
  }
};

const readExport: Handler = (node, reader) => {
  const source = stringAt(node.child("source"));
  const module = source === undefined ? undefined : reader.module(node, source);
  const [clause] = node.childrenOfType("export_clause");
  if (source !== undefined) reader.addImport(node, source);
  if (module && !clause) reader.file.wildcards.push(module);
  reader.skip(clause);
  for (const specifier of clause?.children ?? []) {
    const name = specifier.child("name");
    const value = module ? member(module, keyAt(name)) : reader.expression(name);
    reader.file.exports.set(keyAt(specifier.child("alias") ?? name) ?? "", value);
  }
  if (!node.tokens.includes("default")) return;
  const declaration = node.child("declaration");
  const value = declaration
    ? reader.definitionAt(declaration)
    : reader.expression(node.child("value"));
  reader.file.exports.set("default", value);
};

export const variableHandlers: Record<string, Handler> = {
  variable_declarator: readDeclarator,
  assignment_expression: readAssignment,
  augmented_assignment_expression: (node, reader) => reader.change(node.child("left")),
  update_expression: (node, reader) => reader.change(node.child("argument")),
  import_statement: readImport,
  export_statement: readExport,
  catch_clause(node, reader) {
    bindPattern(node.child("parameter"), reader.openBlock(node), UNKNOWN, reader);
  },
};
