import { callNameKey } from "../../../course/calls/step.ts";
import type { SyntaxNode } from "../../../syntax/parse.ts";
import {
  readStatement,
  type TopLevelDialect,
  type TopLevelStatement,
} from "../../calls/top-level.ts";
import { descendantsOutside, field, syntaxReader } from "../../read-syntax.ts";
import { type Span, spanOf } from "../../source-edits.ts";
import { BOUND_NAMES, JAVASCRIPT } from "../node-syntax.ts";

/** The value that a variable starts with. */
export interface Initialiser extends Span {
  isTakenApart: boolean;
  awaits: boolean;
}

export interface NodeStatement extends TopLevelStatement {
  /** A directive such as "use strict" must stay first. */
  form: "directive" | "mainGuard" | "variables" | "declaration" | "action";
  isExported: boolean;
  /** Those that call something, and so may fail. */
  initialisers: Initialiser[];
  /** Those of `defines` that the file's top level can name. */
  declares: string[];
}

const FUNCTIONS = [
  ...["function_declaration", "generator_function_declaration", "method_definition"],
  ...["arrow_function", "function_expression", "generator_function"],
];
const VARIABLES = ["lexical_declaration", "variable_declaration"];
const TYPE_DECLARATIONS = [
  "interface_declaration",
  "type_alias_declaration",
  "ambient_declaration",
];
const RUNNING = ["call_expression", "new_expression", "member_expression", "subscript_expression"];

const declarationIn = (statement: SyntaxNode): SyntaxNode =>
  field(statement, "declaration") ?? statement;

const declaratorsOf = (statement: SyntaxNode): SyntaxNode[] =>
  declarationIn(statement).namedChildren.filter(({ type }) => type === "variable_declarator");

const isFunction = (node: SyntaxNode | undefined): boolean =>
  [...FUNCTIONS, "class"].includes(node?.type ?? "");

/** The names that a pattern gives values, without those in its defaults and types. */
const namesBoundBy = (pattern: SyntaxNode | undefined): SyntaxNode[] =>
  (pattern?.descendantsOfType(BOUND_NAMES) ?? []).filter((name) => {
    const holder = name.parent;
    const fallback = holder?.type === "pair_pattern" ? undefined : field(holder, "value");
    return !(fallback ?? field(holder, "right"))?.equals(name);
  });

function localsOf(func: SyntaxNode): SyntaxNode[] {
  const parameters = (field(func, "parameters")?.namedChildren ?? []).map(
    (parameter) => field(parameter, "pattern") ?? field(parameter, "left") ?? parameter,
  );
  const body = field(func, "body") ?? func;
  const variables = descendantsOutside(body, ["variable_declarator", "for_in_statement"], FUNCTIONS)
    .filter((node) => node.type === "variable_declarator" || field(node, "kind"))
    .map((node) => field(node, "name") ?? field(node, "left"));
  return [field(func, "parameter"), ...parameters, ...variables].flatMap(namesBoundBy);
}

function assignmentIn(statement: SyntaxNode): SyntaxNode | undefined {
  const expression = statement.type === "expression_statement" ? statement.firstNamedChild : null;
  return expression?.type === "assignment_expression" ? expression : undefined;
}

function declaredNames(statement: SyntaxNode): string[] {
  const declaration = declarationIn(statement);
  if (TYPE_DECLARATIONS.includes(declaration.type)) return [];
  const variables = declaratorsOf(statement).flatMap((one) => namesBoundBy(field(one, "name")));
  // Without a keyword, an assignment makes a global.
  const name = field(declaration, "name") ?? field(assignmentIn(statement), "left");
  const isName = name && ["identifier", "type_identifier"].includes(name.type);
  return [...(isName ? [name] : []), ...variables].map(({ text }) => text);
}

