import type { CodeNode } from "../code-node.ts";
import { forTypes, type Handler, loopOf, type UsageGrammar, type UsageReader } from "../reader.ts";
import { type Globality, type Parameter, typed, UNKNOWN } from "../usage.ts";
import { calleeOf, javaExpression, typeNamedBy } from "./expressions.ts";

const CLASSES = ["class", "interface", "enum", "record"].map((kind) => `${kind}_declaration`);
const BASE_LISTS = ["superclass", "super_interfaces", "extends_interfaces"];
const BLOCKS = ["block", "switch_block", "catch_clause", "try_with_resources_statement"];
/** Each has a `name`, and most have a `type`. */
const SINGLE_VARIABLES = [
  ...["formal_parameter", "catch_formal_parameter", "resource"],
  ...["instanceof_expression", "enum_constant"],
];
/** The JDK calls these, and students often leave out their @Override. */
const IMPLICIT_METHODS = [
  ...["toString", "equals", "hashCode", "compareTo", "compare", "run", "call"],
  ...["iterator", "hasNext", "next", "close"],
];

const modifiersOf = (node: CodeNode): string[] => {
  const [modifiers] = node.childrenOfType("modifiers");
  return [...(modifiers?.tokens ?? []), ...(modifiers?.children.map(({ text }) => text) ?? [])];
};

/** `declarator` may add brackets, as in `int counts[]`. */
function declaredType(declaration: CodeNode, declarator = declaration): string | undefined {
  const type = typeNamedBy(declaration.child("type"));
  return type && type + (declarator.child("dimensions")?.text ?? "");
}

const parameterOf = (node: CodeNode): Parameter =>
  node.type === "spread_parameter" ? { isRest: true } : { type: declaredType(node) };

const readMethod: Handler = (node, reader) => {
  const name = node.child("name")?.text ?? "";
  const modifiers = modifiersOf(node);
  const { inner, scope, isConstructor } = reader.defineRoutine(node, {
    name,
    parameters: (node.child("parameters")?.children ?? []).map(parameterOf),
    returnType: declaredType(node),
    hasBody: node.child("body") !== undefined,
    isMethod: !modifiers.includes("static"),
    isConstructor: node.type !== "method_declaration",
    isCalledImplicitly: modifiers.includes("@Override") || IMPLICIT_METHODS.includes(name),
  });
  // A constructor is found through its class, whose name it must not hide.
  if (isConstructor) reader.skip(node.child("name"));
  else reader.bindDefinition(node.child("name"), node, scope);
  reader.enter(node, inner);
};

const readLambda: Handler = (node, reader) => {
  const list = node.child("parameters");
  const parameters = list?.type === "identifier" ? [list] : (list?.children ?? []);
  const name = node.parent?.type === "variable_declarator" && node.parent.child("name")?.text;
  const details = { parameters: parameters.map(() => ({})), hasBody: true, isMethod: false };
  const inner = name
    ? reader.defineRoutine(node, { name, ...details }).inner
    : reader.newScope(node, "block");
  for (const parameter of parameters.filter(({ type }) => type === "identifier")) {
    reader.bind(parameter, inner, UNKNOWN);
  }
  reader.enter(node, inner);
};

const readClass: Handler = (node, reader) => {
  const bases = node
    .childrenOfType(...BASE_LISTS)
    .flatMap(({ children }) => children)
    .flatMap((base) => (base.type === "type_list" ? base.children : [base]))
    .map((base) => typed(typeNamedBy(base)));
  const { inner, scope } = reader.defineClass(node, node.child("name")?.text ?? "", bases);
  reader.bindDefinition(node.child("name"), node, scope);
  reader.enter(node, inner);
};

const readCreation: Handler = (node, reader) => {
  const type = node.child("type");
  reader.use(type ?? node, reader.expression(type), "called", node.child("arguments")?.children);
  const [body] = node.childrenOfType("class_body");
  if (body) reader.enter(body, reader.defineClass(node, "", [typed(typeNamedBy(type))]).inner);
};

function globalityOf(declaration: CodeNode): Globality | undefined {
  if (declaration.type === "constant_declaration") return "ifChanged";
  const modifiers = modifiersOf(declaration);
  if (!modifiers.includes("static")) return undefined;
  return modifiers.includes("final") ? "ifChanged" : "always";
}

const readDeclarator: Handler = (node, reader) => {
  const declaration = node.parent ?? node;
  const first = reader.expression(node.child("value"));
  const type = declaredType(declaration, node);
  const value = type && first.kind !== "definition" ? typed(type) : first;
  reader.bind(node.child("name"), reader.scopeOf(node), value, {
    global: globalityOf(declaration),
  });
};

function bindSingleVariable(node: CodeNode, reader: UsageReader): void {
  const type = declaredType(node) ?? typeNamedBy(node.child("right"));
  reader.bind(node.child("name"), reader.scopeOf(node), typed(type));
}

const readFor: Handler = (node, reader) => {
  loopOf("for", "a for loop")(node, reader);
  reader.openBlock(node);
  bindSingleVariable(node, reader);
};

const readCall: Handler = (node, reader) => {
  const isReference = node.type === "method_reference";
  const name = isReference ? node.children.slice(1).at(-1) : node.child("name");
  reader.skip(name);
  reader.use(name ?? node, calleeOf(node, reader), "called", node.child("arguments")?.children);
};

const readName: Handler = (node, reader) => {
  if (node.children.length > 1) reader.skip(node.children.at(-1));
  reader.use(node, reader.expression(node), "named");
};

const readImport: Handler = (node, reader) => {
  const [path] = node.children;
  const name = path?.text.replace(/\s/g, "") ?? "";
  const value = reader.module(node, name);
  reader.skip(node);
  reader.addImport(node, name);
  if (node.childrenOfType("asterisk").length > 0) reader.file.wildcards.push(value);
  else reader.bind(path?.child("name"), reader.file.scope, value, { role: "import" });
};

export const javaUsage: UsageGrammar = {
  expressionOf: javaExpression,
  handlers: {
    ...forTypes(CLASSES, readClass),
    ...forTypes(["method_declaration", "constructor_declaration"], readMethod),
    ...forTypes(["method_invocation", "method_reference"], readCall),
    ...forTypes(["identifier", "type_identifier"], readName),
    ...forTypes(["field_access", "scoped_type_identifier"], readName),
    ...forTypes(SINGLE_VARIABLES, bindSingleVariable),
    ...forTypes(BLOCKS, (node, reader) => void reader.openBlock(node)),
    ...forTypes(["for_statement", "enhanced_for_statement"], readFor),
    ...forTypes(["package_declaration", "modifiers"], (node, reader) => reader.skip(node)),
    program: (node, reader) => void reader.file.wildcards.push(reader.module(node, "java.lang")),
    import_declaration: readImport,
    lambda_expression: readLambda,
    object_creation_expression: readCreation,
    variable_declarator: readDeclarator,
    assignment_expression: (node, reader) => reader.change(node.child("left")),
    update_expression: (node, reader) => reader.change(node.children[0]),
    while_statement: loopOf("while", "a while loop"),
    do_statement: loopOf("while", "a do loop"),
    type_parameter(node, reader) {
      const [name] = node.childrenOfType("type_identifier");
      reader.file.typeAliases.set(name?.text ?? "", undefined);
    },
  },
};
