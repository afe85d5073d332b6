import { memoised } from "../../../common/memo.ts";
import { classAround, nameOf, type Routine, type Use } from "../../../syntax/usage/usage.ts";
import { COMMON_METHODS } from "./library.ts";
import { followsLink } from "./links.ts";
import type { Context } from "./look-up.ts";
import { ownMember } from "./look-up.ts";
import { bestFits, signatureOf, takesCount } from "./overloads.ts";
import { isCompiled } from "./program-index.ts";
import { type Foreign, type ForeignMember, ofKind, type Value } from "./values.ts";

/** The functions that a use leads to: the program's own, or else a library's. */
export interface Target {
  routines: Routine[];
  foreign: (Foreign | ForeignMember)[];
  /**
   * Why this may be wrong: the object's type is not known, several overloads suit the arguments,
   * or a name stands for the program's function at one time and a library's at another.
   */
  guess?: "object" | "overload" | "name" | undefined;
}

function routinesIn(value: Value, isCalled: boolean, context: Context): Routine[] {
  if (value.kind === "routine") return [value];
  if (!isCalled) return [];
  if (value.kind === "module") return ofKind(ownMember(value, "default", true, context), "routine");
  if (value.kind !== "class") return [];
  return [value.name, "__init__", "constructor"]
    .flatMap((name) => context.index.routinesNamed(name))
    .filter(({ isConstructor, inner }) => isConstructor && classAround(inner) === value);
}

/** A prototype stands for the function that it declares, and may hold its default arguments. */
function withBodies(chosen: Routine[], all: Routine[]): Routine[] {
  const definitionsOf = (prototype: Routine): Routine[] => {
    const isC = prototype.scope.file.dialect === "c";
    const count = prototype.parameters.length;
    const alike = all.filter((one) => one.hasBody && (isC || one.parameters.length === count));
    const same = alike.filter((one) => signatureOf(one) === signatureOf(prototype));
    return same.length > 0 ? same : alike;
  };
  return [...new Set(chosen.flatMap((one) => (one.hasBody ? [one] : definitionsOf(one))))];
}

function amongOwn(
  named: Routine[],
  use: Use,
  foreign: Target["foreign"],
  context: Context,
): Target {
  const { dialect } = use.scope.file;
  const hasOverloads = isCompiled(dialect) && dialect !== "c";
  const chosen = hasOverloads && use.arguments ? bestFits(named, use.arguments, context) : named;
  const routines = withBodies(chosen, named);
  const isAbstract = chosen.some(({ isMethod }) => isMethod);
  if (routines.length === 0 && !isAbstract) {
    // No overload takes these arguments, or the program only declares the function.
    const name = nameOf(use.expression) ?? "";
    const guess = chosen.length === 0 ? "overload" : undefined;
    return { routines, foreign: [...foreign, { kind: "foreign", path: ["std", name] }], guess };
  }
  if (hasOverloads) {
    const isTie = new Set(routines.map(signatureOf)).size > 1;
    return { routines, foreign: [], guess: isTie ? "overload" : undefined };
  }
  return { routines, foreign: [], guess: foreign.length > 0 ? "name" : undefined };
}

const callCounts = new WeakMap<Routine, Map<string | undefined, number>>();

function callsIn(routine: Routine, name: string): number {
  const counts = memoised(callCounts, routine, () => new Map());
  const isCall = (use: Use): boolean =>
    use.scope.routine === routine && use.role === "called" && nameOf(use.expression) === name;
  return memoised(counts, name, () => routine.scope.file.uses.filter(isCall).length);
}

/**
 * Whether a call only seems to be of `method`, as in `def sort(self): self.items.sort()`. It lies
 * in that method, or is on a field of its class. One that divides and conquers calls twice, and
 * one that walks a list or a tree follows a link, as in `self.next.size()`.
 */
function handsOn(use: Use, method: Routine, context: Context): boolean {
  const { routine } = use.scope;
  if (!routine || !COMMON_METHODS.has(method.name)) return false;
  const { expression } = use;
  const holder = expression.kind === "member" && expression.object;
  const owners = holder && holder.kind === "member" ? context.evaluate(holder.object) : [];
  const isOnField = ofKind(owners, "object").some(
    ({ definition }) => definition === classAround(method.inner),
  );
  if (routine !== method && !isOnField) return false;
  return callsIn(routine, method.name) === 1 && !followsLink(routine);
}

/** For a method of an object whose type is not known. */
function byName(method: ForeignMember, use: Use, context: Context): Target {
  const { index } = context;
  const count = use.arguments?.length;
  const candidates = index
    .routinesNamed(method.name)
    .filter((routine) => routine.isMethod && (count === undefined || takesCount(routine, count)));
  const [first, second] = candidates.filter(({ hasBody }) => hasBody);
  if (candidates.length > 0 && !(first && !second && handsOn(use, first, context))) {
    return {
      routines: withBodies(candidates, index.routinesNamed(method.name)),
      foreign: [],
      guess: "object",
    };
  }
  const hasNamesake =
    index.routinesNamed(method.name).some(({ isMethod }) => isMethod) ||
    index.fieldNames.has(method.name);
  return { routines: [], foreign: [method], guess: hasNamesake ? "object" : undefined };
}

export function targetOf(use: Use, context: Context): Target {
  const isCalled = use.role === "called";
  const values = context.evaluate(use.expression, isCalled);
  const members = ofKind(values, "member");
  const foreign = [
    ...ofKind(values, "foreign"),
    ...members.filter(({ type }) => type !== undefined),
  ];
  const named = values.flatMap((value) => routinesIn(value, isCalled, context));
  if (named.length > 0) return amongOwn(named, use, foreign, context);
  // What is read from an object of unknown type, and not called, is most likely a field.
  const [method] = members;
  if (foreign.length > 0 || !method || !isCalled) return { routines: [], foreign };
  return byName(method, use, context);
}