/** `f` for `exports.f = …` and `module.exports = { f() {} }`, and `Stack` for its prototype. */
function assignedMembers(statement: SyntaxNode): string[] {
  const assignment = assignmentIn(statement);
  const value = field(assignment, "right") ?? field(statement, "value");
  const target = field(assignment, "left")?.text.split(".") ?? [];
  const isExport = statement.type === "export_statement" || target.includes("exports");
  const members = isExport && value?.type === "object" ? value.namedChildren : [];
  const names = [...members, value].map((node) => field(node, "key") ?? field(node, "name"));
  const exportedAs = isExport ? target.slice(-1) : [];
  const owners = isFunction(value) ? target : exportedAs;
  return [...owners, ...(isExport ? names.flatMap((name) => name?.text ?? []) : [])];
}

function isDefinition(statement: SyntaxNode): boolean {
  if (VARIABLES.includes(declarationIn(statement).type)) {
    return declaratorsOf(statement).some((declarator) => isFunction(field(declarator, "value")));
  }
  const isNamespace = statement.firstNamedChild?.type === "internal_module";
  const assignsFunction = isFunction(field(assignmentIn(statement), "right"));
  return isNamespace || assignsFunction || JAVASCRIPT.isEssential(statement);
}

const DIALECT: TopLevelDialect = {
  script: JAVASCRIPT,
  nameTypes: [...BOUND_NAMES, "shorthand_property_identifier", "property_identifier"],
  functionTypes: FUNCTIONS,
  loopTypes: ["while_statement", "do_statement", "for_statement", "for_in_statement"],
  assignmentTypes: [
    "assignment_expression",
    "augmented_assignment_expression",
    "update_expression",
  ],
  isDefinition,
  definedNames: (statement) => [...declaredNames(statement), ...assignedMembers(statement)],
  localsOf,
};

function formOf(statement: SyntaxNode): NodeStatement["form"] {
  const { type } = declarationIn(statement);
  const inner = statement.firstNamedChild?.type;
  if (type === "expression_statement" && inner === "string") return "directive";
  if (JAVASCRIPT.isMainGuard(statement)) return "mainGuard";
  if (VARIABLES.includes(type)) return "variables";
  const isAction = type.endsWith("_statement") && !/^(import|export)_/.test(type);
  return isAction && inner !== "internal_module" ? "action" : "declaration";
}

function initialisersOf(statement: SyntaxNode): Initialiser[] {
  return declaratorsOf(statement).flatMap((declarator) => {
    const value = field(declarator, "value");
    const runs = (types: string[]): boolean =>
      value !== undefined && descendantsOutside(value, types, [...FUNCTIONS, "class"]).length > 0;
    if (!value || !runs(RUNNING)) return [];
    const isTakenApart = field(declarator, "name")?.type !== "identifier";
    return { ...spanOf(value), isTakenApart, awaits: runs(["await_expression"]) };
  });
}

/** The written types of each function's parameters, by the `callNameKey` of its name. */
function parameterTypesIn(root: SyntaxNode): [string, string[]][] {
  return root.descendantsOfType(FUNCTIONS).flatMap((func) => {
    const types = (field(func, "parameters")?.namedChildren ?? [])
      .filter(({ type }) => type !== "comment")
      .map((parameter) => field(parameter, "type")?.text ?? "");
    if (types.every((type) => type === "")) return [];
    const ownName = (field(func, "name") ?? field(func.parent, "name"))?.text;
    const name = ownName === "constructor" ? field(func.parent?.parent, "name")?.text : ownName;
    return name ? [[callNameKey(name), types]] : [];
  });
}

interface NodeTopLevel {
  statements: NodeStatement[];
  parameterTypes: [string, string[]][];
  /** Its statements are then not what they seem. */
  hasSyntaxError: boolean;
}

export const nodeTopLevelOf = syntaxReader<NodeTopLevel>(["typescript", "javascript"], (root) => ({
  statements: root.namedChildren
    .filter(({ type }) => !["comment", "hash_bang_line"].includes(type))
    .map((statement) => ({
      ...readStatement(statement, DIALECT),
      form: formOf(statement),
      isExported: statement.type === "export_statement",
      initialisers: initialisersOf(statement),
      declares: declaredNames(statement),
    })),
  parameterTypes: parameterTypesIn(root),
  hasSyntaxError: root.hasError,
}));
