import { nameKey } from "../../programs/names.ts";
import { classAround, type Routine } from "../../syntax/usage/usage.ts";
import type { Code } from "./code.ts";
import type { RuleFinding } from "./finding.ts";

const inSnakeCase = (name: string): string =>
  name.replace(/(?<=[\p{Ll}\d])\p{Lu}/gu, (capital) => `_${capital.toLowerCase()}`);

/** `is_prime` finds `isPrime` too, and `Stack.push` only a method of Stack. */
export function routinesCalled(wanted: string, code: Code): Routine[] {
  const [name = "", owner] = wanted.split(".").reverse();
  return code.files
    .flatMap((file) => file.routines)
    .filter((routine) => routine.hasBody && inSnakeCase(routine.name) === inSnakeCase(name))
    .filter(({ inner }) => owner === undefined || classAround(inner)?.name === owner);
}

function lacking(kind: string, wanted: string, present: string[]): RuleFinding {
  const alike = present.find((name) => nameKey(name) === nameKey(wanted));
  const remark = alike ? ` There is ${alike}, but the spelling must be the same.` : "";
  return { fault: `There is no ${kind} called ${wanted}.${remark}` };
}

export function missingFunctions(wanted: string[], code: Code): RuleFinding[] {
  const defined = code.files.flatMap((file) => file.routines).filter(({ hasBody }) => hasBody);
  const present = defined.map(({ name }) => name);
  return wanted
    .filter((name) => routinesCalled(name, code).length === 0)
    .map((name) => lacking("function", name, present));
}

export function missingClasses(wanted: string[], code: Code): RuleFinding[] {
  const present = code.files.flatMap((file) => file.classes).map(({ name }) => name);
  // A struct may be known by its typedef.
  const isPresent = (name: string | undefined): boolean =>
    [name, code.evaluator.index.realType(name)].some((known) => known && present.includes(known));
  return wanted
    .filter((name) => !isPresent(name.split(".").at(-1)))
    .map((name) => lacking("class", name, present));
}
