import type { SyntaxNode } from "../parse.ts";
import { fieldText, hasAny, type Outliner, textsOf, unquoted, usesParameters } from "./facts.ts";

const TYPE_DECLARATIONS = ["class", "interface", "enum", "record", "annotation_type"].map(
  (kind) => `${kind}_declaration`,
);

const LONGEST_QUALIFIED_NAME = 200;

const dottedName = (node: SyntaxNode): string => textsOf(node, ["identifier"]).join(".");

/** The names in code that have a package before them, such as `util.Stack`. */
const qualifiedNames = (root: SyntaxNode): string[] =>
  root
    .descendantsOfType(["scoped_type_identifier", "field_access"])
    .filter((node) => node.endIndex - node.startIndex < LONGEST_QUALIFIED_NAME)
    .map(({ text }) => text)
    .filter((name) => /^([a-z_]\w*\.)+[A-Z]\w*$/.test(name));

/** `imports` are dotted names, with `.*` where it was written, also those spelt out in the code. */
export const outlineJava: Outliner = (root) => {
  const imports = root.descendantsOfType("import_declaration").map((node) => {
    const isWildcard = node.namedChildren.some(({ type }) => type === "asterisk");
    return dottedName(node) + (isWildcard ? ".*" : "");
  });
  const mains = root
    .descendantsOfType("method_declaration")
    .filter(
      (node) => fieldText(node, "name")[0] === "main" && fieldText(node, "type")[0] === "void",
    );
  const names = new Set(textsOf(root, ["identifier", "type_identifier"]));
  const readsInput =
    (names.has("System") && hasAny(names, ["in", "console"])) ||
    hasAny(names, ["StdIn", "readln", "FileDescriptor"]);
  const nameOf = (node: SyntaxNode): string[] => fieldText(node, "name");
  for (const type of root.descendantsOfType(TYPE_DECLARATIONS).flatMap(nameOf)) names.delete(type);
  for (const path of imports)
    if (/^javax?\./.test(path)) names.delete(path.split(".").at(-1) ?? "");
  const [packageLine] = root.descendantsOfType("package_declaration");
  // With a brace missing, a class lies inside an error node.
  const topLevel = root.namedChildren.flatMap((node) => (node.isError ? node.namedChildren : node));
  return {
    imports: [...imports, ...qualifiedNames(root)],
    hasMain: mains.length > 0,
    runsCode: mains.length > 0,
    readsInput,
    readsArguments: mains.some((main) =>
      usesParameters(main.childForFieldName("parameters"), main.childForFieldName("body")),
    ),
    definitions: topLevel.filter(({ type }) => TYPE_DECLARATIONS.includes(type)).flatMap(nameOf),
    names,
    strings: textsOf(root, ["string_literal"]).map(unquoted),
    packageName: packageLine && dottedName(packageLine),
  };
};
