import type { SyntaxNode } from "../parse.ts";
import { fieldText, hasAny, type Outliner, textsOf } from "./facts.ts";

const INCLUDING_MACROS = ["include", "include_str", "include_bytes"];

/** The modules that lie in other files, also those declared inside `mod outer { ... }`. */
function modulePaths(root: SyntaxNode): string[] {
  const paths: string[] = [];
  const scopes = [{ prefix: "", body: root }];
  for (const { prefix, body } of scopes) {
    for (const item of body.namedChildren.filter(({ type }) => type === "mod_item")) {
      const path = prefix + fieldText(item, "name").join("");
      const inner = item.childForFieldName("body");
      if (inner) scopes.push({ prefix: `${path}/`, body: inner });
      else paths.push(path);
    }
  }
  return paths;
}

/** The files that `include_str!("x")` and `#[path = "x"]` name. */
const includedFiles = (root: SyntaxNode): string[] =>
  root
    .descendantsOfType(["macro_invocation", "attribute"])
    .filter((node) => [...INCLUDING_MACROS, "path"].includes(node.firstNamedChild?.text ?? ""))
    .flatMap((node) => textsOf(node, ["string_content"]).slice(0, 1));

/** `imports` are modules, as `shapes/circle`, and included files, as `./table.txt`. */
export const outlineRust: Outliner = (root) => {
  const names = new Set(textsOf(root, ["identifier", "type_identifier", "field_identifier"]));
  const items = root.namedChildren.filter(({ type }) => type.endsWith("_item"));
  const definitions = items.flatMap((item) => fieldText(item, "name"));
  const hasMain = definitions.includes("main");
  return {
    imports: [...modulePaths(root), ...includedFiles(root).map((path) => `./${path}`)],
    hasMain,
    runsCode: hasMain,
    readsInput: names.has("stdin"),
    readsArguments: names.has("env") && hasAny(names, ["args", "args_os"]),
    definitions,
    names,
    strings: textsOf(root, ["string_content"]),
  };
};
