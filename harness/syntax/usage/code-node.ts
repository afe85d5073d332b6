import type { SyntaxNode } from "../parse.ts";

const COMMENT_TYPES = ["comment", "line_comment", "block_comment", "line_continuation"];

/** A named node of a syntax tree. Unlike the parser's own, it finds its parent at once. */
export class CodeNode {
  readonly type: string;
  /** Its role in its parent. */
  readonly field: string | undefined;
  readonly parent: CodeNode | undefined;
  /** The named ones, less comments. */
  readonly children: CodeNode[] = [];
  /** The keywords and punctuation that lie directly in it. */
  readonly tokens: string[] = [];
  readonly depth: number;
  readonly start: number;
  readonly end: number;
  readonly line: number;
  readonly lastLine: number;
  readonly #source: string;

  constructor(cursor: ReturnType<SyntaxNode["walk"]>, source: string, parent?: CodeNode) {
    this.type = cursor.nodeType;
    this.field = cursor.currentFieldName ?? undefined;
    this.parent = parent;
    this.depth = parent ? parent.depth + 1 : 0;
    this.start = cursor.startIndex;
    this.end = cursor.endIndex;
    this.line = cursor.startPosition.row + 1;
    this.lastLine = cursor.endPosition.row + 1;
    this.#source = source;
  }

  get text(): string {
    return this.#source.slice(this.start, this.end);
  }

  child(field: string): CodeNode | undefined {
    return this.children.find((child) => child.field === field);
  }

  childrenIn(field: string): CodeNode[] {
    return this.children.filter((child) => child.field === field);
  }

  childrenOfType(...types: string[]): CodeNode[] {
    return this.children.filter((child) => types.includes(child.type));
  }

  /** Itself and all below it, in no particular order. */
  descendants(): CodeNode[] {
    const nodes: CodeNode[] = [this];
    for (const node of nodes) for (const child of node.children) nodes.push(child);
    return nodes;
  }
}

export interface CodeTree {
  root: CodeNode;
  /** The source, with only the line ends of its comments. */
  withoutComments: string;
}

/** Looking a name up takes a step for each level. A chain of 1,000 `else if` stays below this. */
const DEEPEST = 2500;

/** Undefined for source that nests too deeply. */
export function codeTreeOf(syntax: SyntaxNode, source: string): CodeTree | undefined {
  const cursor = syntax.walk();
  const root = new CodeNode(cursor, source);
  let withoutComments = "";
  let copied = 0;
  let parent: CodeNode | undefined = cursor.gotoFirstChild() ? root : undefined;
  while (parent && parent.depth < DEEPEST) {
    const type = cursor.nodeType;
    if (COMMENT_TYPES.includes(type)) {
      const lineEnds = source.slice(cursor.startIndex, cursor.endIndex).replace(/[^\n]+/g, "");
      withoutComments += source.slice(copied, cursor.startIndex) + lineEnds;
      copied = cursor.endIndex;
    } else if (cursor.nodeIsNamed) {
      const node: CodeNode = new CodeNode(cursor, source, parent);
      parent.children.push(node);
      if (cursor.gotoFirstChild()) {
        parent = node;
        continue;
      }
    } else parent.tokens.push(type);
    while (parent && !cursor.gotoNextSibling()) {
      cursor.gotoParent();
      parent = parent.parent;
    }
  }
  cursor.delete();
  return parent ? undefined : { root, withoutComments: withoutComments + source.slice(copied) };
}

/** The line at which parsing first went wrong, if it did. */
export function firstErrorLine(root: SyntaxNode): number | undefined {
  if (!root.hasError) return undefined;
  let node = root;
  for (;;) {
    const inner = node.children.find((child) => child.hasError || child.isMissing);
    if (!inner) return node.startPosition.row + 1;
    node = inner;
  }
}
