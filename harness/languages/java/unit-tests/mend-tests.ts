// A submission that lacks a method still earns the tests that do not need it. Test code that does
// not compile gives way to a stand-in, which fails the tests that reach it and says why.
import { nameKey } from "../../../programs/names.ts";
import { outlineOf } from "../../../syntax/outline.ts";
import { readSyntax, type SyntaxNode } from "../../../syntax/parse.ts";
import type { SourceFile } from "../../language.ts";
import { enclosing, field, textsOfType } from "../../read-syntax.ts";
import { type Edit, spanOf, withEdits } from "../../source-edits.ts";
import { javaSyntaxOf } from "../java-syntax.ts";
import type { Diagnostic } from "./javac-log.ts";
import { isTestAnnotation } from "./junit-syntax.ts";

const MISSING = "casejudge.unit.Missing";
const CLASS_BODIES = ["class_body", "interface_body", "enum_body_declarations"];
const CODE_BLOCKS = ["block", "constructor_body"];

/** The errors that an absent submission explains. */
const ABSENCE =
  /^(cannot find symbol|package .* does not exist|static import only|method does not)/;

export const isAboutAbsence = ({ message }: Diagnostic): boolean => ABSENCE.test(message);

const detailOf = ({ details }: Diagnostic, label: string): string | undefined =>
  details.find((detail) => detail.startsWith(`${label}: `))?.slice(label.length + 2);

/** The outermost member of a class that holds `node`, or else its import. */
function memberHolding(node: SyntaxNode): SyntaxNode | undefined {
  let member: SyntaxNode | undefined;
  for (let at: SyntaxNode | null = node; at; at = at.parent) {
    if (at.type === "import_declaration") return at;
    // A class inside a method or a field is part of that; an inner class has members of its own.
    const isMember = CLASS_BODIES.includes(at.parent?.type ?? "");
    const isClass = CLASS_BODIES.includes(field(at, "body")?.type ?? "");
    if (isMember && (!member || !isClass)) member = at;
  }
  return member;
}

const holds = (outer: SyntaxNode | undefined, inner: SyntaxNode): outer is SyntaxNode =>
  outer !== undefined && outer.startIndex <= inner.startIndex && inner.endIndex <= outer.endIndex;

const annotationsOf = (node: SyntaxNode): string[] =>
  node
    .descendantsOfType(["annotation", "marker_annotation"])
    .map((annotation) => field(annotation, "name")?.text ?? "");

const declaredNamesOf = (member: SyntaxNode): string[] =>
  [member, ...member.childrenForFieldName("declarator")].flatMap(
    (declaration) => field(declaration, "name")?.text ?? [],
  );

function standInFor(member: SyntaxNode, body: SyntaxNode, cause: string): Edit {
  const quoted = JSON.stringify(cause);
  const isVoidMethod = field(member, "type")?.text === "void";
  // An initialiser must be able to complete, and one that throws counts as setting every final.
  const statement = isVoidMethod
    ? `${MISSING}.stop(${quoted});`
    : `${field(member, "name") ? "" : "if (true) "}throw ${MISSING}.error(${quoted});`;
  return { ...spanOf(body), replacement: `{ ${statement} }` };
}

/** Mends the instructor's files, over as many rounds as javac needs to find every error. */
export class TestMender {
  /** What the submission lacks, each as a sentence that quotes nothing of the tests. */
  readonly causes = new Set<string>();
  /** Those for which a whole test had to go. */
  readonly causesOfRemovedTests = new Set<string>();
  /** Code that used a member which was removed fails for that member's cause. */
  readonly #causeByRemovedName = new Map<string, string>();
  readonly #submitted: SourceFile[];
  readonly #testClasses: string[];

  constructor(submitted: SourceFile[], tests: SourceFile[]) {
    this.#submitted = submitted;
    this.#testClasses = tests.flatMap((file) => outlineOf(file).definitions);
  }

