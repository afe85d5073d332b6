import type { SyntaxNode } from "../parse.ts";
import { fieldText, hasAny, type Outliner, textsOf, unquoted } from "./facts.ts";

const MAIN_GUARDS = ["require.main", "import.meta.main", "module.parent"];

const isLiteral = (node: SyntaxNode | null | undefined): node is SyntaxNode =>
  node?.type === "string" || node?.type === "template_string";

const firstArgument = (call: SyntaxNode): SyntaxNode | null | undefined =>
  call.childForFieldName("arguments")?.firstNamedChild;

function specifierOf(node: SyntaxNode): string[] {
  if (node.type !== "call_expression") return fieldText(node, "source").map(unquoted);
  const callee = node.childForFieldName("function");
  const isImport =
    callee?.type === "import" || (callee?.type === "identifier" && callee.text === "require");
  const argument = firstArgument(node);
  return isImport && isLiteral(argument) ? [unquoted(argument.text)] : [];
}

function isPassive(statement: SyntaxNode): boolean {
  if (statement.type !== "expression_statement")
    return /_declaration$|^(import|export|empty)_statement$|^(comment|hash_bang_line)$/.test(
      statement.type,
    );
  return ["assignment_expression", "string"].includes(statement.firstNamedChild?.type ?? "");
}

function isMainGuard(statement: SyntaxNode): boolean {
  const condition = statement.type === "if_statement" && statement.childForFieldName("condition");
  if (!condition) return false;
  return textsOf(condition, ["member_expression"]).some((text) => MAIN_GUARDS.includes(text));
}

function definedNames(statement: SyntaxNode): string[] {
  const declaration = statement.childForFieldName("declaration") ?? statement;
  if (!declaration.type.endsWith("_declaration")) return [];
  const variables = declaration.namedChildren.filter(({ type }) => type === "variable_declarator");
  return [declaration, ...variables].flatMap((node) => fieldText(node, "name"));
}

const readsDescriptorZero = (call: SyntaxNode): boolean =>
  firstArgument(call)?.type === "number" &&
  firstArgument(call)?.text === "0" &&
  /read(File)?Sync$/.test(fieldText(call, "function")[0] ?? "");

/** For JavaScript and TypeScript. `imports` are the specifiers of import and require. */
export const outlineJavaScript: Outliner = (root) => {
  const names = new Set(
    textsOf(root, [
      ...["identifier", "property_identifier", "type_identifier"],
      "shorthand_property_identifier_pattern",
    ]),
  );
  const strings = [
    ...textsOf(root, ["string"]).map(unquoted),
    ...root
      .descendantsOfType("template_string")
      .flatMap((template) =>
        template.namedChildren
          .filter(({ type }) => type === "string_fragment")
          .map(({ text }) => text),
      ),
  ];
  const statements = root.namedChildren;
  const importers = ["import_statement", "import_require_clause", "export_statement"];
  return {
    imports: root.descendantsOfType([...importers, "call_expression"]).flatMap(specifierOf),
    hasMain: statements.some(isMainGuard),
    runsCode: !statements.every(isPassive),
    readsInput:
      names.has("stdin") ||
      strings.includes("/dev/stdin") ||
      root.descendantsOfType("call_expression").some(readsDescriptorZero),
    readsArguments: hasAny(names, ["argv", "parseArgs"]),
    definitions: statements.flatMap(definedNames),
    names,
    strings,
  };
};
