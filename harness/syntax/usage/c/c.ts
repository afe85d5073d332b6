import type { CodeNode } from "../code-node.ts";
import { forTypes, type Handler, loopOf, type UsageGrammar } from "../reader.ts";
import { type Scope, UNKNOWN, type UseRole } from "../usage.ts";
import {
  readClass,
  readDeclaration,
  readFunction,
  readLambda,
  readTypedef,
} from "./declarations.ts";
import { cExpression, partsOfName, typeNamedBy } from "./expressions.ts";

const DECLARATIONS = [
  ...["declaration", "field_declaration", "parameter_declaration"],
  ...["optional_parameter_declaration", "variadic_parameter_declaration"],
];
const BLOCKS = ["compound_statement", "if_statement", "switch_statement", "catch_clause"];
const TYPE_PARAMETERS = ["type_parameter_declaration", "optional_type_parameter_declaration"];

function outermost(node: CodeNode): CodeNode {
  let outer = node;
  while (outer.parent?.type === "parenthesized_expression") outer = outer.parent;
  return outer;
}

function roleOf(node: CodeNode, { field, parent }: CodeNode, isCpp: boolean): UseRole {
  // C has no methods, so what a struct holds is a pointer of the program's own.
  if (node.type === "field_expression") return field === "function" && isCpp ? "called" : "named";
  if (field === "function") return "called";
  const isObject = ["field_expression", "subscript_expression"].includes(parent?.type ?? "");
  if (field === "type" || isObject) return "named";
  return parent?.type === "argument_list" ? "passed" : "stored";
}

const readUse: Handler = (node, reader) => {
  const outer = outermost(node);
  const role = roleOf(node, outer, reader.file.dialect === "cpp");
  const args = role === "called" ? outer.parent?.child("arguments")?.children : undefined;
  const isCounted = !args?.some(({ type }) => type === "parameter_pack_expansion");
  const field = node.child("field");
  reader.use(field ?? node, reader.expression(node), role, isCounted ? args : undefined);
  reader.skip(field ?? node);
};

const readUsing: Handler = (node, reader) => {
  const [target] = node.children;
  reader.skip(node);
  if (node.tokens.includes("namespace")) {
    reader.file.wildcards.push(reader.expression(target));
  } else if (target?.text.replace(/^::/, "").startsWith("std::")) {
    const name = partsOfName(target).at(-1);
    reader.bind(name, reader.scopeOf(node), reader.expression(target), { role: "import" });
  }
};

/** The program's own namespaces are taken to be open everywhere. */
const readNamespace: Handler = (node, reader) => {
  const names = node.child("name")?.descendants() ?? [];
  for (const name of names.filter(
    ({ children, text }) => children.length === 0 && text !== "std",
  )) {
    reader.bind(name, reader.file.scope, { kind: "namespace" }, { role: "definition" });
  }
};

const blockLoop =
  (...details: Parameters<typeof loopOf>): Handler =>
  (node, reader) => {
    loopOf(...details)(node, reader);
    reader.openBlock(node);
    if (node.type === "for_range_loop") readDeclaration(node, reader);
  };

/** The labels so far, by the scope of their function. */
const labels = new WeakMap<Scope, Set<string>>();

const labelsAround = (scope: Scope): Set<string> => {
  const home = scope.routine?.inner ?? scope;
  const found = labels.get(home) ?? new Set<string>();
  labels.set(home, found);
  return found;
};

/** For C and C++, after `preprocess`. */
export const cUsage: UsageGrammar = {
  expressionOf: cExpression,
  handlers: {
    ...forTypes(["identifier", "qualified_identifier"], readUse),
    ...forTypes(["template_function", "field_expression"], readUse),
    ...forTypes(DECLARATIONS, readDeclaration),
    ...forTypes(["class_specifier", "struct_specifier", "union_specifier"], readClass),
    ...forTypes(BLOCKS, (node, reader) => void reader.openBlock(node)),
    ...forTypes(["for_statement", "for_range_loop"], blockLoop("for", "a for loop")),
    ...forTypes(TYPE_PARAMETERS, (node, reader) => {
      reader.file.typeAliases.set(node.children[0]?.text ?? "", undefined);
    }),
    translation_unit(node, reader) {
      // Even with no `using`, arguments from std bring its functions into reach.
      if (reader.file.dialect === "cpp") reader.file.wildcards.push(reader.module(node, "std"));
    },
    function_definition: readFunction,
    lambda_expression: readLambda,
    type_definition: readTypedef,
    using_declaration: readUsing,
    namespace_definition: readNamespace,
    namespace_alias_definition(node, reader) {
      const value = reader.expression(node.children.at(-1));
      reader.bind(node.child("name"), reader.scopeOf(node), value, { role: "import" });
    },
    alias_declaration(node, reader) {
      const type = node.child("type");
      const aliased = type?.child("declarator") ? undefined : typeNamedBy(type?.child("type"));
      reader.file.typeAliases.set(node.child("name")?.text ?? "", aliased);
    },
    // The parameters of a pointer to a function are in reach nowhere.
    function_declarator(node, reader) {
      if (node.child("declarator")?.type === "parenthesized_declarator") reader.openBlock(node);
    },
    enumerator: (node, reader) => reader.bind(node.child("name"), reader.scopeOf(node), UNKNOWN),
    lambda_capture_initializer(node, reader) {
      reader.bind(node.child("left"), reader.scopeOf(node), UNKNOWN);
    },
    assignment_expression: (node, reader) => reader.change(node.child("left")),
    update_expression: (node, reader) => reader.change(node.child("argument")),
    preproc_include(node, reader) {
      reader.addImport(node, node.child("path")?.text.slice(1, -1) ?? "");
      reader.skip(node);
    },
    while_statement: blockLoop("while", "a while loop"),
    do_statement(node, reader) {
      const runsOnce = /^\(\s*(0|false)\s*\)$/.test(node.child("condition")?.text ?? "");
      if (!runsOnce) loopOf("while", "a do loop")(node, reader);
    },
    labeled_statement(node, reader) {
      labelsAround(reader.scopeOf(node)).add(node.child("label")?.text ?? "");
    },
    goto_statement(node, reader) {
      const jumpsBack = labelsAround(reader.scopeOf(node)).has(node.child("label")?.text ?? "");
      if (jumpsBack) loopOf("goto", "a goto that jumps back")(node, reader);
    },
  },
};
