import type { SyntaxNode } from "../../../syntax/parse.ts";
import type { Source, SourceFile } from "../../language.ts";
import { enclosing, field, nameOf, syntaxReader } from "../../read-syntax.ts";
import { spanOf, withEdits } from "../../source-edits.ts";
import { javaSyntaxOf } from "../java-syntax.ts";

interface JavaClass {
  name: string;
  /** With the classes around it, as in "Main.Node". */
  path: string;
}

/** What a submission defines. Those of its likeliest main file come first. */
export interface Members {
  /** "" for a file with none. */
  packages: string[];
  classes: JavaClass[];
  methods: { name: string; isStatic: boolean; owner: JavaClass }[];
}

const CLASSES = ["class", "interface", "enum", "record"].map((kind) => `${kind}_declaration`);

const modifierOf = (declaration: SyntaxNode, keyword: string): SyntaxNode | undefined =>
  declaration.firstChild?.children.find(({ type }) => type === keyword);

function classOf(declaration: SyntaxNode): JavaClass {
  const names: string[] = [];
  for (let node: SyntaxNode | undefined = declaration; node; node = enclosing(node, CLASSES)) {
    names.unshift(nameOf(node));
  }
  return { name: nameOf(declaration), path: names.join(".") };
}

const membersIn = syntaxReader(["java"], (root) => ({
  classes: root.descendantsOfType(CLASSES).map(classOf),
  methods: root.descendantsOfType("method_declaration").flatMap((method) => {
    const owner = enclosing(method, [...CLASSES, "object_creation_expression"]);
    if (!owner || !CLASSES.includes(owner.type) || !field(method, "body")) return [];
    const isStatic = modifierOf(method, "static") !== undefined;
    return { name: nameOf(method), isStatic, owner: classOf(owner) };
  }),
  privateKeywords: root
    .descendantsOfType([...CLASSES, "method_declaration"])
    .filter((member) => member.type !== "method_declaration" || isCallable(member))
    .flatMap((member) => modifierOf(member, "private") ?? [])
    .map(spanOf),
}));

/** A method that is no longer private could be overridden, unless it is static or has no heir. */
const isCallable = (method: SyntaxNode): boolean =>
  modifierOf(method, "static") !== undefined ||
  method.tree.rootNode.descendantsOfType("superclass").length === 0;

export const entryFirst = ({ files, entry }: Source): SourceFile[] =>
  files.toSorted((a, b) => Number(b.name === entry) - Number(a.name === entry));

export function membersOf(source: Source): Members {
  const files = entryFirst(source);
  return {
    packages: [...new Set(files.map((file) => javaSyntaxOf(file).packageLine?.name ?? ""))],
    classes: files.flatMap((file) => membersIn(file).classes),
    methods: files.flatMap((file) => membersIn(file).methods),
  };
}

/** For code in another class to use them. Spaces keep every column where it was. */
export const withNothingPrivate = (file: SourceFile): SourceFile =>
  withEdits(
    file,
    membersIn(file).privateKeywords.map((span) => ({
      ...span,
      replacement: " ".repeat(span.end - span.start),
    })),
  );
