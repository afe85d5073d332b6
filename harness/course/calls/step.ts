import type { Value } from "./value.ts";

/**
 * Names are as the instructor wrote them. The submission's may differ: see `findName`.
 * `Literal` is a value, or its shape where the value must not be known.
 */
export type Expression<Literal = Value> =
  | { kind: "literal"; value: Literal }
  /** A variable of an earlier step, or else a class, constant or function of the submission. */
  | { kind: "name"; name: string }
  /** `is_prime(7)`, `Stack()` or `new Stack()`; with a target, `s.push(3)` or `Util.max(1, 2)`. */
  | { kind: "call"; target?: Expression<Literal>; name: string; args: Expression<Literal>[] }
  /** `point.x` */
  | { kind: "field"; target: Expression<Literal>; name: string }
  /** `[Point(1, 2), p]`. A list of nothing but literals is itself a literal. */
  | { kind: "list"; items: Expression<Literal>[] }
  /**
   * Code in the problem's only language, which is all of its step's expression. It may use the
   * variables of earlier steps. Unless the step `isChecked` or `assigns`, it may be any statement.
   */
  | { kind: "code"; text: string };

export interface Step<Literal = Value> {
  /**
   * The variable that keeps the result for later steps. A function that is given a variable gets
   * the thing itself, so `xs = [3, 1]`, `sort(xs)`, `xs` shows what it changed in place.
   */
  assigns?: string;
  expression: Expression<Literal>;
  /** Its result is wanted, whether a value or an exception. Which of them is never told. */
  isChecked: boolean;
}

/** All that a program is told about one case. A `call` is a script of one step. */
export interface Script {
  steps: Step[];
  /** The names that may be the language's own, such as `len`, if the submission lacks them. */
  mayBeBuiltIn: string[];
  /** The case looks at files, so those that the submission leaves open must be written out. */
  checksFiles?: true;
}

/** Equal for `is_prime`, `isPrime` and `IsPrime`. */
export const callNameKey = (name: string): string =>
  name.replace(/(?<=[^_])_+(?=[^_])/g, "").toLowerCase();

const isCapitalised = (name: string): boolean => /^\p{Lu}/u.test(name);

/**
 * The name itself, or else one that differs only in its underscores and in the case of letters
 * after the first: `is_prime` finds `isPrime`, and `stack` does not find `Stack`.
 */
export function findName(wanted: string, names: string[]): string | undefined {
  if (names.includes(wanted)) return wanted;
  return names.find(
    (name) =>
      callNameKey(name) === callNameKey(wanted) && isCapitalised(name) === isCapitalised(wanted),
  );
}

/** The expression and all that it holds, outermost first, and then from left to right. */
export function partsOf<Literal>(expression: Expression<Literal>): Expression<Literal>[] {
  const inner = [
    ...("target" in expression && expression.target ? [expression.target] : []),
    ...("args" in expression ? expression.args : []),
    ...("items" in expression ? expression.items : []),
  ];
  return [expression, ...inner.flatMap(partsOf)];
}

export const hasCode = (steps: Step<unknown>[]): boolean =>
  steps.some(({ expression }) => expression.kind === "code");

/** A name in code, unless it follows a dot. Words in its strings pass for names too. */
const NAME_IN_CODE = /(?<![.\p{L}\p{N}_$])[\p{L}_$][\p{L}\p{N}_$]*/gu;

function namesIn(expression: Expression<unknown>): string[] {
  if (expression.kind === "code") return expression.text.match(NAME_IN_CODE) ?? [];
  const isFree = expression.kind === "name" || (expression.kind === "call" && !expression.target);
  return isFree ? [expression.name] : [];
}

/** The names that the steps may take from the submission: no methods, and no variables. */
export function freeNamesOf(steps: Pick<Step<unknown>, "assigns" | "expression">[]): string[] {
  const variables = new Set<string | undefined>();
  const free = steps.flatMap(({ assigns, expression }) => {
    const names = partsOf(expression).flatMap(namesIn);
    const unbound = names.filter((name) => !variables.has(name));
    variables.add(assigns);
    return unbound;
  });
  return [...new Set(free)];
}
