// The types of parameters and results, as far as it takes to tell how a function is to be called.
import type { SyntaxNode } from "../../../syntax/parse.ts";
import { field } from "../../read-syntax.ts";

/** A pointer, or an array with its length as written. */
export type Level = { isArray: false } | { isArray: true; length: string };

export interface CType {
  /** As written, without qualifiers: "unsigned long", "vector<int>". */
  base: string;
  /** From the outermost: `char *words[]` is an array, and then a pointer. */
  levels: Level[];
  isConst: boolean;
  isReference: boolean;
  /** It is `T &&`. */
  isMoved?: boolean;
}

export interface Parameter {
  name: string;
  type: CType;
  hasDefault: boolean;
}

const LEVELS = /^(abstract_)?(pointer|array)_declarator$/;
const WRAPPERS = /^(abstract_)?(pointer|array|reference|parenthesized|attributed)_declarator$/;
const FUNCTIONS = /^(abstract_)?function_declarator$/;

export const oneLine = (text: string): string => text.replace(/\s+/g, " ").trim();

function innerOf(declarator: SyntaxNode): SyntaxNode | undefined {
  if (LEVELS.test(declarator.type)) return field(declarator, "declarator");
  return declarator.namedChildren.find(({ type }) => /declarator$|identifier$/.test(type));
}

/** The type that a declarator gives, and what lies inside it: a name, or a function's head. */
export function readDeclarator(
  declaration: SyntaxNode,
  declarator: SyntaxNode | undefined,
): { type: CType; inner: SyntaxNode | undefined } {
  const levels: Level[] = [];
  let isReference = false;
  let inner = declarator;
  for (; inner && WRAPPERS.test(inner.type); inner = innerOf(inner)) {
    isReference ||= inner.type.includes("reference");
    if (inner.type.includes("pointer")) levels.unshift({ isArray: false });
    if (inner.type.includes("array")) {
      levels.unshift({ isArray: true, length: oneLine(field(inner, "size")?.text ?? "") });
    }
  }
  const base = oneLine(field(declaration, "type")?.text ?? "int");
  const isConst = declaration.children.some(({ text }) => text === "const");
  const isMoved = declarator?.firstChild?.type === "&&";
  return { type: { base, levels, isConst, isReference, isMoved }, inner };
}

/** Nothing can be made for it, so it is as good as a pointer to void. */
const FUNCTION_POINTER: CType = {
  base: "void",
  levels: [{ isArray: false }],
  isConst: false,
  isReference: false,
};

export function readNamedType(
  declaration: SyntaxNode,
  declarator: SyntaxNode | undefined,
): { name: string; type: CType } {
  const { type, inner } = readDeclarator(declaration, declarator);
  if (!inner || !FUNCTIONS.test(inner.type)) return { name: inner?.text ?? "", type };
  const name = inner.descendantsOfType(["identifier", "type_identifier"])[0]?.text ?? "";
  return { name, type: FUNCTION_POINTER };
}

export function readParameters(list: SyntaxNode | undefined, definition: SyntaxNode): Parameter[] {
  return (list?.namedChildren ?? []).flatMap((node) => {
    // Before C89 the types came after the list.
    if (node.type === "identifier") return oldStyleParameter(node.text, definition);
    if (!/^(optional_)?parameter_declaration$/.test(node.type) || node.text === "void") return [];
    const hasDefault = node.type.startsWith("optional");
    return { ...readNamedType(node, field(node, "declarator")), hasDefault };
  });
}

function oldStyleParameter(name: string, definition: SyntaxNode): Parameter {
  const declared = definition.namedChildren
    .filter(({ type }) => type === "declaration")
    .flatMap((node) => node.childrenForFieldName("declarator").map((it) => readNamedType(node, it)))
    .find((parameter) => parameter.name === name);
  const type = declared?.type ?? { base: "int", levels: [], isConst: false, isReference: false };
  return { name, type, hasDefault: false };
}

/** Writes out the typedefs that hide a pointer or an array. The compiler sees through the rest. */
export function withLevelsShown(type: CType, typedefs: ReadonlyMap<string, CType>): CType {
  let shown = type;
  let resolved = type;
  const seen = new Set<string>();
  for (let next = typedefs.get(type.base); next && !seen.has(next.base); ) {
    seen.add(next.base);
    const levels = [...resolved.levels, ...next.levels];
    resolved = { ...type, base: next.base, levels, isConst: resolved.isConst || next.isConst };
    if (next.levels.length > 0) shown = resolved;
    next = typedefs.get(next.base);
  }
  // A struct's body cannot be written a second time.
  return shown.base.includes("{") ? { ...shown, base: "void" } : shown;
}

export const isVoid = ({ base, levels }: CType): boolean => base === "void" && levels.length === 0;

export const isOfChars = ({ base }: CType): boolean => base === "char";

/** `ll` and `u32` are among the names that students give such types. */
export const isOfWholeNumbers = ({ base }: CType): boolean =>
  /\b(int|long|short|unsigned|s?size_t|u?int\d+_t|u?ll|uint|[iu]\d\d)$/.test(base);
