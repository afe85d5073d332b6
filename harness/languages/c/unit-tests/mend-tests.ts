// A submission whose header lacks something still earns the tests that do not need it. Test code
// that does not compile gives way to a stand-in, which fails the tests that reach it and says why.
import { posix } from "node:path";
import { readSyntax, type SyntaxNode } from "../../../syntax/parse.ts";
import type { SourceFile } from "../../language.ts";
import { field, textsOfType } from "../../read-syntax.ts";
import { type Edit, spanOf, withEdits } from "../../source-edits.ts";

/** An error, at the line of the instructor's that led to it. */
export interface Misfit {
  file: string;
  line: number;
  message: string;
}

export interface CompilerErrors {
  misfits: Misfit[];
  /** The first error lies in the submission, and no test led to it. */
  isOfSubmission: boolean;
}

const PLACED_LINE = /^(.+?):(\d+):(?:\d+:)? +(.*)/;
const ERROR = /^(?:fatal )?error: (.*)/;
/** GCC says this before an error in a template, and Clang the second after it. */
const [REQUIRED_BEFORE, REQUESTED_AFTER] = [/^required from here/, /^note: .* requested here/];

/** These messages quote names and types. Others may quote a hidden test's values. */
const SAFE_MESSAGES = [
  /has no member named|was not declared|has not been declared|is not a member of|no member named/,
  /does not name a type|unknown type name|undeclared identifier|is not a namespace-name/,
  /^no matching (member )?function|^too (few|many) arguments|^no match for .operator[^(]*\(operand/,
  /is (private|protected) within|discards qualifiers/,
  /^use of deleted function|abstract (class )?type/,
];
const ABSENCE = SAFE_MESSAGES.slice(0, 2);
const STAND_IN_OPENING = "{ casejudge_missing(";
const SCOPES = ["translation_unit", "declaration_list", "field_declaration_list"];

export const STAND_IN_DECLARATION = 'extern "C" [[noreturn]] void casejudge_missing(const char *);';

export function errorsIn(output: string, isGiven: (name: string) => boolean): CompilerErrors {
  const errors: { place?: Omit<Misfit, "message"> | undefined; message: string; file: string }[] =
    [];
  let requiredAt: Omit<Misfit, "message"> | undefined;
  for (const text of output.split("\n")) {
    const [, path = "", line, rest = ""] = text.match(PLACED_LINE) ?? [];
    const file = posix.normalize(path);
    const place = isGiven(file) ? { file, line: Number(line) } : undefined;
    const message = rest.match(ERROR)?.[1];
    const last = errors.at(-1);
    if (message) errors.push({ place: place ?? requiredAt, message, file });
    else if (REQUIRED_BEFORE.test(rest)) requiredAt = place;
    else if (last && REQUESTED_AFTER.test(rest)) last.place ??= place;
  }
  const [first] = errors;
  return {
    misfits: errors.flatMap(({ place, message }) => (place ? { ...place, message } : [])),
    isOfSubmission: first !== undefined && !first.place && !posix.isAbsolute(first.file),
  };
}

/** The declaration, at the top level or in a class, that holds a line. */
function declarationAt(root: SyntaxNode, line: number): SyntaxNode | undefined {
  const row = line - 1;
  let found: SyntaxNode | undefined;
  let scope: SyntaxNode | undefined = root;
  while (scope) {
    const child: SyntaxNode | undefined = scope.namedChildren.findLast(
      (node) =>
        node.type !== "comment" && node.startPosition.row <= row && row <= node.endPosition.row,
    );
    if (!child) break;
    if (SCOPES.includes(scope.type) || scope.type.startsWith("preproc_")) found = child;
    if (child.type === "function_definition") return child;
    scope = child;
  }
  return found;
}

/** Mends the instructor's files, over as many rounds as the compiler needs to find every error. */
export class TestMender {
  /** What the submission lacks, each as a sentence that quotes nothing of the tests. */
  readonly causes = new Set<string>();
  /** The first error that may have cost the list a test, or that no submission could mend. */
  doubt: string | undefined;
  /** Code that used a declaration which was removed fails for that one's cause. */
  readonly #causeByRemovedName = new Map<string, string>();

  #describe(message: string): string {
    const subject = message.match(/['‘](\w+)['’]/)?.[1] ?? "";
    const inherited = ABSENCE.some((form) => form.test(message))
      ? this.#causeByRemovedName.get(subject)
      : undefined;
    const isSafe = SAFE_MESSAGES.some((form) => form.test(message));
    // What GCC suggests instead may be a name from the tests.
    const what = isSafe
      ? message.replace(/; did you mean.*| \[-f[\w-]+\]$/, "")
      : "a declaration does not suit the way that they use it";
    return inherited ?? `The submission does not fit the tests: ${what}.`;
  }

  #editFor(declaration: SyntaxNode, { file, line, message }: Misfit): Edit {
    const inFull = `${posix.basename(file)}:${line}: ${message}`;
    if (!ABSENCE.some((form) => form.test(message))) this.doubt ??= inFull;
    const cause = this.#describe(message);
    this.causes.add(cause);
    const body = declaration.type === "function_definition" && field(declaration, "body");
    // An error that stays once the body has gone is in the heading.
    if (body && !body.text.startsWith(STAND_IN_OPENING)) {
      const replacement = `${STAND_IN_OPENING}${JSON.stringify(cause)}); }`;
      return { ...spanOf(body), replacement };
    }
    const names = textsOfType(declaration, ["identifier", "field_identifier"]);
    for (const name of names) this.#causeByRemovedName.set(name, cause);
    if (names.some((name) => /^(INSTANTIATE_|REGISTER_)?(TYPED_)?TEST/.test(name)))
      this.doubt ??= inFull;
    return { ...spanOf(declaration), replacement: "" };
  }

  mend(file: SourceFile, misfits: Misfit[]): SourceFile {
    const own = misfits.filter((misfit) => misfit.file === file.name);
    if (own.length === 0) return file;
    const edits = readSyntax("cpp", file.text, (root) => {
      // Later errors in a declaration mostly follow from its first.
      const firstErrors = new Map<number, Edit>();
      for (const misfit of own) {
        const declaration = declarationAt(root, misfit.line);
        if (!declaration || firstErrors.has(declaration.id)) continue;
        firstErrors.set(declaration.id, this.#editFor(declaration, misfit));
      }
      return [...firstErrors.values()];
    });
    return withEdits(file, edits ?? []);
  }
}