  #spellingAdvice(name: string): string {
    const similar = this.#submitted
      .flatMap((file) => javaSyntaxOf(file).types)
      .flatMap((type) => [type.name, ...type.methods.map((method) => method.split("/")[0] ?? "")])
      .find((defined) => defined !== name && nameKey(defined) === nameKey(name));
    return similar ? ` Check the spelling of ${similar}.` : "";
  }

  #describe(error: Diagnostic): string {
    const symbol = detailOf(error, "symbol")?.replace(/^\w+ /, "");
    const absentPackage = error.message.match(/^package (.*) does not exist/)?.[1];
    const name = (symbol ?? absentPackage)?.replace(/\(.*/, "");
    if (!name) {
      const types = error.details.filter((detail) => /^(required|found): /.test(detail));
      return `The submission does not fit the tests: ${[error.message, ...types].join("; ")}.`;
    }
    const owner = detailOf(error, "location")?.match(/^(?:class|interface|.* of type) (.+)/)?.[1];
    const isOfSubmission = owner && !this.#testClasses.includes(owner.split(".")[0] ?? "");
    const what = `${symbol ?? name}${isOfSubmission ? ` in ${owner}` : ""}`;
    return (
      this.#causeByRemovedName.get(name) ??
      `The submission does not define ${what}.${this.#spellingAdvice(name)}`
    );
  }

  /** The name is changed too, or `import java.util.*` would supply the Stack that is missing. */
  #withoutImport(declaration: SyntaxNode, cause: string): Edit[] {
    const name = textsOfType(declaration, ["identifier", "asterisk"]).at(-1);
    const replacement = `${name}$Absent`;
    this.#causeByRemovedName.set(replacement, cause);
    const uses = declaration.tree.rootNode
      .descendantsOfType(["identifier", "type_identifier"])
      .filter(({ text }) => text === name);
    return [
      { ...spanOf(declaration), replacement: "" },
      ...uses.map((use) => ({ ...spanOf(use), replacement })),
    ];
  }

  /** Undefined where nothing can stand in, as in the heading of a test class. */
  #editsFor(node: SyntaxNode, cause: string): Edit[] | undefined {
    const member = memberHolding(node);
    if (!member) return undefined;
    if (member.type === "import_declaration") return this.#withoutImport(member, cause);
    const body = [field(member, "body"), member, member.lastNamedChild ?? undefined].find((part) =>
      CODE_BLOCKS.includes(part?.type ?? ""),
    );
    if (holds(body, node)) return [standInFor(member, body, cause)];
    const throwsClause = enclosing(node, ["throws"]);
    if (throwsClause) return [{ ...spanOf(throwsClause), replacement: "" }];
    // As in `@Test(expected = EmptyStack.class)`.
    const annotation = enclosing(node, ["annotation"]);
    const settings = field(annotation, "arguments");
    if (body && settings && textsOfType(annotation ?? node, "identifier")[0] === "Test") {
      return [{ ...spanOf(settings), replacement: "" }, standInFor(member, body, cause)];
    }
    for (const name of declaredNamesOf(member)) this.#causeByRemovedName.set(name, cause);
    if (annotationsOf(member).some(isTestAnnotation)) this.causesOfRemovedTests.add(cause);
    return [{ ...spanOf(member), replacement: "" }];
  }

  /** Undefined if one of the errors cannot be mended. */
  mend(file: SourceFile, errors: Diagnostic[]): SourceFile | undefined {
    const edits = readSyntax("java", file.text, (root) =>
      errors.map((error) => {
        const cause = this.#describe(error);
        // An import that fails says nothing that the code which needs it will not.
        const node = root.descendantForPosition({ row: error.line - 1, column: error.column });
        if (!node || !enclosing(node, ["import_declaration"])) this.causes.add(cause);
        return node ? this.#editsFor(node, cause) : undefined;
      }),
    );
    if (!edits?.every((edit) => edit !== undefined)) return undefined;
    return withEdits(file, edits.flat());
  }
}
