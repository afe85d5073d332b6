// What the callers of Java, C and C++ share.
import { hashOf } from "../../common/hash.ts";
import {
  type Expression,
  findName,
  freeNamesOf,
  hasCode,
  type Script,
  type Step,
} from "../../course/calls/step.ts";

/** Gives the place of a case among `cases`, which were compiled in. */
export function codeCaseFinder(cases: Step[][]): (steps: Step[]) => number {
  const keyOf = (steps: Step[]): string =>
    hashOf(steps.map(({ assigns, isChecked, expression }) => [assigns, isChecked, expression]));
  const places = new Map(cases.map((steps, index) => [keyOf(steps), index]));
  return (steps) => {
    const place = places.get(keyOf(steps));
    if (place === undefined) throw new Error("the code of this case was not built");
    return place;
  };
}

export const codeDoesNotCompile = (error: string): string =>
  `The code of this case does not compile with the submission: ${error}.`;

/** In `Box b(1)`, a type comes before the name, which is then no function. */
const DECLARING = /(?<!\bnew|\breturn)(?<=[\w>])\s+$/;

function isCalledIn(code: string, name: string): boolean {
  const pieces = code.split(name);
  return pieces
    .slice(1)
    .some((after, index) => /^\s*[(<]/.test(after) && !DECLARING.test(pieces[index] ?? ""));
}

/**
 * What a case of code must take from the submission, and would find in a library in its place: a
 * `gcd` or a `Stack`. `defined` are the submission's names.
 */
export function lackedByCode(script: Script, defined: string[]): string | undefined {
  const { steps, mayBeBuiltIn } = script;
  const code = steps.flatMap(({ expression }) => ("text" in expression ? expression.text : []));
  const namedByOthers = freeNamesOf(steps.filter((step) => !hasCode([step])));
  const isCalled = (name: string): boolean =>
    code.some((text) => isCalledIn(text, name)) ||
    (namedByOthers.includes(name) && !code.join().includes(name));
  return freeNamesOf(steps).find(
    (name) => !mayBeBuiltIn.includes(name) && !findName(name, defined) && isCalled(name),
  );
}

/** The steps, with something else in the place of each literal. */
export function withLiterals<From, To>(steps: Step<From>[], change: (it: From) => To): Step<To>[] {
  function changed(expression: Expression<From>): Expression<To> {
    switch (expression.kind) {
      case "literal":
        return { kind: "literal", value: change(expression.value) };
      case "call": {
        const { target, args, ...rest } = expression;
        return { ...rest, args: args.map(changed), ...(target && { target: changed(target) }) };
      }
      case "field":
        return { ...expression, target: changed(expression.target) };
      case "list":
        return { kind: "list", items: expression.items.map(changed) };
      default:
        return expression;
    }
  }
  return steps.map((step) => ({ ...step, expression: changed(step.expression) }));
}
