import type { CodeNode } from "../code-node.ts";
import type { Handler, UsageReader } from "../reader.ts";
import {
  type Expression,
  type Globality,
  type Parameter,
  type Scope,
  scopesAround,
  typed,
  UNKNOWN,
} from "../usage.ts";
import { partsOfName, typeNamedBy } from "./expressions.ts";

/** What a declarator such as `*rows[3]` or `Stack::push(int)` says. */
interface Declared {
  /** Left out for a parameter with no name. */
  name: CodeNode | undefined;
  /** One pair for each pointer and array. */
  brackets: string;
  /** If the name is that of a function, and not of a pointer to one. */
  parameterList: CodeNode | undefined;
}

const POINTER_OR_ARRAY = /(pointer|array)_declarator$/;
const BINDING_LIST = "structured_binding_declarator";

function declaredBy(declarator: CodeNode | undefined): Declared {
  const declared: Declared = { name: declarator, brackets: "", parameterList: undefined };
  while (declared.name?.type.endsWith("_declarator") && declared.name.type !== BINDING_LIST) {
    const node: CodeNode = declared.name;
    if (node.type === "function_declarator") declared.parameterList = node.child("parameters");
    if (POINTER_OR_ARRAY.test(node.type)) {
      declared.brackets += "[]";
      declared.parameterList = undefined;
    }
    const hasNoField = /^(reference|parenthesized|attributed|variadic)_/.test(node.type);
    declared.name = hasNoField ? node.children[0] : node.child("declarator");
  }
  return declared;
}

function typeOf(declaration: CodeNode, { brackets }: Declared): string | undefined {
  const type = typeNamedBy(declaration.child("type"));
  return type && type + brackets;
}

const specifiersOf = (declaration: CodeNode): string[] =>
  declaration.childrenOfType("storage_class_specifier", "type_qualifier").map(({ text }) => text);

function parametersIn(list: CodeNode | undefined): Parameter[] {
  const parameters = (list?.children ?? []).filter(({ text }) => text !== "void");
  const described = parameters.map((node) => ({
    type: typeOf(node, declaredBy(node.child("declarator"))),
    isOptional: node.type === "optional_parameter_declaration",
    isRest: node.type.startsWith("variadic"),
  }));
  return list?.tokens.includes("...") ? [...described, { isRest: true }] : described;
}

/** Gives the function's own scope. */
function defineFunction(
  node: CodeNode,
  declaration: CodeNode,
  declared: Declared,
  reader: UsageReader,
): Scope {
  const parts = partsOfName(declared.name);
  const name = parts.at(-1)?.text ?? "";
  const around = reader.scopeOf(node);
  const isFriend = declaration.parent?.type === "friend_declaration";
  const scope = isFriend ? reader.file.scope : around;
  const ownerName = parts.at(-2)?.text;
  const className = ownerName ?? scope.definition?.name;
  const isConstructor = name === className;
  const { inner } = reader.defineRoutine(node, {
    name,
    ownerName,
    parameters: parametersIn(declared.parameterList),
    returnType: typeOf(declaration, declared),
    hasBody: declaration.type === "function_definition" && declaration.text.endsWith("}"),
    isMethod: className !== undefined && !specifiersOf(declaration).includes("static"),
    isConstructor,
    isCalledImplicitly: isConstructor || /^(~|operator\b)/.test(name),
  });
  if (!ownerName && !isConstructor) reader.bindDefinition(parts.at(-1), node, scope);
  reader.skip(declared.name);
  return inner;
}

export const readFunction: Handler = (node, reader) => {
  const declared = declaredBy(node.child("declarator"));
  reader.enter(node, defineFunction(node, node, declared, reader));
};

/** The grammar takes `vector<int> counts(n);` for the prototype of a function. */
function takesVariables(list: CodeNode, scope: Scope): boolean {
  const names = list.children.map((parameter) => parameter.child("type")?.text ?? "");
  return [...scopesAround(scope)].some(({ bindings }) =>
    names.some((name) => bindings.get(name)?.[0]?.role === "variable"),
  );
}

