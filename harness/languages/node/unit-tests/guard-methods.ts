// A missing method throws a TypeError, which a test could take for the exception that it expects.
// So where one is expected, the runner first looks at each object whose method is called.
import type { SyntaxNode } from "../../../syntax/parse.ts";
import type { SourceFile } from "../../language.ts";
import { field, syntaxReader } from "../../read-syntax.ts";
import { type Edit, withEdits } from "../../source-edits.ts";
import { CODE_ENDING } from "./resolve.ts";

const FUNCTIONS = ["arrow_function", "function_expression"];
/** The calls that may take a function, in order to see it throw. */
const AWAITS_EXCEPTION = /^expect$|(^|\.)(throws|rejects)$/;

/** As in `expect(() => s.pop())`, or in `const act = () => s.pop()` before `expect(act)`. */
function functionsThatMayThrow(root: SyntaxNode): SyntaxNode[] {
  const subjects = root
    .descendantsOfType("call_expression")
    .filter((call) => AWAITS_EXCEPTION.test(field(call, "function")?.text ?? ""))
    .flatMap((call) => field(call, "arguments")?.firstNamedChild ?? []);
  const named = root
    .descendantsOfType("variable_declarator")
    .filter((variable) => subjects.some(({ text }) => text === field(variable, "name")?.text))
    .flatMap((variable) => field(variable, "value") ?? []);
  return [...subjects, ...named].filter(({ type }) => FUNCTIONS.includes(type));
}

function guardOf(call: SyntaxNode): Edit[] {
  const callee = field(call, "function");
  const [owner, method] = [field(callee, "object"), field(callee, "property")];
  if (!owner || owner.type === "super" || method?.type !== "property_identifier") return [];
  // An optional call may find nothing.
  if (call.text.includes("?.")) return [];
  const insert = (at: number, replacement: string): Edit => ({ start: at, end: at, replacement });
  return [
    insert(owner.startIndex, "casejudgeOwner("),
    insert(owner.endIndex, `, "${method.text}")`),
  ];
}

const guardsIn = syntaxReader<Edit[]>(["typescript", "javascript"], (root) => {
  const calls = functionsThatMayThrow(root).flatMap((it) =>
    it.descendantsOfType("call_expression"),
  );
  // One such function may lie in another.
  return [...new Map(calls.map((call) => [call.id, call])).values()].flatMap(guardOf);
});

export const withMethodsGuarded = (tests: SourceFile): SourceFile =>
  CODE_ENDING.test(tests.name) ? withEdits(tests, guardsIn(tests)) : tests;
