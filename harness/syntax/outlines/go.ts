import type { SyntaxNode } from "../parse.ts";
import { fieldText, hasAny, type Outliner, textsOf, unquoted } from "./facts.ts";

function definedNames(declaration: SyntaxNode): string[] {
  if (["function_declaration", "method_declaration"].includes(declaration.type))
    return fieldText(declaration, "name");
  return declaration
    .descendantsOfType(["type_spec", "type_alias", "var_spec", "const_spec"])
    .flatMap((spec) => spec.childrenForFieldName("name"))
    .map(({ text }) => text);
}

/** `imports` are the paths of packages. */
export const outlineGo: Outliner = (root) => {
  const names = new Set(textsOf(root, ["identifier", "type_identifier", "field_identifier"]));
  const hasMain = root
    .descendantsOfType("function_declaration")
    .some((node) => fieldText(node, "name")[0] === "main");
  return {
    imports: root
      .descendantsOfType("import_spec")
      .flatMap((spec) => fieldText(spec, "path"))
      .map(unquoted),
    hasMain,
    runsCode: hasMain,
    readsInput: hasAny(names, ["Stdin", "Scan", "Scanf", "Scanln"]),
    readsArguments: hasAny(names, ["Args", "flag"]),
    definitions: root.namedChildren.flatMap(definedNames),
    // The types that its methods are for.
    declarations: root
      .descendantsOfType("method_declaration")
      .flatMap((method) => method.childrenForFieldName("receiver"))
      .flatMap((receiver) => textsOf(receiver, ["type_identifier"])),
    names,
    strings: textsOf(root, ["interpreted_string_literal", "raw_string_literal"]).map(unquoted),
    packageName: root.descendantsOfType("package_clause")[0]?.firstNamedChild?.text,
  };
};
