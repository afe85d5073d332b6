import { groupBy } from "../../common/lists.ts";
import { type Draw, rangeKey, simplest } from "../../kit/choices.ts";
import { drawsOf, type Edits, setTo } from "./choice-tree.ts";
import type { Shrinking } from "./shrinking.ts";

const MOST_GROUPS = 150;
/** A range this small is most likely a pick, in which a later item may well give shorter text. */
const WIDEST_PICK = 12;

const integersFrom = (min: number, max: number): number[] =>
  Array.from({ length: max - min + 1 }, (_, offset) => min + offset);

/** Gives all the draws one value, as simple as it can be. */
async function lowerTogether(shrinking: Shrinking, draws: Draw[]): Promise<void> {
  const [first] = draws;
  if (!first) return;
  const { min, max, kind, value } = first;
  const setAllTo = (target: number): Edits => setTo(draws, target);
  const differsFrom = (target: number): boolean => draws.some((draw) => draw.value !== target);
  const takeOneOf = async (targets: number[]): Promise<boolean> => {
    const changes = targets.filter((target) => target >= min && target <= max).filter(differsFrom);
    return (await shrinking.takeFirst(new Set(changes), setAllTo)) !== undefined;
  };
  const goal = simplest(first);
  if (kind === "uniform") await takeOneOf([min, max]);
  else if (max - min < WIDEST_PICK) await takeOneOf(integersFrom(min, max));
  else if (differsFrom(value)) await takeOneOf([goal, goal + 1]);
  else if (value !== goal) {
    const step = Math.sign(value - goal);
    if (await takeOneOf([goal, goal + 1, goal + step, goal + 2 * step])) return;
    await shrinking.bisect(goal, value, setAllTo);
  }
}

/** Visits the groups by position, since every success makes new draws. */
async function lowerGroups(
  shrinking: Shrinking,
  groupsOf: (draws: Draw[]) => Draw[][],
): Promise<void> {
  let groups = groupsOf(drawsOf(shrinking.choices));
  for (let index = 0; index < Math.min(groups.length, MOST_GROUPS); index++) {
    const before = shrinking.choices;
    await lowerTogether(shrinking, groups[index] ?? []);
    if (shrinking.choices !== before) groups = groupsOf(drawsOf(shrinking.choices));
  }
}

const groupsOfSeveral = (draws: Draw[], keyOf: (draw: Draw) => string): Draw[][] =>
  [...groupBy(draws, keyOf).values()].filter((group) => group.length > 1);

/** All the draws over one range, in one try. */
export const lowerSameRangeDraws = (shrinking: Shrinking): Promise<void> =>
  lowerGroups(shrinking, (draws) => groupsOfSeveral(draws, rangeKey));

/** Draws that may have to stay equal, as a name and its uses do. */
export const lowerEqualDraws = (shrinking: Shrinking): Promise<void> =>
  lowerGroups(shrinking, (draws) =>
    groupsOfSeveral(draws, (draw) => `${rangeKey(draw)} ${draw.value}`),
  );

export const lowerSingleDraws = (shrinking: Shrinking): Promise<void> =>
  lowerGroups(shrinking, (draws) => draws.map((draw) => [draw]));
