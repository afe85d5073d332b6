import { type Draw, rangeKey, simplest } from "../../kit/choices.ts";
import type { Shrinking } from "./progress.ts";
import { drawsOf, setTo } from "./tree.ts";

const MOST_GROUPS = 150;
/** A range this small is most likely a pick, in which a later item may well give shorter text. */
const WIDEST_PICK = 12;

const between = (min: number, max: number): number[] =>
  Array.from({ length: max - min + 1 }, (_, at) => min + at);

/** Gives all the draws one value, as simple as it can be. */
async function lower(shrinking: Shrinking, draws: Draw[]): Promise<void> {
  const [first] = draws;
  if (!first) return;
  const { min, max, kind, value } = first;
  const to = (target: number) => setTo(draws, target);
  const attempt = async (targets: number[]): Promise<boolean> => {
    const changes = targets.filter(
      (each) => each >= min && each <= max && draws.some((draw) => draw.value !== each),
    );
    return (await shrinking.first(new Set(changes), to)) !== undefined;
  };
  const goal = simplest(first);
  if (kind === "uniform") await attempt([min, max]);
  else if (max - min < WIDEST_PICK) await attempt(between(min, max));
  else if (draws.some((draw) => draw.value !== value)) await attempt([goal, goal + 1]);
  else if (value !== goal) {
    const step = Math.sign(value - goal);
    if (await attempt([goal, goal + 1, goal + step, goal + 2 * step])) return;
    await shrinking.bisect(goal, value, to);
  }
}

function lowering(keyOf: (draw: Draw, index: number) => string | number, leastMembers: number) {
  return async (shrinking: Shrinking): Promise<void> => {
    const groups = (): Draw[][] => {
      const byKey = new Map<string | number, Draw[]>();
      for (const [index, draw] of drawsOf(shrinking.choices).entries()) {
        const key = keyOf(draw, index);
        const group = byKey.get(key) ?? [];
        group.push(draw);
        byKey.set(key, group);
      }
      return [...byKey.values()].filter((group) => group.length >= leastMembers);
    };
    for (let [index, known] = [0, groups()]; index < Math.min(known.length, MOST_GROUPS); index++) {
      const before = shrinking.choices;
      await lower(shrinking, known[index] ?? []);
      if (shrinking.choices !== before) known = groups();
    }
  };
}

/** All the draws over one range, in one try. */
export const lowerAlike = lowering(rangeKey, 2);
/** Draws that may have to stay equal, as a name and its uses do. */
export const lowerEqual = lowering((draw) => `${rangeKey(draw)} ${draw.value}`, 2);
export const lowerEach = lowering((_, index) => index, 1);
