import type { SyntaxNode } from "../parse.ts";
import { fieldText, hasAny, type Outliner, textsOf } from "./facts.ts";

const PASSIVE_STATEMENTS = [
  ...["import_statement", "import_from_statement", "future_import_statement"],
  ...["function_definition", "class_definition", "decorated_definition"],
  ...["comment", "pass_statement", "type_alias_statement"],
];

const withoutSpaces = (name: string): string => name.replace(/[\s\\]/g, "");

const importedNames = (statement: SyntaxNode): string[] =>
  statement
    .childrenForFieldName("name")
    .map((node) => withoutSpaces((node.childForFieldName("name") ?? node).text));

function importedModules(statement: SyntaxNode): string[] {
  const [module] = fieldText(statement, "module_name").map(withoutSpaces);
  if (module === undefined) return importedNames(statement);
  const prefix = module.endsWith(".") ? module : `${module}.`;
  return [module, ...importedNames(statement).map((name) => prefix + name)];
}

function isPassive(statement: SyntaxNode): boolean {
  if (statement.type !== "expression_statement") return PASSIVE_STATEMENTS.includes(statement.type);
  return ["assignment", "string"].includes(statement.firstNamedChild?.type ?? "");
}

function isMainGuard(statement: SyntaxNode): boolean {
  const condition = statement.type === "if_statement" && statement.childForFieldName("condition");
  return condition ? textsOf(condition, ["identifier"]).includes("__name__") : false;
}

function definedName(statement: SyntaxNode): string[] {
  if (statement.type.endsWith("_definition"))
    return fieldText(statement.childForFieldName("definition") ?? statement, "name");
  const target = statement.firstNamedChild?.childForFieldName("left");
  const isAssignment = statement.firstNamedChild?.type === "assignment";
  return isAssignment && target?.type === "identifier" ? [target.text] : [];
}

const opensStandardInput = (call: SyntaxNode): boolean =>
  call.childForFieldName("arguments")?.firstNamedChild?.text === "0" &&
  ["open", "os.read"].includes(fieldText(call, "function")[0] ?? "");

/** `imports` are dotted modules, with their leading dots. `from a import b` gives a and a.b. */
export const outlinePython: Outliner = (root) => {
  const names = new Set(textsOf(root, ["identifier"]));
  const statements = root.namedChildren;
  return {
    imports: root
      .descendantsOfType(["import_statement", "import_from_statement"])
      .flatMap(importedModules),
    hasMain: statements.some(isMainGuard),
    runsCode: !statements.every(isPassive),
    readsInput:
      hasAny(names, ["input", "raw_input", "stdin", "fileinput"]) ||
      root.descendantsOfType("call").some(opensStandardInput),
    readsArguments: hasAny(names, ["argv", "argparse"]),
    definitions: statements.flatMap(definedName),
    names,
    strings: textsOf(root, ["string_content"]),
  };
};
