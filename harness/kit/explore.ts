import { clamp, type Range, rangeKey, simplest } from "./choices.ts";
import { createRandom, type DrawKind, type Random } from "./random.ts";

type Habit = (range: Range) => number;
type HabitName = "any" | "edges" | "small" | "one" | "few" | "runs";

const FOR_CHANCES: HabitName[] = ["any", "one", "runs"];
const FOR_NUMBERS: HabitName[] = ["edges", "edges", "small", "one", "few", "runs"];
const EDGE_STEPS = [0, 0, 0, 1];

/** Uniform draws hardly ever give a long run, a bound or a collision. These do. Each can still give any value. */
function habitsOf(random: Random, size: number): Record<HabitName, () => Habit> {
  const any: Habit = ({ min, max }) => random.int(min, max);
  const edge: Habit = (range) => {
    const step = random.pick(EDGE_STEPS);
    return clamp(
      random.pick([range.min + step, range.max - step, range.max - step, random.int(-1, 1)]),
      range,
    );
  };
  const mostly =
    (habit: Habit, share: number): Habit =>
    (range) =>
      (random.bool(share) ? habit : any)(range);
  const few = (count: number, share: number): Habit => {
    const values: number[] = [];
    return mostly((range) => {
      while (values.length < count) values.push(mostly(edge, 0.5)(range));
      return random.pick(values);
    }, share);
  };
  return {
    any: () => any,
    edges: () => mostly(edge, 0.7),
    small: () =>
      mostly(
        (range) => clamp(simplest(range) + random.int(range.min < 0 ? -size : 0, size), range),
        0.99,
      ),
    one: () => few(1, 0.995),
    few: () => few(random.int(2, 3), 0.95),
    runs: () => {
      let last: number | undefined;
      const stay = random.pick([0.7, 0.9, 0.98]);
      return (range) => {
        if (last === undefined || !random.bool(stay)) last = mostly(edge, 0.3)(range);
        return last;
      };
    },
  };
}

/**
 * Fresh choices for one input. Lengths pass their minimum by at most `size`. Each range keeps one habit throughout the
 * input, and another in the next, as in swarm testing.
 */
export function explorer(seed: string, size: number): (range: Range, kind: DrawKind) => number {
  const random = createRandom(seed);
  const known = habitsOf(random, size);
  const unusualShare = random.pick([0, 0.3, 0.6, 0.9]);
  const choose = ({ min, max }: Range, kind: DrawKind): Habit => {
    // A wide range may be a count, and would make the first inputs large.
    const isHeldSmall = kind === "value" && size < 4 && max - min > 100;
    const unusual = kind === "uniform" ? FOR_CHANCES : FOR_NUMBERS;
    const name = isHeldSmall ? "small" : random.bool(unusualShare) ? random.pick(unusual) : "any";
    return known[name]();
  };
  const habits = new Map<string, Habit>();
  return ({ min, max }, kind) => {
    const range = { min, max: kind === "size" ? Math.min(max, min + size) : max };
    const key = `${kind} ${rangeKey(range)}`;
    const habit = habits.get(key) ?? choose(range, kind);
    habits.set(key, habit);
    return habit(range);
  };
}
