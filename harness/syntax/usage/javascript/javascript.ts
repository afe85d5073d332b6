import type { CodeNode } from "../code-node.ts";
import { forTypes, type Handler, loopOf, type UsageGrammar, type UsageReader } from "../reader.ts";
import { classAround, type Parameter, type Scope, typed, UNKNOWN, type UseRole } from "../usage.ts";
import {
  FUNCTION_VALUES,
  javaScriptExpression,
  keyAt,
  typeNamedBy,
  WRAPPERS,
  wrappedFunction,
} from "./expressions.ts";
import { bindPattern, declaredValue, exportedAs, variableHandlers } from "./variables.ts";

const DECLARED_FUNCTIONS = ["function_declaration", "generator_function_declaration"];
const METHODS = ["method_definition", "method_signature", "abstract_method_signature"];
const CLASSES = [
  "class",
  "class_declaration",
  "abstract_class_declaration",
  "interface_declaration",
];
const FIELDS = ["field_definition", "public_field_definition", "property_signature"];
const USES = ["identifier", "shorthand_property_identifier", "import", "member_expression"];
/** Nothing in these runs. */
const TYPES_ONLY = [
  ...["type_annotation", "type_arguments", "function_signature", "index_signature"],
  ...["function_type", "object_type", "type_query", "type_predicate_annotation"],
];
const INDIRECT_CALLS = ["call", "apply", "bind"];
const IMPLICIT_METHODS = ["constructor", "toString", "valueOf", "toJSON", "next"];
const MAIN_GUARD = /^\((require\.main===?module|module===?require\.main|import\.meta\.main)\)$/;

function outermost(node: CodeNode): CodeNode {
  let outer = node;
  while (outer.parent && WRAPPERS.includes(outer.parent.type)) outer = outer.parent;
  return outer;
}

function roleOf({ parent, field }: CodeNode): UseRole {
  if (field === "function" || field === "constructor") return "called";
  if (field === "object") {
    return INDIRECT_CALLS.includes(parent?.child("property")?.text ?? "") ? "called" : "named";
  }
  const isTypeTest = parent?.tokens.some((token) => token === "instanceof" || token === "typeof");
  if (isTypeTest || field === "left") return "named";
  return parent?.type === "arguments" ? "passed" : "stored";
}

const readUse: Handler = (node, reader) => {
  const outer = outermost(node);
  const role = roleOf(outer);
  const list = role === "called" ? outer.parent?.child("arguments") : undefined;
  const isCounted =
    list?.type === "arguments" && list.childrenOfType("spread_element").length === 0;
  const place = node.child("property") ?? node;
  reader.use(place, reader.expression(node), role, isCounted ? list.children : undefined);
};

const parameterOf = (node: CodeNode): Parameter => ({
  isOptional:
    ["assignment_pattern", "optional_parameter"].includes(node.type) || !!node.child("value"),
  isRest: node.text.startsWith("..."),
});

function bindParameters(parameters: CodeNode[], inner: Scope, reader: UsageReader): void {
  for (const node of parameters) {
    const pattern = node.child("pattern") ?? node;
    const value = typed(typeNamedBy(node.child("type")));
    bindPattern(pattern, inner, value, reader);
    const isField =
      node.childrenOfType("accessibility_modifier").length > 0 || node.tokens.includes("readonly");
    const owner = isField ? classAround(inner) : undefined;
    if (owner) reader.bind(pattern, owner.inner, value);
  }
}

/** The name that a function or class gets from what it is assigned to. */
function assignedName(node: CodeNode): string | undefined {
  const call = node.parent?.parent;
  const holder = outermost(call && wrappedFunction(call) === node ? call : node).parent;
  if (holder?.type === "assignment_expression") {
    const target = holder.child("left");
    return (target?.child("property") ?? target)?.text;
  }
  if (holder?.type === "export_statement") return "default";
  const isHolder = ["variable_declarator", "pair", ...FIELDS].includes(holder?.type ?? "");
  if (!holder || !isHolder) return undefined;
  return keyAt(holder.child("name") ?? holder.child("key") ?? holder.child("property"));
}

/** What a module exports is called by its name alone, even where it is written as a method. */
function isMethod(node: CodeNode): boolean {
  const holder = METHODS.includes(node.type) ? node : outermost(node).parent;
  if (!holder || holder.tokens.includes("static")) return false;
  if (holder.type === "assignment_expression") {
    const target = holder.child("left");
    return target?.type === "member_expression" && !exportedAs(target);
  }
  const around = holder.parent?.type === "object" ? holder.parent.parent : undefined;
  if (around?.type === "export_statement" || exportedAs(around?.child("left"))) return false;
  return [...METHODS, ...FIELDS, "pair"].includes(holder.type);
}

const isDeclared = (value: CodeNode): boolean =>
  ["variable_declarator", ...FIELDS].includes(outermost(value).parent?.type ?? "");

