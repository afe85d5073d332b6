import { win32 } from "node:path";
import type { SyntaxNode } from "../../syntax/parse.ts";
import type { SourceFile } from "../language.ts";
import { descendantsOutside, field, syntaxReader } from "../read-syntax.ts";
import { type Span, spanOf } from "../source-edits.ts";

export interface Include extends Span {
  path: string;
  isQuoted: boolean;
}

/** A function or a global variable, where it is declared or defined. */
export interface Declaration extends Span {
  name: string;
  /** With the class or namespace that it belongs to, as in "Stack::push". */
  scopedName: string;
  /** Without any pointers. With `parameterCount`, enough to tell most mismatches from a match. */
  type: string;
  parameterCount: number;
  isFunction: boolean;
  returnsVoid: boolean;
  isDefinition: boolean;
  isStatic: boolean;
}

interface CSyntax {
  includes: Include[];
  /** The path in the #include that comes before all but comments, if there is one. */
  openingInclude?: string;
  declarations: Declaration[];
}

const INCLUDED_PATH = /[ \t]*(["<])([^">\n]+)/y;
export const DECLARATIONS = ["function_definition", "declaration", "field_declaration"];
/** A friend declaration has no name, and so takes a function out of its class again. */
const OWNERS = [
  "class_specifier",
  "struct_specifier",
  "namespace_definition",
  "friend_declaration",
];
const WRAPPING_DECLARATORS = ["pointer_declarator", "reference_declarator", "array_declarator"];

/** By the directive's token, since the grammar rejects `"lib\util.h"` and one inside an array. */
function includesOf(root: SyntaxNode): Include[] {
  const { text, startIndex } = root;
  return root.descendantsOfType("#include").flatMap((directive) => {
    INCLUDED_PATH.lastIndex = directive.endIndex - startIndex;
    const [whole, opening, path] = INCLUDED_PATH.exec(text) ?? [];
    if (!whole || !path) return [];
    const end = directive.endIndex + whole.length;
    return [{ path, isQuoted: opening === '"', start: end - path.length, end }];
  });
}

/** `f(int)` for `*f(int)`, and `a` for `a[9] = {0}`. */
function unwrap(declarator: SyntaxNode): SyntaxNode {
  let inner = declarator;
  while ([...WRAPPING_DECLARATORS, "init_declarator"].includes(inner.type)) {
    const next = field(inner, "declarator") ?? inner.lastNamedChild;
    if (!next) break;
    inner = next;
  }
  return inner;
}

function namesOf(
  nameNode: SyntaxNode,
  owner?: SyntaxNode,
): Pick<Declaration, "name" | "scopedName"> {
  let scope = field(owner, "name");
  let inner: SyntaxNode | undefined = nameNode;
  while (inner?.type === "qualified_identifier") {
    scope = field(inner, "scope");
    inner = field(inner, "name");
  }
  const name = (inner ?? nameNode).text.replace(/\s+(?=\W)/g, "");
  const scopeName = (field(scope, "name") ?? scope)?.text;
  return { name, scopedName: scopeName ? `${scopeName}::${name}` : name };
}

/** `owner` is the class or namespace in which `node` stands. */
function declarationsIn(node: SyntaxNode, owner?: SyntaxNode): Declaration[] {
  const storage = node.children.find(({ type }) => type === "storage_class_specifier")?.text;
  const type = field(node, "type")?.text ?? "";
  const isMember = node.type === "field_declaration";
  const isPureVirtual = isMember && field(node, "default_value") !== undefined;
  return node.childrenForFieldName("declarator").flatMap((declarator) => {
    const inner = unwrap(declarator);
    const isFunction = inner.type === "function_declarator";
    const nameNode = isFunction ? field(inner, "declarator") : inner;
    const isFunctionPointer = nameNode?.type === "parenthesized_declarator";
    if (!nameNode || isFunctionPointer || isPureVirtual || (isMember && !isFunction)) return [];
    const parameters = field(inner, "parameters")?.namedChildren.filter(
      (parameter) => parameter.type !== "comment" && parameter.text !== "void",
    );
    return {
      ...spanOf(node),
      ...namesOf(nameNode, owner),
      type,
      parameterCount: parameters?.length ?? 0,
      isFunction,
      returnsVoid: isFunction && type === "void" && inner.equals(declarator),
      isDefinition: isFunction ? node.type === "function_definition" : storage !== "extern",
      isStatic: storage === "static" && !isMember,
    };
  });
}

/** The grammar takes the old `main() { ... }` for a call and a block. */
function untypedMain(root: SyntaxNode): Declaration[] {
  return root.namedChildren.flatMap((statement, index, statements) => {
    const block = statements[index + 1];
    const isCallOfMain = field(statement.firstNamedChild, "function")?.text === "main";
    if (!isCallOfMain || block?.type !== "compound_statement") return [];
    return {
      start: statement.startIndex,
      end: block.endIndex,
      name: "main",
      scopedName: "main",
      type: "int",
      parameterCount: 0,
      isFunction: true,
      returnsVoid: false,
      isDefinition: true,
      isStatic: false,
    };
  });
}

/** Inside a function, the grammar takes `vector<int> v(n);` for a prototype too. */
function isPlainPrototype(declaration: SyntaxNode): boolean {
  const declarator = field(declaration, "declarator");
  return (
    declarator?.type === "function_declarator" &&
    field(declaration, "type")?.type === "primitive_type" &&
    declarator.descendantsOfType("type_identifier").length === 0
  );
}

/** Those at the top level and in classes, and prototypes inside a function. */
function declarationsOf(root: SyntaxNode): Declaration[] {
  const types = [...DECLARATIONS, ...OWNERS, "compound_statement"];
  const owners: SyntaxNode[] = [];
  const found = descendantsOutside(root, types, ["compound_statement"]).flatMap((node) => {
    while ((owners.at(-1)?.endIndex ?? Infinity) <= node.startIndex) owners.pop();
    if (DECLARATIONS.includes(node.type)) return declarationsIn(node, owners.at(-1));
    if (OWNERS.includes(node.type)) {
      owners.push(node);
      return [];
    }
    const prototypes = node.descendantsOfType("declaration").filter(isPlainPrototype);
    return prototypes.flatMap((prototype) => declarationsIn(prototype));
  });
  return [...found, ...untypedMain(root)];
}

export const cSyntaxOf = syntaxReader<CSyntax>(["c", "cpp"], (root) => {
  const includes = includesOf(root);
  const opening = root.namedChildren.find(({ type }) => type !== "comment");
  return {
    includes,
    openingInclude: opening?.type === "preproc_include" ? includes[0]?.path : undefined,
    declarations: declarationsOf(root),
  };
});

export const mainsOf = (file: SourceFile): Declaration[] =>
  cSyntaxOf(file).declarations.filter(
    ({ scopedName, isDefinition }) => scopedName === "main" && isDefinition,
  );

/** Without their folders. */
export const includedNames = (files: SourceFile[]): Set<string> =>
  new Set(
    files.flatMap((file) => cSyntaxOf(file).includes.map(({ path }) => win32.basename(path))),
  );
