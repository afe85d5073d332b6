import type { SyntaxNode } from "../../../syntax/parse.ts";
import { descendantsOutside, field, nameOf, syntaxReader, textsOfType } from "../../read-syntax.ts";
import { DEFINITIONS } from "../python-syntax.ts";

export interface ModuleUse {
  /** Dotted, with any leading dots. */
  module: string;
  /** What the file takes from it. */
  names: string[];
}

interface TestSyntax {
  /** Functions, or methods of a class with no base, that pytest would collect. */
  hasPlainTests: boolean;
  /** Test methods of a class that has a base. */
  hasDerivedTests: boolean;
  /** It names a class such as TestCase or IsolatedAsyncioTestCase. */
  namesTestCase: boolean;
  uses: ModuleUse[];
  /** It has a `from ... import *`. */
  importsEverything: boolean;
  /** Strings such as "prime.py", by which it may read or start a file. */
  fileNames: string[];
  /** It may run a module's top-level code as a part of a test. */
  runsScripts: boolean;
}

const IMPORTING_FUNCTIONS = ["import_module", "__import__", "importorskip", "run_module"];
const SCRIPT_RUNNERS = [...IMPORTING_FUNCTIONS, "reload", "runpy", "subprocess", "exec"];

const isTestFunction = (node: SyntaxNode): boolean =>
  node.type === "function_definition" && /^(test|runTest$)/.test(nameOf(node));

const definitionsIn = (node: SyntaxNode | undefined): SyntaxNode[] =>
  node ? descendantsOutside(node, DEFINITIONS, DEFINITIONS) : [];

const hasBase = (definition: SyntaxNode): boolean =>
  (field(definition, "superclasses")?.namedChildren ?? []).some(({ text }) => text !== "object");

function usesIn(root: SyntaxNode): ModuleUse[] {
  const attributes = root.descendantsOfType("attribute");
  const attributesOf = (localName: string): string[] =>
    attributes
      .filter((node) => field(node, "object")?.text === localName)
      .map((node) => field(node, "attribute")?.text ?? "");
  const importedBy = (statement: SyntaxNode): SyntaxNode[] =>
    statement.childrenForFieldName("name");
  const realName = (node: SyntaxNode): string => (field(node, "name") ?? node).text;
  const whole = root
    .descendantsOfType("import_statement")
    .flatMap(importedBy)
    .map((node) => ({
      module: realName(node),
      names: attributesOf((field(node, "alias") ?? node).text),
    }));
  const partial = root.descendantsOfType("import_from_statement").map((statement) => ({
    module: field(statement, "module_name")?.text ?? "",
    names: importedBy(statement).map(realName),
  }));
  const byCall = root.descendantsOfType("call").flatMap((call) => {
    const callee = field(call, "function");
    const argument = field(call, "arguments")?.firstNamedChild;
    const imports = IMPORTING_FUNCTIONS.includes(
      (field(callee, "attribute") ?? callee)?.text ?? "",
    );
    const isPlainString = argument?.type === "string" && !argument.text.includes("{");
    if (!imports || !isPlainString) return [];
    return textsOfType(argument, "string_content").map((module) => ({ module, names: [] }));
  });
  return [...whole, ...partial, ...byCall];
}

export const testSyntaxOf = syntaxReader<TestSyntax>(["python"], (root) => {
  const identifiers = textsOfType(root, "identifier");
  const definitions = definitionsIn(root);
  const classes = root
    .descendantsOfType("class_definition")
    .filter((definition) => definitionsIn(field(definition, "body")).some(isTestFunction));
  const fileNames = textsOfType(root, "string_content").filter((text) =>
    /^[\p{L}\p{N}_./-]+\.py$/u.test(text),
  );
  return {
    hasPlainTests:
      definitions.some(isTestFunction) ||
      classes.some((definition) => !hasBase(definition) && nameOf(definition).startsWith("Test")),
    hasDerivedTests: classes.some(hasBase),
    namesTestCase: identifiers.some((name) => name.endsWith("TestCase")),
    uses: usesIn(root),
    importsEverything: root.descendantsOfType("wildcard_import").length > 0,
    fileNames,
    runsScripts: fileNames.length > 0 || identifiers.some((name) => SCRIPT_RUNNERS.includes(name)),
  };
});
