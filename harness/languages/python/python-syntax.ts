import type { SyntaxNode } from "../../syntax/parse.ts";
import type { SourceFile } from "../language.ts";
import {
  findLeftOverCode,
  type LeftOverStatement,
  type NamedFunction,
  type ScriptDialect,
} from "../left-over-code.ts";
import { descendantsOutside, enclosing, field, syntaxReader, textsOfType } from "../read-syntax.ts";

/** The module through which a driver reaches a submission. */
export const SOLUTION = "solution";

/** How a driver's file uses that module. */
export interface SolutionUse {
  isImported: boolean;
  /** The names that it takes from the module. */
  names: string[];
  /** Those of them without which the driver would stop at its import. */
  namesNeededAtImport: string[];
}

interface PythonSyntax {
  /** The module's global names, less those that only left-over code sets. */
  definitions: string[];
  functionsAndClasses: string[];
  leftOverCode: LeftOverStatement[];
  solutionUse: SolutionUse;
}

export const DEFINITIONS = ["function_definition", "class_definition"];
const IMPORTS = ["import_statement", "import_from_statement"];
const PRINTING_OR_EXITING = [
  ...["print", "pprint", "pprint.pprint", "sys.stdout.write", "stdout.write"],
  ...["exit", "quit", "sys.exit", "unittest.main", "doctest.testmod"],
];

const calleeOf = (call: SyntaxNode): string => field(call, "function")?.text ?? "";

const isMainGuard = (statement: SyntaxNode): boolean =>
  statement.type === "if_statement" &&
  textsOfType(field(statement, "condition") ?? statement, "identifier").includes("__name__");

function namesSetBy(statement: SyntaxNode): string[] {
  return descendantsOutside(statement, ["assignment", "for_statement"], DEFINITIONS)
    .flatMap((node) => field(node, "left") ?? [])
    .flatMap((target) => descendantsOutside(target, ["identifier"], ["subscript", "attribute"]))
    .map(({ text }) => text);
}

function readsInput(node: SyntaxNode): boolean {
  const isReadingCall = (call: SyntaxNode): boolean =>
    ["input", "fileinput.input"].includes(calleeOf(call)) ||
    (calleeOf(call) === "open" && field(call, "arguments")?.firstNamedChild?.text === "0");
  return (
    textsOfType(node, "identifier").includes("stdin") ||
    node.descendantsOfType("call").some(isReadingCall)
  );
}

function namedFunctions(root: SyntaxNode): NamedFunction[] {
  const aliases = descendantsOutside(root, ["assignment"], DEFINITIONS).filter((assignment) =>
    ["lambda", "attribute"].includes(field(assignment, "right")?.type ?? ""),
  );
  return [...root.descendantsOfType("function_definition"), ...aliases].map((node) => ({
    name: (field(node, "name") ?? field(node, "left"))?.text ?? "",
    body: field(node, "body") ?? field(node, "right") ?? node,
  }));
}

export const PYTHON: ScriptDialect = {
  callTypes: ["call"],
  definitionTypes: DEFINITIONS,
  isEssential: (statement) =>
    [...DEFINITIONS, ...IMPORTS, "decorated_definition"].includes(statement.type) ||
    field(statement.firstNamedChild, "right")?.type === "lambda",
  isMainGuard,
  readsInput,
  printsOrExits: (call) =>
    PRINTING_OR_EXITING.includes(calleeOf(call)) &&
    !field(call, "arguments")?.namedChildren.some((argument) =>
      field(argument, "value")?.text.endsWith("stderr"),
    ),
  namedFunctions,
  namesSetBy,
};

/** Each name in an import, as the module knows it and as the importer does. */
const importedNames = (statement: SyntaxNode): { name: string; localName: string }[] =>
  statement.childrenForFieldName("name").map((node) => ({
    name: (field(node, "name") ?? node).text,
    localName: (field(node, "alias") ?? node).text,
  }));

const functionsAndClassesIn = (node: SyntaxNode): string[] =>
  descendantsOutside(node, DEFINITIONS, DEFINITIONS).map(
    (definition) => field(definition, "name")?.text ?? "",
  );

function namesDefinedIn(root: SyntaxNode, leftOverCode: LeftOverStatement[]): string[] {
  const leftOverStarts = new Set(leftOverCode.map(({ start }) => start));
  return root.namedChildren
    .filter((statement) => !isMainGuard(statement) && !leftOverStarts.has(statement.startIndex))
    .flatMap((statement) => [
      ...namesSetBy(statement),
      ...functionsAndClassesIn(statement),
      ...descendantsOutside(statement, ["import_from_statement"], DEFINITIONS)
        .flatMap(importedNames)
        .map(({ localName }) => localName),
    ]);
}

function solutionUseOf(root: SyntaxNode): SolutionUse {
  const fromImports = root
    .descendantsOfType("import_from_statement")
    .filter((statement) => field(statement, "module_name")?.text === SOLUTION);
  const moduleNames = root
    .descendantsOfType("import_statement")
    .flatMap(importedNames)
    .filter(({ name }) => name === SOLUTION)
    .map(({ localName }) => localName);
  const attributes = root
    .descendantsOfType("attribute")
    .filter((node) => field(node, "object")?.type === "identifier")
    .filter((node) => moduleNames.includes(field(node, "object")?.text ?? ""))
    .map((node) => field(node, "attribute")?.text ?? "")
    .filter((name) => !name.startsWith("__"));
  // As in importlib.import_module("solution").
  const isNamedInString = textsOfType(root, "string_content").some((text) =>
    [SOLUTION, `${SOLUTION}.py`].includes(text),
  );
  const namesIn = (statements: SyntaxNode[]): string[] =>
    statements.flatMap(importedNames).map(({ name }) => name);
  return {
    isImported: fromImports.length > 0 || moduleNames.length > 0 || isNamedInString,
    names: [...namesIn(fromImports), ...attributes],
    namesNeededAtImport: namesIn(fromImports.filter((node) => !enclosing(node, ["try_statement"]))),
  };
}

export const pythonSyntaxOf = syntaxReader<PythonSyntax>(["python"], (root) => {
  const leftOverCode = findLeftOverCode(root, PYTHON);
  return {
    definitions: namesDefinedIn(root, leftOverCode),
    functionsAndClasses: functionsAndClassesIn(root),
    leftOverCode,
    solutionUse: solutionUseOf(root),
  };
});

export const definitionsOf = (file: SourceFile): string[] => pythonSyntaxOf(file).definitions;
