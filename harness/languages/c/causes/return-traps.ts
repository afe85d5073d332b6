// In C, ending a function without a value is a fault only if the caller uses the value, so the
// sanitizers do not look for it. A call before the closing brace shows that it happened.
import { endingOf } from "../../../programs/names.ts";
import type { SyntaxNode } from "../../../syntax/parse.ts";
import type { SourceFile } from "../../language.ts";
import { field, syntaxReader } from "../../read-syntax.ts";
import { withEdits } from "../../source-edits.ts";

const TRAP = "{ extern void casejudge_missing_return(void); casejudge_missing_return(); }";

/** A `return` is left out, since the function that holds it may be one whose value is ignored. */
const USERS_OF_A_VALUE = [
  ...["argument_list", "assignment_expression", "init_declarator", "binary_expression"],
  ...["unary_expression", "subscript_expression", "field_expression", "pointer_expression"],
];
const TESTERS_OF_A_VALUE = ["if_statement", "while_statement", "do_statement", "switch_statement"];

type CallUse = "used" | "returned" | "ignored";

function useOf(call: SyntaxNode): CallUse {
  let user = call.parent;
  while (user?.type === "parenthesized_expression") user = user.parent;
  const type = user?.type ?? "";
  if (type === "return_statement") return "returned";
  return [...USERS_OF_A_VALUE, ...TESTERS_OF_A_VALUE].includes(type) ? "used" : "ignored";
}

const nameOf = (definition: SyntaxNode): string =>
  field(field(definition, "declarator")?.descendantsOfType("function_declarator")[0], "declarator")
    ?.text ?? "";

const functionsOf = syntaxReader(["c", "cpp"], (root) => ({
  definitions: root
    .descendantsOfType("function_definition")
    .filter((definition) => !definition.hasError)
    .map((definition) => ({ name: nameOf(definition), closingBrace: definition.endIndex - 1 })),
  calls: root
    .descendantsOfType("call_expression")
    .map((call) => ({ name: field(call, "function")?.text ?? "", use: useOf(call) })),
}));

/** Traps the end of each C function whose value is used, and is ignored by no call. */
export function withReturnTraps(files: SourceFile[]): SourceFile[] {
  const isC = ({ name }: SourceFile): boolean => endingOf(name) === ".c";
  const calls = files.filter(isC).flatMap((file) => functionsOf(file).calls);
  const namesThatAre = (use: CallUse): Set<string> =>
    new Set(calls.filter((call) => call.use === use).map(({ name }) => name));
  const [used, ignored] = [namesThatAre("used"), namesThatAre("ignored")];
  return files.map((file) => {
    if (!isC(file)) return file;
    const edits = functionsOf(file)
      .definitions.filter(({ name }) => name !== "main" && used.has(name) && !ignored.has(name))
      .map(({ closingBrace }) => ({ start: closingBrace, end: closingBrace, replacement: TRAP }));
    return withEdits(file, edits);
  });
}
