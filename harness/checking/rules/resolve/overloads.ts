// Chooses among functions of one name. Types are known only roughly, so a function is ruled out
// only where an argument plainly cannot be its parameter.
import type { Expression, Parameter, Routine } from "../../../syntax/usage/usage.ts";
import { NUMBER_TYPES } from "./library.ts";
import type { Context } from "./look-up.ts";

const CONTAINER = /\[\]$|^(vector|list|deque|array|string|String|List|ArrayList)$/;

const simpleName = (type: string | undefined): string | undefined => type?.split(".").at(-1);

export function takesCount({ parameters }: Routine, count: number): boolean {
  const needed = parameters.filter(({ isOptional, isRest }) => !isOptional && !isRest).length;
  return count >= needed && (count <= parameters.length || parameters.some(({ isRest }) => isRest));
}

function typeOfArgument(argument: Expression, context: Context): string | undefined {
  const [value] = context.evaluate(argument);
  if (value?.kind === "object") return value.definition.name;
  return value?.kind === "data" ? simpleName(value.type) || undefined : undefined;
}

function cannotPass(argument: string | undefined, parameter: string | undefined): boolean {
  if (argument === undefined || parameter === undefined) return false;
  const isIterator = argument === "iterator";
  if (NUMBER_TYPES.has(parameter)) return isIterator || CONTAINER.test(argument);
  // 0 is a pointer too, and a string literal is an array.
  if (parameter.endsWith("[]")) return isIterator;
  const isOtherArray = argument.endsWith("[]") && argument !== "char[]";
  return CONTAINER.test(parameter) && (isIterator || isOtherArray || NUMBER_TYPES.has(argument));
}

/** Those of `routines` that suit the arguments best. Empty if none can take them. */
export function bestFits(routines: Routine[], args: Expression[], context: Context): Routine[] {
  const types = args.map((argument) => typeOfArgument(argument, context));
  const typeOf = (parameter: Parameter | undefined): string | undefined =>
    simpleName(context.index.realType(parameter?.type));
  const fitting = routines.filter(
    (routine) =>
      takesCount(routine, args.length) &&
      !types.some((type, index) => cannotPass(type, typeOf(routine.parameters[index]))),
  );
  const exactCounts = fitting.map(
    ({ parameters }) =>
      types.filter((type, index) => type && type === typeOf(parameters[index])).length,
  );
  const most = Math.max(...exactCounts);
  return fitting.filter((_, index) => exactCounts[index] === most);
}

export const signatureOf = ({ parameters }: Routine): string =>
  parameters.map(({ type }) => simpleName(type)).join();
