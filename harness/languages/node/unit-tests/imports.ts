import type { SyntaxNode } from "../../../syntax/parse.ts";
import { field, syntaxReader } from "../../read-syntax.ts";
import { type Span, spanOf } from "../../source-edits.ts";
import { isTypeOnly } from "../node-syntax.ts";

/** Something that a file takes from a module. */
export interface ImportedName {
  /** "default" also stands for all that `require` gives. */
  name: string;
  local: string;
  isCalled: boolean;
  /** The file does nothing with it but call it, so a function can stand in for it. */
  isOnlyCalled: boolean;
}

/** Its span is that of the string which names the module, quotes included. */
export interface ModuleImport extends Span {
  specifier: string;
  names: ImportedName[];
  isRequire: boolean;
}

type Binding = Pick<ImportedName, "name" | "local">;

/** The calls whose first argument names a module. */
const LOADERS = /^(require|import|(vi|vitest)\.((do)?(un)?mock|import(Actual|Mock)))$/i;

function membersUsedOf(root: SyntaxNode, object: string): Binding[] {
  return root
    .descendantsOfType("member_expression")
    .filter((member) => field(member, "object")?.text === object)
    .map((member) => ({ name: field(member, "property")?.text ?? "", local: member.text }));
}

function bindingsOfStatement(root: SyntaxNode, statement: SyntaxNode): Binding[] {
  if (isTypeOnly(statement)) return [];
  const clause = statement.namedChildren.find(({ type }) => type === "import_clause");
  return (clause?.namedChildren ?? []).flatMap((part) => {
    if (part.type === "identifier") return [{ name: "default", local: part.text }];
    if (part.type === "namespace_import") return membersUsedOf(root, part.lastChild?.text ?? "");
    return part.namedChildren
      .filter((specifier) => specifier.type === "import_specifier" && !isTypeOnly(specifier))
      .map((specifier) => ({
        name: field(specifier, "name")?.text ?? "",
        local: specifier.lastNamedChild?.text ?? "",
      }));
  });
}

/** For `const { f } = require("./m")`, and the same with a plain name or `await import`. */
function bindingsOfCall(root: SyntaxNode, call: SyntaxNode, isRequire: boolean): Binding[] {
  const user = call.parent?.type === "await_expression" ? call.parent.parent : call.parent;
  const target = user?.type === "variable_declarator" ? field(user, "name") : undefined;
  if (!target) return [];
  if (target.type === "identifier") {
    const whole = isRequire ? [{ name: "default", local: target.text }] : [];
    return [...whole, ...membersUsedOf(root, target.text)];
  }
  return target.namedChildren
    .filter(
      ({ type }) => type === "shorthand_property_identifier_pattern" || type === "pair_pattern",
    )
    .map((part) => ({
      name: (field(part, "key") ?? part).text,
      local: (field(part, "value") ?? part).text,
    }));
}

/** Of names, and of members such as `lib.sum`. */
function usesIn(root: SyntaxNode): { called: Set<string>; usedOtherwise: Set<string> } {
  const called = new Set<string>();
  const usedOtherwise = new Set<string>();
  const binders = ["import_specifier", "import_clause", "pair_pattern"];
  const uses = ["identifier", "shorthand_property_identifier", "member_expression"];
  for (const use of root.descendantsOfType(uses)) {
    const { parent } = use;
    const callee = field(parent, "function") ?? field(parent, "constructor");
    const isBound = binders.includes(parent?.type ?? "") || field(parent, "name")?.equals(use);
    if (callee?.equals(use)) called.add(use.text);
    else if (!isBound) usedOtherwise.add(use.text);
  }
  return { called, usedOtherwise };
}

export const importsOf = syntaxReader<ModuleImport[]>(["typescript", "javascript"], (root) => {
  const { called, usedOtherwise } = usesIn(root);
  return root.descendantsOfType("string").flatMap((text) => {
    const { parent } = text;
    const call = parent?.type === "arguments" ? parent.parent : undefined;
    const loader = field(call, "function")?.text ?? "";
    const isLoaded = LOADERS.test(loader) && parent?.firstNamedChild?.equals(text);
    if (!parent || !(isLoaded || field(parent, "source")?.equals(text))) return [];
    const isRequire = loader === "require";
    const bindings = call
      ? bindingsOfCall(root, call, isRequire)
      : bindingsOfStatement(root, parent);
    const names = bindings.map((one) => {
      const isCalled = called.has(one.local);
      return { ...one, isCalled, isOnlyCalled: isCalled && !usedOtherwise.has(one.local) };
    });
    return { ...spanOf(text), specifier: text.text.slice(1, -1), names, isRequire };
  });
});
