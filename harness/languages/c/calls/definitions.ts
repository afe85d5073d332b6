// What a C or C++ submission offers to be called, from its syntax trees.

import type { SyntaxNode } from "../../../syntax/parse.ts";
import type { SourceFile } from "../../language.ts";
import { descendantsOutside, field, syntaxReader, textsOfType } from "../../read-syntax.ts";
import { DECLARATIONS } from "../c-syntax.ts";
import {
  type CType,
  oneLine,
  type Parameter,
  readDeclarator,
  readNamedType,
  readParameters,
  withLevelsShown,
} from "./types.ts";

export interface TemplateParameter {
  name: string;
  hasDefault: boolean;
}

interface Named {
  name: string;
  /** The namespaces and classes around it, outermost first. */
  scope: string[];
  file: string;
}

/** A declaration or a definition of a function, a method or a constructor. */
export interface CFunction extends Named {
  result: CType;
  parameters: Parameter[];
  templateParameters: TemplateParameter[];
  /** As written, for messages. */
  signature: string;
  isDefinition: boolean;
  /** It is written as `Stack::push`, outside its class or namespace. */
  isQualified: boolean;
  isStatic: boolean;
  isPrivate: boolean;
}

export interface CClass extends Named {
  bases: string[];
  templateParameters: TemplateParameter[];
}

export interface Definitions {
  functions: CFunction[];
  classes: CClass[];
  /** Global and static variables, enumerators, and macros without parameters. */
  constants: Named[];
  /** Of every class. */
  fieldNames: string[];
  macros: string[];
}

const CLASSES = ["class_specifier", "struct_specifier"];
const SCOPES = [...CLASSES, "namespace_definition", "enum_specifier"];
const PLAIN_NAMES = ["identifier", "field_identifier"];
/** CS50's library, which many first courses use. */
const CS50_STRING: CType = {
  base: "char",
  levels: [{ isArray: false }],
  isConst: false,
  isReference: false,
};

/** `Stack` for `Stack<T>`. */
const plainName = (node: SyntaxNode): string => (field(node, "name") ?? node).text;

function scopeAround(node: SyntaxNode): string[] {
  const scope: string[] = [];
  let isFriend = false;
  for (let outer = node.parent; outer; outer = outer.parent) {
    isFriend ||= outer.type === "friend_declaration";
    const isSkipped = isFriend && CLASSES.includes(outer.type);
    const name = SCOPES.includes(outer.type) && !isSkipped && field(outer, "name");
    if (name) scope.unshift(...plainName(name).split("::"));
  }
  return scope;
}

/** Splits `Stack<T>::push`. */
function qualifiedParts(name: SyntaxNode | undefined): string[] {
  if (name?.type !== "qualified_identifier") return name ? [plainName(name)] : [];
  const scope = field(name, "scope");
  return [...(scope ? [plainName(scope)] : []), ...qualifiedParts(field(name, "name"))];
}

function templateParametersOf(node: SyntaxNode): TemplateParameter[] {
  const isTemplate = node.parent?.type === "template_declaration";
  const list = isTemplate ? field(node.parent, "parameters")?.namedChildren : [];
  return (list ?? []).map((parameter) => ({
    name: (field(parameter, "declarator") ?? parameter.firstNamedChild ?? parameter).text,
    hasDefault: parameter.type.startsWith("optional"),
  }));
}

function isPrivate(node: SyntaxNode): boolean {
  const member = node.parent?.type === "template_declaration" ? node.parent : node;
  if (member.parent?.type !== "field_declaration_list") return false;
  const access = member.parent.namedChildren.findLast(
    ({ type, startIndex }) => type === "access_specifier" && startIndex < member.startIndex,
  );
  return access ? !access.text.startsWith("public") : member.parent.parent?.type === CLASSES[0];
}

const hasKeyword = (node: SyntaxNode, keyword: string): boolean =>
  node.children.some(({ text }) => text === keyword);

function functionsIn(node: SyntaxNode): Omit<CFunction, "file">[] {
  return node.childrenForFieldName("declarator").flatMap((declarator) => {
    const { type: result, inner: head } = readDeclarator(node, declarator);
    const nameNode = head?.type === "function_declarator" ? field(head, "declarator") : undefined;
    if (!head || !nameNode || nameNode.type === "parenthesized_declarator") return [];
    const qualifiers = qualifiedParts(nameNode);
    const start = (field(node, "type") ?? declarator).startIndex - node.startIndex;
    const end = (field(head, "parameters") ?? head).endIndex - node.startIndex;
    return {
      name: qualifiers.pop() ?? "",
      scope: [...scopeAround(node), ...qualifiers],
      result,
      parameters: readParameters(field(head, "parameters"), node),
      templateParameters: templateParametersOf(node),
      signature: oneLine((result.isConst ? "const " : "") + node.text.slice(start, end)),
      isDefinition: node.type === "function_definition",
      isQualified: qualifiers.length > 0,
      isStatic: hasKeyword(node, "static"),
      isPrivate: isPrivate(node),
    };
  });
}

