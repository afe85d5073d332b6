// Which of a program's functions can run. It goes by names, so it errs towards "can".
import { groupBy } from "../../common/lists.ts";
import { nameKey } from "../../programs/names.ts";
import { nameOf, type Routine, type Site, type Use } from "../../syntax/usage/usage.ts";
import type { Code } from "./code.ts";
import { isCompiled } from "./resolve/program-index.ts";

export interface Reach {
  /** Whether some case may run this code. */
  isReached(site: Site): boolean;
  /** Whether only the student's own main runs it, in a problem that never starts that. */
  isOwnTest(site: Site): boolean;
}

const isInMainBlock = ({ scope, position }: Site): boolean =>
  scope.file.mainBlocks.some(({ start, end }) => position >= start && position < end);

const isMain = ({ name, scope }: Routine): boolean =>
  name === "main" && isCompiled(scope.file.dialect);

export function reachOf(code: Code): Reach {
  const { calledNames, isRunWhole } = code.handIn;
  const routines = code.files.flatMap((file) => file.routines);
  const uses = code.files.flatMap((file) => file.uses).filter(({ role }) => role !== "changed");
  const usesByRoutine = groupBy(uses, ({ scope }) => scope.routine);
  const routinesByName = groupBy(routines, ({ name }) => name);
  const callbacks = groupBy(
    routines.filter(({ isHandedOn }) => isHandedOn),
    ({ scope }) => scope.routine,
  );

  function mentionedBy(use: Use): Routine[] {
    const { routines: resolved, foreign, guess } = code.targetOf(use);
    const isSettled = use.role === "called" && !guess && resolved.length + foreign.length > 0;
    return isSettled
      ? resolved
      : [...resolved, ...(routinesByName.get(nameOf(use.expression) ?? "") ?? [])];
  }

  function reachedFrom(roots: Routine[], rootUses: Use[]): Set<Routine> {
    const reached = new Set([...roots, ...rootUses.flatMap(mentionedBy)]);
    for (const routine of reached) {
      for (const next of (usesByRoutine.get(routine) ?? []).flatMap(mentionedBy)) reached.add(next);
      for (const callback of callbacks.get(routine) ?? []) reached.add(callback);
    }
    return reached;
  }

  const topUses = usesByRoutine.get(undefined) ?? [];
  const asked = routines.filter((routine) => calledNames.has(nameKey(routine.name)));
  const implicit = routines.filter((routine) => routine.isCalledImplicitly);
  const topCallbacks = callbacks.get(undefined) ?? [];
  const importUses = topUses.filter((use) => !isInMainBlock(use));
  const withoutMain = reachedFrom([...asked, ...implicit, ...topCallbacks], importUses);
  const withMain = reachedFrom([...withoutMain, ...routines.filter(isMain)], topUses);

  const hasStart = routines.some(isMain) || topUses.some(({ role }) => role === "called");
  if (asked.length === 0 && !(isRunWhole && hasStart)) {
    // Nothing tells how it is started.
    return { isReached: () => true, isOwnTest: () => false };
  }
  const isOwnTest = (site: Site): boolean => {
    const { routine } = site.scope;
    if (isRunWhole) return false;
    return routine ? withMain.has(routine) && !withoutMain.has(routine) : isInMainBlock(site);
  };
  const isReached = (site: Site): boolean =>
    !isOwnTest(site) && (!site.scope.routine || withMain.has(site.scope.routine));
  return { isReached, isOwnTest };
}
