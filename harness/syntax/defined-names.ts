import { grammarFor } from "./grammars.ts";
import { readSyntax, type SyntaxNode } from "./parse.ts";

/** In any of the grammars. */
const DEFINITIONS = [
  ...["function_definition", "function_declaration", "generator_function_declaration"],
  ...["method_definition", "method_declaration", "class_definition", "class_declaration"],
  ...["record_declaration", "class_specifier", "struct_specifier"],
];
const NAMES = ["identifier", "field_identifier", "namespace_identifier", "type_identifier"];

function namesOf(definition: SyntaxNode): string[] {
  if (!definition.childForFieldName("body")) return [];
  const name = definition.childForFieldName("name");
  if (name) return [name.text];
  // In C++, `Stack::push` defines a part of Stack too.
  const [head] = definition.descendantsOfType("function_declarator");
  const declarator = head?.childForFieldName("declarator");
  return declarator?.descendantsOfType(NAMES).map(({ text }) => text) ?? [];
}

/** The functions, methods and classes that a file defines, at any depth. */
export function definedNamesOf({ name, text }: { name: string; text: string }): string[] {
  const grammar = grammarFor(name);
  const read = (root: SyntaxNode): string[] => root.descendantsOfType(DEFINITIONS).flatMap(namesOf);
  return (grammar && readSyntax(grammar, text, read)) ?? [];
}