function variablesIn(node: SyntaxNode): string[] {
  return node.childrenForFieldName("declarator").flatMap((declarator) => {
    const isSet = declarator.type === "init_declarator";
    const { inner } = readDeclarator(node, isSet ? field(declarator, "declarator") : declarator);
    return inner && PLAIN_NAMES.includes(inner.type) ? inner.text : [];
  });
}

function classIn(node: SyntaxNode): Omit<CClass, "file">[] {
  const typedefName = node.parent?.type === "type_definition" && field(node.parent, "declarator");
  const names = [field(node, "name"), typedefName || undefined].filter(
    (name) => name?.type === "type_identifier",
  );
  const bases = node.namedChildren
    .find(({ type }) => type === "base_class_clause")
    ?.namedChildren.filter(({ type }) => type !== "access_specifier")
    .flatMap((base) => qualifiedParts(base).slice(-1));
  return (field(node, "body") ? names : []).map((name) => ({
    name: name?.text ?? "",
    scope: scopeAround(node),
    bases: bases ?? [],
    templateParameters: templateParametersOf(node),
  }));
}

/** Whether it lies in the part of an `#if 0` that is left out. */
function isSwitchedOff(node: SyntaxNode): boolean {
  for (let inner = node; inner.parent; inner = inner.parent) {
    const isOff = inner.parent.type === "preproc_if" && field(inner.parent, "condition")?.text;
    if (isOff === "0" && !/^preproc_el/.test(inner.type)) return true;
  }
  return false;
}

const definitionsIn = syntaxReader(["c", "cpp"], (root) => {
  const types = [...DECLARATIONS, ...CLASSES, "type_definition", "enumerator"];
  const nodes = descendantsOutside(root, types, ["compound_statement"]).filter(
    (node) => !isSwitchedOff(node),
  );
  const ofTypes = (wanted: string[]): SyntaxNode[] =>
    nodes.filter(({ type }) => wanted.includes(type));
  const isField = (node: SyntaxNode): boolean =>
    node.type === "field_declaration" && !hasKeyword(node, "static");
  const macroNames = (type: string): string[] =>
    root.descendantsOfType(type).flatMap((macro) => textsOfType(macro, "identifier").slice(0, 1));
  return {
    functions: ofTypes(DECLARATIONS).flatMap(functionsIn),
    classes: ofTypes(CLASSES).flatMap(classIn),
    constants: [
      ...ofTypes([...DECLARATIONS, "enumerator"]).flatMap((node) => {
        const names = node.type === "enumerator" ? [plainName(node)] : variablesIn(node);
        return isField(node) ? [] : names.map((name) => ({ name, scope: scopeAround(node) }));
      }),
      ...macroNames("preproc_def").map((name) => ({ name, scope: [] })),
    ],
    fieldNames: nodes.filter(isField).flatMap(variablesIn),
    macros: [...macroNames("preproc_def"), ...macroNames("preproc_function_def")],
    typedefs: ofTypes(["type_definition"]).flatMap((node) =>
      node.childrenForFieldName("declarator").map((declarator) => readNamedType(node, declarator)),
    ),
  };
});

export function definitionsOf(files: SourceFile[]): Definitions {
  const all = files.map((file) => ({ file: file.name, ...definitionsIn(file) }));
  const typedefs = new Map(all.flatMap((it) => it.typedefs).map(({ name, type }) => [name, type]));
  if (files.some(({ text }) => text.includes("cs50.h"))) typedefs.set("string", CS50_STRING);
  const shown = (type: CType): CType => withLevelsShown(type, typedefs);
  return {
    functions: all.flatMap(({ file, functions }) =>
      functions.map((it) => ({
        ...it,
        file,
        result: shown(it.result),
        parameters: it.parameters.map((one) => ({ ...one, type: shown(one.type) })),
      })),
    ),
    classes: all.flatMap(({ file, classes }) => classes.map((it) => ({ ...it, file }))),
    constants: all.flatMap(({ file, constants }) => constants.map((it) => ({ ...it, file }))),
    fieldNames: [...new Set(all.flatMap(({ fieldNames }) => fieldNames))],
    macros: [...new Set(all.flatMap(({ macros }) => macros))],
  };
}