function globalityOf(
  declaration: CodeNode,
  declarator: CodeNode,
  scope: Scope,
): Globality | undefined {
  const specifiers = specifiersOf(declaration);
  const isShared =
    scope.kind === "file" || (scope.kind === "class" && specifiers.includes("static"));
  if (!isShared || specifiers.includes("extern")) return undefined;
  const [beforeValue = ""] = declarator.text.split("=", 1);
  const isConstant = /\bconst(expr)?\b/.test(`${specifiers.join(" ")} ${beforeValue}`);
  const isFunction = declarator.child("value")?.type === "lambda_expression";
  return isConstant || isFunction ? "ifChanged" : "always";
}

function readDeclarator(declarator: CodeNode, declaration: CodeNode, reader: UsageReader): void {
  const scope = reader.scopeOf(declaration);
  const declared = declaredBy(declarator);
  const { name, parameterList } = declared;
  const isParameter = declaration.type.includes("parameter");
  if (parameterList && !isParameter && !takesVariables(parameterList, scope)) {
    reader.enter(declarator, defineFunction(declarator, declaration, declared, reader));
    return;
  }
  const first = reader.expression(declarator.child("value"));
  const type = typeOf(declaration, declared);
  const value: Expression = type && first.kind !== "definition" ? typed(type) : first;
  const global = globalityOf(declaration, declarator, scope);
  // `int Counter::total = 0;` defines what the class has declared.
  if (name?.type === "qualified_identifier") reader.skip(name);
  else if (name?.type !== BINDING_LIST) reader.bind(name, scope, value, { global });
  else for (const part of name.children) reader.bind(part, scope, UNKNOWN, { global });
}

export const readDeclaration: Handler = (node, reader) => {
  const isOfTemplate = node.parent?.type === "template_parameter_list";
  if (isOfTemplate) return reader.skip(node);
  for (const declarator of node.childrenIn("declarator")) readDeclarator(declarator, node, reader);
};

export const readTypedef: Handler = (node, reader) => {
  const type = node.child("type");
  for (const declarator of node.childrenIn("declarator")) {
    const declared = declaredBy(declarator);
    const name = declared.name?.text ?? "";
    if (typeNamedBy(type) !== name) reader.file.typeAliases.set(name, typeOf(node, declared));
    reader.skip(declarator);
  }
};

export const readLambda: Handler = (node, reader) => {
  const holder = node.parent?.type === "init_declarator" ? node.parent : undefined;
  const name = declaredBy(holder).name?.text;
  const list = node.child("declarator")?.child("parameters");
  const details = { parameters: parametersIn(list), hasBody: true, isMethod: false };
  const inner = name
    ? reader.defineRoutine(node, { name, ...details }).inner
    : reader.newScope(node, "block");
  // A lambda cannot name itself, so a recursive one is handed itself.
  const [first] = list?.children ?? [];
  const firstName = declaredBy(first?.child("declarator")).name;
  if (name && ["self", name].includes(firstName?.text ?? "")) {
    reader.bind(firstName, inner, reader.definitionAt(node));
    reader.skip(first);
  }
  reader.enter(node, inner);
};

export const readClass: Handler = (node, reader) => {
  const body = node.child("body");
  if (!body) return;
  const typedef = node.parent?.type === "type_definition" ? node.parent : undefined;
  const name = partsOfName(node.child("name") ?? typedef?.child("declarator")).at(-1);
  const bases = node
    .childrenOfType("base_class_clause")
    .flatMap(({ children }) => children.filter(({ type }) => type !== "access_specifier"))
    .map((base) => typed(typeNamedBy(base)));
  const { inner, scope } = reader.defineClass(node, name?.text ?? "", bases);
  // In C, `struct stat` does not hide the function stat.
  if (reader.file.dialect === "cpp") reader.bindDefinition(name, node, scope);
  reader.enter(body, inner);
};
