import { stemOf, withRealEnding } from "../../programs/names.ts";
import { documentKindByName } from "../documents.ts";
import type { Item } from "../types.ts";
import { claimFolder, isSourceItem, studentFolders } from "./folders.ts";
import type { Layout, LayoutContext } from "./layout.ts";

/** The student and the problem in s01_sum.py or sum-s01.py; in s01.py, the student alone. */
export function ownerOf(
  { name }: Item,
  { names, endings }: LayoutContext,
): { id: string; problem?: string } {
  const stem = stemOf(withRealEnding(name, endings)).replace(/ ?\(\d+\)$/, "");
  const cuts = [...stem.matchAll(/[ _.-]+/g)].map(({ 0: gap, index }) => ({
    before: stem.slice(0, index),
    after: stem.slice(index + gap.length),
  }));
  // The longest problem name comes first. A number after a name is more likely part of an id.
  const readings = [
    ...cuts
      .filter(({ after }) => !/^\d+$/.test(after))
      .map(({ before, after }) => ({ id: before, problem: after })),
    ...cuts.toReversed().map(({ before, after }) => ({ id: after, problem: before })),
  ];
  return readings.find(({ id, problem }) => id && names.named(problem).length > 0) ?? { id: stem };
}

/** A file for each student: s01.py where there is one problem, s01_sum.py where there are more. */
export const flat: Layout = {
  recognises(items, context) {
    const owners = items
      .filter((item) => isSourceItem(item, context))
      .map((item) => ownerOf(item, context));
    if (owners.length <= studentFolders(items, context).length) return false;
    if (context.problems.length === 1) return true;
    const problems = owners.flatMap(({ problem }) => (problem ? context.names.named(problem) : []));
    return new Set(problems).size < problems.length;
  },
  open: (_items, context) => (item) => {
    const isWork =
      isSourceItem(item, context) || (item.kind === "file" && documentKindByName(item.name));
    if (!isWork) return claimFolder(item);
    return [{ student: { id: ownerOf(item, context).id }, name: item.name }];
  },
};
