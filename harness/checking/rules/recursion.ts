import { groupBy } from "../../common/lists.ts";
import { nameOf, type Routine, type Site, type Use } from "../../syntax/usage/usage.ts";
import type { Code } from "./code.ts";
import { edgesOnCycles } from "./cycles.ts";
import { missingFunctions, routinesCalled } from "./definitions.ts";
import { forbiddenAt, placeOf, type RuleFinding } from "./finding.ts";
import type { Reach } from "./reach.ts";
import { COMMON_METHODS } from "./resolve/library.ts";
import { followsLink, isLink } from "./resolve/links.ts";
import { isCompiled } from "./resolve/program-index.ts";

interface Call {
  from: Routine;
  to: Routine;
  use: Use;
  isGuess: boolean;
}

/** Such as `len(self.next)` in `__len__`, or `self.next.depth` in the property `depth`. */
function repeatsOnLink({ role, expression, arguments: [first] = [] }: Use, from: Routine): boolean {
  if (!from.isMethod || isCompiled(from.scope.file.dialect)) return false;
  if (role === "called") {
    return from.name === `__${nameOf(expression)}__` && first !== undefined && isLink(first);
  }
  return expression.kind === "member" && expression.name === from.name && isLink(expression.object);
}

/** A function that is handed to another, as in `map(size, children)`, counts as called. */
function callsIn(code: Code): Call[] {
  const uses = code.evaluator.index.files.flatMap((file) => file.uses);
  return uses.flatMap((use) => {
    const from = use.scope.routine;
    if (from && repeatsOnLink(use, from)) return { from, to: from, use, isGuess: true };
    if (!from || (use.role !== "called" && use.role !== "passed")) return [];
    const { routines, guess } = code.targetOf(use);
    // No library is likely to have a method of the student's own naming.
    const isGuess = (to: Routine): boolean =>
      guess === "object" ? COMMON_METHODS.has(to.name) : guess !== undefined;
    return routines.map((to) => ({ from, to, use, isGuess: isGuess(to) }));
  });
}

/** The student's own calls that lead back to their function: for certain, and perhaps. */
function recursiveCalls(calls: Call[], code: Code): Record<"certain" | "possible", Call[]> {
  const onCycles = (edges: Call[]): Call[] =>
    edgesOnCycles<Routine, Call>(edges).filter(({ use }) => !code.isGiven(use));
  return { certain: onCycles(calls.filter(({ isGuess }) => !isGuess)), possible: onCycles(calls) };
}

const guessedAt = ({ use, to }: Call, outcome: string): RuleFinding => ({
  place: placeOf(use),
  doubt: `may call another ${to.name} than it seems to, and was ${outcome} as recursion.`,
});

export function forbiddenRecursion(code: Code, counts: (site: Site) => boolean): RuleFinding[] {
  const { certain, possible } = recursiveCalls(callsIn(code), code);
  const faults = certain
    .filter(({ use }) => counts(use))
    .map(({ use, to }) => forbiddenAt(use, `calls ${to.name} recursively`));
  const doubtful = possible.find(({ use }) => counts(use));
  return faults.length === 0 && doubtful ? [guessedAt(doubtful, "not counted")] : faults;
}

function calledFrom(roots: Routine[], calls: Call[]): Set<Routine> {
  const callsByCaller = groupBy(calls, ({ from }) => from);
  const reached = new Set(roots);
  for (const routine of reached) {
    for (const { to } of callsByCaller.get(routine) ?? []) reached.add(to);
  }
  return reached;
}

/** Names a call that looks recursive, and was taken for that of a library's method by a guess. */
function passedOver(code: Code): string | undefined {
  const use = code.files
    .flatMap((file) => file.uses)
    .filter(
      ({ role, expression, scope }) =>
        role === "called" && nameOf(expression) === scope.routine?.name,
    )
    .find((call) => code.targetOf(call).guess && code.targetOf(call).foreign.length > 0);
  if (!use) return undefined;
  const call = `${nameOf(use.expression)} on line ${use.line} of ${use.scope.file.name}`;
  return `has no recursion, if the call of ${call} is that of a library's function.`;
}

/** Names a method that may call itself through an operator, as with `item in self.next`. */
function unseenOperator(code: Code): string | undefined {
  const method = code.files
    .flatMap((file) => file.routines)
    .find((one) => one.isCalledImplicitly && !one.isConstructor && followsLink(one));
  if (!method) return undefined;
  const where = `${method.name} on line ${method.line} of ${method.scope.file.name}`;
  return `has no recursion, unless ${where} calls itself through an operator.`;
}

/** `wanted` is true for any function. One that is named may leave the recursion to a helper. */
export function missingRecursion(wanted: true | string[], code: Code, reach: Reach): RuleFinding[] {
  const calls = callsIn(code);
  const { certain, possible } = recursiveCalls(calls, code);

  function findingsAmong(counts: (call: Call) => boolean, lack: RuleFinding): RuleFinding[] {
    const serves = (call: Call): boolean => counts(call) && reach.isReached(call.use);
    if (certain.some(serves)) return [];
    const doubtful = possible.find(serves);
    if (doubtful) return [guessedAt(doubtful, "counted")];
    const unused = possible.find(counts);
    if (!unused) return [{ ...lack, doubt: passedOver(code) ?? unseenOperator(code) }];
    const fault = `makes ${unused.from.name} recursive, but the solution never calls it.`;
    const doubt = "is recursive, and was not counted, since no call of it was found.";
    return [{ place: placeOf(unused.use), fault, doubt }];
  }

  if (wanted === true) {
    const fault = "There is no recursion: no function calls itself, directly or through others.";
    return findingsAmong(() => true, { fault });
  }
  return wanted.flatMap((name) => {
    const routines = routinesCalled(name, code);
    const [first] = routines;
    if (!first) return missingFunctions([name], code);
    const helpers = calledFrom(routines, calls);
    const fault = `defines ${first.name}, which is not recursive, and calls no function that is.`;
    return findingsAmong(({ from }) => helpers.has(from), { place: placeOf(first), fault });
  });
}
