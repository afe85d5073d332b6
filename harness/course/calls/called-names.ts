import { readSyntax, type SyntaxNode } from "../../syntax/parse.ts";
import type { Problem } from "../course.ts";
import { freeNamesOf } from "./step.ts";

/** `is_prime` at the start of "is_prime(7)" or "s = is_prime(7)", or as the whole of a string. */
const FIRST_NAME = /^.(?:\w+ *= *)?(?:new )?([\p{L}_][\p{L}\p{N}_]*)[("'`]/u;

/** The text of `call("f", …)`, `call: "f(…)"` and each string of `steps: […]`. */
function callTextsIn(root: SyntaxNode): string[] {
  const textOf = (node: SyntaxNode, field: string): string =>
    node.childForFieldName(field)?.text ?? "";
  const ofHelper = root
    .descendantsOfType("call_expression")
    .filter((node) => textOf(node, "function") === "call")
    .map((node) => node.childForFieldName("arguments")?.firstNamedChild?.text ?? "");
  const ofKeys = root
    .descendantsOfType(["pair", "shorthand_property_identifier"])
    .filter((node) => ["call", "steps"].includes(textOf(node, "key") || node.text))
    .flatMap((node) => [node, ...node.descendantsOfType(["string", "template_string"])])
    .map(({ text }) => text);
  return [...ofHelper, ...ofKeys];
}

/**
 * The functions and classes that a problem's calls take from a submission, or undefined if it has
 * no calls. The class is read before the generator runs, so its source must tell of its own.
 */
export function calledNames(problem: Pick<Problem, "calls" | "generator">): string[] | undefined {
  const { calls = [], generator } = problem;
  const generated = (generator?.source.files ?? [])
    .filter(({ text }) => text.includes("call") || text.includes("steps"))
    .flatMap(({ text }) => readSyntax("typescript", text, callTextsIn) ?? []);
  if (calls.length + generated.length === 0) return undefined;
  const names = [
    ...calls.flatMap(({ steps }) => freeNamesOf(steps)),
    ...generated.flatMap((text) => FIRST_NAME.exec(text)?.[1] ?? []),
  ];
  return [...new Set(names)];
}
