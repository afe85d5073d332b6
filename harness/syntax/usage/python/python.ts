import type { CodeNode } from "../code-node.ts";
import { forTypes, type Handler, loopOf, type UsageGrammar, type UsageReader } from "../reader.ts";
import { member, type Parameter, type Scope, typed, type UseRole } from "../usage.ts";
import { pythonExpression, typeNamedBy } from "./expressions.ts";
import { bindTarget, variableHandlers } from "./variables.ts";

const SEPARATORS = ["keyword_separator", "positional_separator"];
const SPLATS = ["list_splat", "dictionary_splat"];
const COMPREHENSIONS = ["list", "set", "dictionary"].map((kind) => `${kind}_comprehension`);
/** What is handed to these is a type, which they do not call. */
const TYPE_TESTS = ["isinstance", "issubclass"];

const dottedName = (node: CodeNode | undefined): string => node?.text.replace(/[\s\\]/g, "") ?? "";

function roleOf(used: CodeNode): UseRole {
  let node = used;
  while (node.parent?.type === "parenthesized_expression") node = node.parent;
  const { parent, field } = node;
  if (field === "function" || parent?.type === "decorator") return "called";
  if (parent?.type === "attribute") {
    return parent.child("attribute")?.text === "__call__" ? "called" : "named";
  }
  if (parent?.type === "subscript" || parent?.type === "comparison_operator") return "named";
  const list = ["keyword_argument", "tuple"].includes(parent?.type ?? "") ? parent?.parent : parent;
  if (list?.type !== "argument_list") return "stored";
  const callee = list.parent?.child("function");
  return !callee || TYPE_TESTS.includes(callee.text) ? "named" : "passed";
}

function argumentsOf({ field, parent }: CodeNode): CodeNode[] | undefined {
  const list = field === "function" ? parent?.child("arguments") : undefined;
  if (list?.type !== "argument_list") return list && [list];
  return list.childrenOfType(...SPLATS).length > 0 ? undefined : list.children;
}

const readUse: Handler = (node, reader) => {
  const name = node.child("attribute");
  reader.skip(name);
  reader.use(name ?? node, reader.expression(node), roleOf(node), argumentsOf(node));
};

function parameterName(node: CodeNode): CodeNode | undefined {
  let name: CodeNode | undefined = node;
  while (name && name.type !== "identifier") name = name.child("name") ?? name.children[0];
  return name;
}

const parameterOf = (node: CodeNode): Parameter => ({
  isOptional: node.child("value") !== undefined,
  isRest: node.text.startsWith("*"),
});

function bindParameters(parameters: CodeNode[], inner: Scope, reader: UsageReader): void {
  for (const node of parameters) {
    reader.bind(parameterName(node), inner, typed(typeNamedBy(node.child("type"))));
  }
}

const parametersOf = (node: CodeNode): CodeNode[] =>
  (node.child("parameters")?.children ?? []).filter(({ type }) => !SEPARATORS.includes(type));

const readFunction: Handler = (node, reader) => {
  const scope = reader.scopeOf(node);
  const name = node.child("name")?.text ?? "";
  const isDecorated = node.parent?.type === "decorated_definition";
  const decorators = isDecorated ? (node.parent?.childrenOfType("decorator") ?? []) : [];
  const isMethod =
    scope.kind === "class" && !decorators.some(({ text }) => text.includes("staticmethod"));
  const parameters = parametersOf(node);
  const self = isMethod && !parameters[0]?.text.startsWith("*") ? parameters.shift() : undefined;
  const { inner } = reader.defineRoutine(node, {
    name,
    parameters: parameters.map(parameterOf),
    returnType: typeNamedBy(node.child("return_type")),
    hasBody: true,
    isMethod,
    isConstructor: name === "__init__",
    isCalledImplicitly: /^__\w+__$/.test(name),
  });
  reader.bindDefinition(node.child("name"), node, scope);
  if (self) reader.bind(parameterName(self), inner, { kind: "self", site: reader.site(node) });
  bindParameters(parameters, inner, reader);
  // The default values of parameters belong to the scope around the function.
  reader.enter(node.child("body"), inner);
};

const readLambda: Handler = (node, reader) => {
  const target = node.parent?.type === "assignment" ? node.parent.child("left") : undefined;
  const parameters = parametersOf(node);
  const details = { parameters: parameters.map(parameterOf), hasBody: true, isMethod: false };
  const inner =
    target?.type === "identifier"
      ? reader.defineRoutine(node, { name: target.text, ...details }).inner
      : reader.newScope(node, "block");
  bindParameters(parameters, inner, reader);
  reader.enter(node.child("body"), inner);
};

const readClass: Handler = (node, reader) => {
  const bases = (node.child("superclasses")?.children ?? []).map((base) =>
    reader.expression(base.type === "subscript" ? base.child("value") : base),
  );
  const { inner, scope } = reader.defineClass(node, node.child("name")?.text ?? "", bases);
  reader.bindDefinition(node.child("name"), node, scope);
  reader.enter(node.child("body"), inner);
};

const readImport: Handler = (node, reader) => {
  const scope = reader.scopeOf(node);
  const from = node.child("module_name") && dottedName(node.child("module_name"));
  reader.skip(node);
  if (from && node.childrenOfType("wildcard_import").length > 0) {
    reader.addImport(node, from);
    reader.file.wildcards.push(reader.module(node, from));
  }
  for (const item of node.childrenIn("name")) {
    const imported = dottedName(item.child("name") ?? item);
    // `import os.path` binds os.
    const name = item.child("alias")?.text ?? imported.split(".")[0] ?? "";
    const value = from
      ? member(reader.module(node, from), imported)
      : reader.module(node, item.child("alias") ? imported : name);
    reader.addImport(item, from ? `${from.replace(/\.$/, "")}.${imported}` : imported);
    reader.bind(item, scope, value, { name, role: "import" });
  }
};

const forLoop =
  (description: string): Handler =>
  (node, reader) => {
    loopOf("for", description)(node, reader);
    bindTarget(node.child("left"), reader);
  };

export const pythonUsage: UsageGrammar = {
  expressionOf: pythonExpression,
  handlers: {
    ...variableHandlers,
    ...forTypes(["identifier", "attribute"], readUse),
    ...forTypes(["import_statement", "import_from_statement"], readImport),
    ...forTypes(["type", "future_import_statement"], (node, reader) => reader.skip(node)),
    ...forTypes([...COMPREHENSIONS, "generator_expression"], (node, reader) => {
      reader.openBlock(node);
    }),
    call(node, reader) {
      if (node.child("function")?.text === "getattr") readUse(node, reader);
    },
    subscript(node, reader) {
      if (reader.expression(node).kind === "module") readUse(node, reader);
    },
    keyword_argument: (node, reader) => reader.skip(node.child("name")),
    function_definition: readFunction,
    lambda: readLambda,
    class_definition: readClass,
    for_statement: forLoop("a for loop"),
    for_in_clause: forLoop("a comprehension"),
    while_statement: loopOf("while", "a while loop"),
    if_statement(node, reader) {
      const condition = node.child("condition")?.text.replace(/[\s()]/g, "") ?? "";
      const isMainGuard = /^(__name__==.__main__.|.__main__.==__name__)$/.test(condition);
      const block = node.child("consequence");
      if (isMainGuard && block) reader.file.mainBlocks.push({ start: block.start, end: block.end });
    },
  },
};
