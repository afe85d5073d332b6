import { readSyntax, type SyntaxNode } from "../../syntax/parse.ts";
import type { SourceFile } from "../language.ts";
import { field } from "../read-syntax.ts";
import { type Edit, spanOf, withEdits } from "../source-edits.ts";

// A submission that lacks one of a driver's methods still earns the cases that do not call it. In
// the driver, each call that javac cannot resolve gives way to one that ends the run and says why.

export interface MissingMethod {
  /** The file and line of the call. */
  file: string;
  line: number;
  name: string;
}

/** javac's message: the place, the line of source, a caret, and the symbol. */
const UNRESOLVED_METHOD =
  /^(.+\.java):(\d+): error: cannot find symbol\n.*\n.*\n +symbol: +method ([^(]+)\(/gm;

/** An expression inside one of these runs whenever the whole does, and gives it its type. */
const ENCLOSING_EXPRESSIONS = [
  ...["argument_list", "method_invocation", "object_creation_expression", "field_access"],
  ...["binary_expression", "unary_expression", "cast_expression", "array_access"],
];

export const missingMethodsIn = (javacOutput: string): MissingMethod[] =>
  [...javacOutput.matchAll(UNRESOLVED_METHOD)].map(([, file = "", line, name = ""]) => ({
    file,
    line: Number(line),
    name,
  }));

/** The method's type is unknown, so all that depends on it goes too. */
function outermostExpression(call: SyntaxNode): SyntaxNode {
  let outermost = call;
  for (let node = call.parent; node; node = node.parent) {
    if (ENCLOSING_EXPRESSIONS.includes(node.type)) outermost = node;
    else if (node.type !== "parenthesized_expression") break;
  }
  return outermost;
}

/** It ends the process, since a driver might catch an exception and take it for the right one. */
const standInClass = (name: string): string => `
class ${name} {
  static <T> T call(String method) {
    System.out.flush();
    System.err.print("Exception in thread \\"main\\" ");
    new NoSuchMethodError("the submission does not define " + method).printStackTrace();
    System.exit(1);
    return null;
  }
}
`;

/** `className` is for the stand-ins, and must differ from file to file. */
export function withStandIns(
  file: SourceFile,
  missing: MissingMethod[],
  className: string,
): SourceFile {
  const editsIn = (root: SyntaxNode): Edit[] =>
    root.descendantsOfType("method_invocation").flatMap((call) => {
      const name = field(call, "name");
      const line = (name?.startPosition.row ?? 0) + 1;
      if (!missing.some((method) => method.line === line && method.name === name?.text)) return [];
      const replacement = `${className}.call("${name?.text}")`;
      return { ...spanOf(outermostExpression(call)), replacement };
    });
  const edited = withEdits(file, readSyntax("java", file.text, editsIn) ?? []);
  return { name: file.name, text: edited.text + standInClass(className) };
}