function scopeOfFunction(node: CodeNode, parameters: CodeNode[], reader: UsageReader): Scope {
  const name = keyAt(node.child("name")) ?? assignedName(node);
  const isComputed = node.child("name")?.type === "computed_property_name";
  if (name === undefined && !isComputed) return reader.newScope(node, "function");
  return reader.defineRoutine(node, {
    name: name ?? "",
    parameters: parameters.map(parameterOf),
    returnType: typeNamedBy(node.child("return_type")),
    hasBody: node.child("body") !== undefined,
    isMethod: isMethod(node),
    isConstructor: name === "constructor",
    isHandedOn: FUNCTION_VALUES.includes(node.type) && !isDeclared(node),
    isCalledImplicitly: isComputed || IMPLICIT_METHODS.includes(name ?? ""),
  }).inner;
}

const readFunction: Handler = (node, reader) => {
  const scope = reader.scopeOf(node);
  const parameters = node.child("parameters")?.children ?? node.childrenIn("parameter");
  const inner = scopeOfFunction(node, parameters, reader);
  const name = node.child("name");
  const home = FUNCTION_VALUES.includes(node.type) ? inner : scope;
  reader.bind(name, home, reader.definitionAt(node), {
    role: "definition",
    name: keyAt(name) ?? "",
  });
  bindParameters(parameters, inner, reader);
  reader.enter(node, inner);
};

const readClass: Handler = (node, reader) => {
  const heritage = node.childrenOfType("class_heritage", "extends_type_clause");
  const bases = heritage
    .flatMap(({ children }) => children)
    .flatMap((part) => (part.type.endsWith("_clause") ? part.children : [part]))
    .filter(({ type }) => type !== "type_arguments")
    .map((base) =>
      base.type.includes("type") ? typed(typeNamedBy(base)) : reader.expression(base),
    );
  const name = node.child("name");
  const { inner, scope } = reader.defineClass(node, name?.text ?? assignedName(node) ?? "", bases);
  reader.bindDefinition(name, node, scope);
  for (const part of heritage) reader.skip(part);
  reader.enter(node.child("body"), inner);
};

const readObject: Handler = (node, reader) => {
  const { inner } = reader.defineClass(node, "", []);
  for (const child of node.children) {
    const value = child.type === "pair" ? child.child("value") : child;
    const name = keyAt(child.child("key") ?? child);
    const isField = ["pair", "shorthand_property_identifier"].includes(child.type);
    if (isField && name !== undefined) {
      inner.bindings.set(name, [
        { ...reader.site(child), role: "variable", value: reader.expression(value) },
      ]);
    }
    // Only these have the object as their `this`.
    const hasOwnThis = child.type === "method_definition" || value?.type === "function_expression";
    if (hasOwnThis) reader.enter(child, inner);
  }
};

const readFor: Handler = (node, reader) => {
  loopOf("for", "a for loop")(node, reader);
  const scope = reader.openBlock(node);
  const declares = node.tokens.some((token) => ["const", "let", "var"].includes(token));
  if (declares) bindPattern(node.child("left"), scope, UNKNOWN, reader);
};

/** For TypeScript too. */
export const javaScriptUsage: UsageGrammar = {
  expressionOf: javaScriptExpression,
  handlers: {
    ...variableHandlers,
    ...forTypes([...USES, "subscript_expression"], readUse),
    ...forTypes([...DECLARED_FUNCTIONS, ...FUNCTION_VALUES, ...METHODS], readFunction),
    ...forTypes(CLASSES, readClass),
    ...forTypes(TYPES_ONLY, (node, reader) => reader.skip(node)),
    ...forTypes(["for_statement", "for_in_statement"], readFor),
    ...forTypes(["statement_block", "switch_body"], (node, reader) => {
      if (node.parent?.type !== "internal_module") reader.openBlock(node);
    }),
    ...forTypes(FIELDS, (node, reader) => {
      const name = node.child("name") ?? node.child("property");
      reader.bind(name, reader.scopeOf(node), declaredValue(node, reader));
    }),
    ...forTypes(["type_alias_declaration", "type_parameter"], (node, reader) => {
      const type = node.type === "type_parameter" ? undefined : typeNamedBy(node.child("value"));
      reader.file.typeAliases.set(node.child("name")?.text ?? "", type);
      reader.skip(node);
    }),
    object: readObject,
    while_statement: loopOf("while", "a while loop"),
    do_statement: loopOf("while", "a do loop"),
    enum_declaration: (node, reader) =>
      reader.bind(node.child("name"), reader.scopeOf(node), UNKNOWN),
    internal_module(node, reader) {
      reader.bind(node.child("name"), reader.scopeOf(node), { kind: "namespace" });
    },
    if_statement(node, reader) {
      const isMainGuard = MAIN_GUARD.test(node.child("condition")?.text.replace(/\s/g, "") ?? "");
      const block = node.child("consequence");
      if (isMainGuard && block) reader.file.mainBlocks.push({ start: block.start, end: block.end });
    },
  },
};
