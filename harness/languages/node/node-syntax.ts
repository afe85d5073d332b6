import type { SyntaxNode } from "../../syntax/parse.ts";
import { findLeftOverCode, type LeftOverStatement, type ScriptDialect } from "../left-over-code.ts";
import { descendantsOutside, field, syntaxReader, textsOfType } from "../read-syntax.ts";

/** How a driver's file uses the module "./solution". */
export interface SolutionUse {
  isImported: boolean;
  /** The names that it takes from the module, "default" among them. */
  names: string[];
}

interface ModuleSyntax {
  exported: string[];
  /** Its top-level functions, classes and variables, exported or not. */
  declared: string[];
  usesCommonJsExports: boolean;
  leftOverCode: LeftOverStatement[];
  solutionUse: SolutionUse;
}

const SOLUTION_PATH = /^["']\.\/solution(\.[jt]s)?["']$/;
const FUNCTION_VALUES = ["arrow_function", "function_expression", "generator_function", "class"];
const FUNCTIONS = ["function_declaration", "generator_function_declaration", "method_definition"];
export const BOUND_NAMES = ["identifier", "shorthand_property_identifier_pattern"];
const PRINTING_OR_EXITING = [
  ...["console.log", "console.info", "console.table", "console.dir"],
  ...["process.stdout.write", "process.exit"],
];

const calleeOf = (call: SyntaxNode): string => field(call, "function")?.text ?? "";

const firstArgumentOf = (call: SyntaxNode): string =>
  field(call, "arguments")?.firstNamedChild?.text ?? "";

const declaratorsOf = (statement: SyntaxNode): SyntaxNode[] =>
  statement.namedChildren.filter(({ type }) => type === "variable_declarator");

const holdsFunction = (declarator: SyntaxNode): boolean =>
  FUNCTION_VALUES.includes(field(declarator, "value")?.type ?? "");

function namesDeclaredBy(statement: SyntaxNode): string[] {
  const name = field(statement, "name");
  if (name) return [name.text];
  return declaratorsOf(statement).flatMap((declarator) =>
    textsOfType(field(declarator, "name") ?? declarator, BOUND_NAMES),
  );
}

/** The keys of an object literal or of a pattern that takes one apart. */
const keysOf = (object: SyntaxNode): string[] =>
  object.namedChildren
    .filter(({ type }) => !["comment", "spread_element", "rest_pattern"].includes(type))
    .map(
      (member) => field(member, "key") ?? field(member, "name") ?? field(member, "left") ?? member,
    )
    .map((key) => (key.type === "string" ? key.text.slice(1, -1) : key.text));

/** `module.exports = value`, or TypeScript's `export = value`. */
const namesOfExportedValue = (value: SyntaxNode | undefined): string[] => [
  "default",
  ...(value?.type === "object" ? keysOf(value) : []),
];

function commonJsExportsOf(root: SyntaxNode): string[] {
  return root.descendantsOfType("assignment_expression").flatMap((assignment) => {
    const target = field(assignment, "left");
    if (target?.text === "module.exports") return namesOfExportedValue(field(assignment, "right"));
    const isExport = ["exports", "module.exports"].includes(field(target, "object")?.text ?? "");
    return isExport ? (field(target, "property")?.text ?? []) : [];
  });
}

function namesExportedBy(statement: SyntaxNode): string[] {
  const keywords = statement.children.map(({ type }) => type);
  if (keywords.includes("default")) return ["default"];
  if (keywords.includes("=")) return namesOfExportedValue(statement.lastNamedChild ?? undefined);
  const declaration = field(statement, "declaration");
  if (declaration) return namesDeclaredBy(declaration);
  return statement
    .descendantsOfType("export_specifier")
    .map((specifier) => (field(specifier, "alias") ?? field(specifier, "name"))?.text ?? "");
}

export const isTypeOnly = (node: SyntaxNode): boolean =>
  node.children.some(({ type }) => type === "type");

function solutionUseOf(root: SyntaxNode): SolutionUse {
  const paths = root.descendantsOfType("string").filter(({ text }) => SOLUTION_PATH.test(text));
  const names: string[] = [];
  const moduleNames: string[] = [];
  for (const { parent } of paths) {
    if (parent?.type === "import_statement" && !isTypeOnly(parent)) {
      const specifiers = parent.descendantsOfType("import_specifier").filter((s) => !isTypeOnly(s));
      names.push(...specifiers.map((specifier) => field(specifier, "name")?.text ?? ""));
      const clause = parent.firstNamedChild?.namedChildren ?? [];
      if (clause.some(({ type }) => type === "identifier")) names.push("default");
      const namespace = clause.find(({ type }) => type === "namespace_import");
      if (namespace) moduleNames.push(...textsOfType(namespace, "identifier"));
    } else if (parent?.type === "arguments") {
      // const { f } = require("./solution"), or the same with await import().
      const user = parent.parent?.parent;
      const target = field(user?.type === "await_expression" ? user.parent : user, "name");
      if (target?.type === "object_pattern") names.push(...keysOf(target));
      else if (target) moduleNames.push(target.text);
    }
  }
  for (const member of root.descendantsOfType("member_expression")) {
    const object = field(member, "object");
    const isOfModule = object?.type === "identifier" && moduleNames.includes(object.text);
    if (isOfModule) names.push(field(member, "property")?.text ?? "");
  }
  return { isImported: paths.length > 0, names };
}

function readsInput(node: SyntaxNode): boolean {
  const readsDescriptorZero = (call: SyntaxNode): boolean =>
    calleeOf(call).endsWith("Sync") && firstArgumentOf(call) === "0";
  const words = textsOfType(node, ["identifier", "property_identifier", "string_fragment"]);
  return (
    words.some((word) => word === "stdin" || word === "/dev/stdin") ||
    node.descendantsOfType("call_expression").some(readsDescriptorZero)
  );
}

export const JAVASCRIPT: ScriptDialect = {
  callTypes: ["call_expression"],
  definitionTypes: [...FUNCTIONS, ...FUNCTION_VALUES],
  isEssential: (statement) =>
    ["import_statement", "export_statement"].includes(statement.type) ||
    field(statement, "name") !== undefined ||
    declaratorsOf(statement).some(holdsFunction) ||
    commonJsExportsOf(statement).length > 0,
  isMainGuard: (statement) =>
    statement.type === "if_statement" &&
    textsOfType(field(statement, "condition") ?? statement, "member_expression").some((text) =>
      ["require.main", "import.meta.main", "import.meta.url", "module.parent"].includes(text),
    ),
  readsInput,
  printsOrExits: (call) => PRINTING_OR_EXITING.includes(calleeOf(call)),
  namedFunctions: (root) =>
    [
      ...root.descendantsOfType(FUNCTIONS),
      ...root.descendantsOfType("variable_declarator").filter(holdsFunction),
    ].map((node) => ({
      name: field(node, "name")?.text ?? "",
      body: field(node, "body") ?? field(node, "value") ?? node,
    })),
  namesSetBy: (statement) => [
    ...namesDeclaredBy(statement),
    ...descendantsOutside(statement, ["assignment_expression"], JAVASCRIPT.definitionTypes).map(
      (assignment) => field(assignment, "left")?.text ?? "",
    ),
  ],
};

export const moduleSyntaxOf = syntaxReader<ModuleSyntax>(["typescript", "javascript"], (root) => {
  const statements = root.namedChildren;
  const commonJsExports = commonJsExportsOf(root);
  const exportStatements = statements.filter(({ type }) => type === "export_statement");
  return {
    exported: [...commonJsExports, ...exportStatements.flatMap(namesExportedBy)],
    declared: statements.flatMap((node) => namesDeclaredBy(field(node, "declaration") ?? node)),
    usesCommonJsExports: commonJsExports.length > 0,
    leftOverCode: findLeftOverCode(root, JAVASCRIPT),
    solutionUse: solutionUseOf(root),
  };
});
