import type { SyntaxNode } from "../parse.ts";
import { fieldText, hasAny, type Outliner, textsOf, unquoted, usesParameters } from "./facts.ts";

const INPUT_NAMES = [
  ...["stdin", "STDIN_FILENO", "cin", "wcin", "scanf", "scanf_s", "wscanf"],
  ...["getchar", "getchar_unlocked", "getwchar", "gets", "get_int", "get_string"],
];
const NAME_TYPES = ["identifier", "field_identifier", "qualified_identifier", "operator_name"];
const SCOPE_TYPES = ["namespace_definition", "class_specifier", "struct_specifier"];

/** The name inside a declarator such as `*list[3]` or `Stack::push(int)`. */
function declaredName(declarator: SyntaxNode): string[] {
  let node: SyntaxNode | null = declarator;
  while (node && !NAME_TYPES.includes(node.type))
    node = node.childForFieldName("declarator") ?? node.firstNamedChild;
  return node ? [node.text] : [];
}

const declaredNames = (node: SyntaxNode): string[] =>
  node.childrenForFieldName("declarator").flatMap(declaredName);

const hasStorageClass = (node: SyntaxNode, keyword: string): boolean =>
  node.namedChildren.some(
    ({ type, text }) => type === "storage_class_specifier" && text === keyword,
  );

const isPrototype = (node: SyntaxNode): boolean =>
  node.descendantsOfType("function_declarator").length > 0;

/** Whether the first branch of a conditional is left out unless a flag is given: `#ifdef TEST`. */
function isSwitchedOff(conditional: SyntaxNode, macros: ReadonlySet<string>): boolean {
  if (conditional.type === "preproc_if") return fieldText(conditional, "condition")[0] === "0";
  if (conditional.firstChild?.type !== "#ifdef") return false;
  const [macro = ""] = fieldText(conditional, "name");
  return !(macros.has(macro) || macro.startsWith("_") || macro === "ONLINE_JUDGE");
}

/** The nodes outside functions and classes, less those that the preprocessor leaves out. */
function topLevelNodes(root: SyntaxNode): SyntaxNode[] {
  const macros = new Set(
    root.descendantsOfType("preproc_def").flatMap((node) => fieldText(node, "name")),
  );
  const nodes = [root];
  for (const node of nodes) {
    const isOpen =
      node === root ||
      node.isError ||
      /^(preproc_(if|el)|linkage_spec|template_decl|declaration_list|namespace_def)/.test(
        node.type,
      );
    if (!isOpen) continue;
    const inside = isSwitchedOff(node, macros)
      ? node.childrenForFieldName("alternative")
      : node.namedChildren;
    for (const child of inside) nodes.push(child);
  }
  return nodes;
}

/** Old C lets main have no type, and a syntax error can leave its head without a body. */
function isMain(node: SyntaxNode): boolean {
  if (node.type === "function_definition")
    return (
      declaredNames(node)[0] === "main" ||
      fieldText(node, "type")[0] === "main" ||
      node.firstChild?.firstChild?.text === "main"
    );
  if (node.type === "function_declarator") return declaredName(node)[0] === "main";
  const isHead = node.nextSibling?.type === "compound_statement";
  return isHead && node.descendantsOfType(["identifier", "type_identifier"])[0]?.text === "main";
}

/** After a missing brace, main seems to lie inside the function before it. */
const misplacedMain = (root: SyntaxNode): SyntaxNode | undefined =>
  root
    .descendantsOfType("function_definition")
    .find((node) => isMain(node) && node.parent?.type === "compound_statement");

/** For C and C++. `imports` are the includes in quotes, as written. */
export const outlineC: Outliner = (root) => {
  const topLevel = topLevelNodes(root);
  const main = topLevel.find(isMain) ?? misplacedMain(root);
  const names = new Set(textsOf(root, ["identifier", "type_identifier", "field_identifier"]));
  const isElsewhere = (node: SyntaxNode): boolean =>
    isPrototype(node) || hasStorageClass(node, "extern");
  const definitions = topLevel.flatMap((node) => {
    if (SCOPE_TYPES.includes(node.type)) return fieldText(node, "name");
    const isDefinition =
      node.type === "function_definition" || (node.type === "declaration" && !isElsewhere(node));
    return isDefinition && !hasStorageClass(node, "static") ? declaredNames(node) : [];
  });
  const declarations = [
    ...topLevel.filter(({ type }) => type === "declaration"),
    ...root.descendantsOfType("field_declaration"),
  ].filter(
    (node) =>
      isElsewhere(node) && !(node.type === "declaration" && hasStorageClass(node, "static")),
  );
  return {
    imports: root
      .descendantsOfType("preproc_include")
      .flatMap((node) => fieldText(node, "path"))
      .filter((path) => path.startsWith('"'))
      .map(unquoted),
    hasMain: main !== undefined,
    runsCode: main !== undefined,
    readsInput: hasAny(names, INPUT_NAMES),
    readsArguments: usesParameters(
      main?.descendantsOfType("parameter_list")[0] ?? null,
      main?.childForFieldName("body") ?? null,
    ),
    definitions,
    declarations: declarations.flatMap(declaredNames),
    names,
    strings: [
      ...root
        .descendantsOfType("string_literal")
        .map(({ text }) => unquoted(text.slice(text.indexOf('"')))),
      ...textsOf(root, ["raw_string_content"]),
      // The grammar leaves the body of a macro unparsed.
      ...textsOf(root, ["preproc_arg"]).flatMap((body) => body.split('"').slice(1, 2)),
    ],
  };
};
