import { clamp, type Range, rangeKey, simplest } from "./choices.ts";
import { createRandom, type DrawKind, type Random } from "./random.ts";

/** A way to draw values from a range. */
type Habit = (range: Range) => number;

/** How often each habit keeps to its rule. Otherwise it draws any value, so none is ruled out. */
const STRICTNESS = { edges: 0.7, small: 0.99, oneValue: 0.995, fewValues: 0.95 };
/** How often a value that a habit is going to repeat is an edge of the range. */
const EDGE_CHANCE = { amongFew: 0.5, inStreak: 0.3 };
const DISTANCES_FROM_EDGE = [0, 0, 0, 1];
const CHANCES_THAT_STREAK_GOES_ON = [0.7, 0.9, 0.98];
/** Of the ranges in one input, the share that gets another habit than "any". */
const UNUSUAL_SHARES = [0, 0.3, 0.6, 0.9];

type HabitName = "any" | "edges" | "small" | "oneValue" | "fewValues" | "streaks";

const FOR_CHANCES: HabitName[] = ["any", "oneValue", "streaks"];
const FOR_NUMBERS: HabitName[] = ["edges", "edges", "small", "oneValue", "fewValues", "streaks"];

/** A wide range may be a count, which would make the first inputs large, so it starts small. */
const WIDE_RANGE = 100;
const FIRST_SIZE_WITH_WIDE_VALUES = 4;

/** Uniform draws hardly ever give a long streak, a bound or a collision. These habits do. */
function habitMakers(random: Random, size: number): Record<HabitName, () => Habit> {
  const any: Habit = ({ min, max }) => random.int(min, max);
  const edge: Habit = (range) => {
    const distance = random.pick(DISTANCES_FROM_EDGE);
    const nearMax = range.max - distance;
    return clamp(random.pick([range.min + distance, nearMax, nearMax, random.int(-1, 1)]), range);
  };
  const small: Habit = (range) =>
    clamp(simplest(range) + random.int(range.min < 0 ? -size : 0, size), range);

  function mostly(habit: Habit, strictness: number): Habit {
    return (range) => (random.bool(strictness) ? habit(range) : any(range));
  }
  function amongFew(count: number): Habit {
    const values: number[] = [];
    return (range) => {
      while (values.length < count) values.push(mostly(edge, EDGE_CHANCE.amongFew)(range));
      return random.pick(values);
    };
  }
  function inStreaks(): Habit {
    const chanceToGoOn = random.pick(CHANCES_THAT_STREAK_GOES_ON);
    let last: number | undefined;
    return (range) => {
      if (last === undefined || !random.bool(chanceToGoOn))
        last = mostly(edge, EDGE_CHANCE.inStreak)(range);
      return last;
    };
  }

  return {
    any: () => any,
    edges: () => mostly(edge, STRICTNESS.edges),
    small: () => mostly(small, STRICTNESS.small),
    oneValue: () => mostly(amongFew(1), STRICTNESS.oneValue),
    fewValues: () => mostly(amongFew(random.int(2, 3)), STRICTNESS.fewValues),
    streaks: inStreaks,
  };
}

/**
 * Fresh choices for one input. Lengths pass their minimum by at most `size`. Each range keeps one
 * habit throughout the input, and has another in the next, as in swarm testing.
 */
export function explorer(seed: string, size: number): (range: Range, kind: DrawKind) => number {
  const random = createRandom(seed);
  const makers = habitMakers(random, size);
  const unusualShare = random.pick(UNUSUAL_SHARES);
  const chooseHabit = ({ min, max }: Range, kind: DrawKind): HabitName => {
    const isWideValue = kind === "value" && max - min > WIDE_RANGE;
    if (isWideValue && size < FIRST_SIZE_WITH_WIDE_VALUES) return "small";
    if (!random.bool(unusualShare)) return "any";
    return random.pick(kind === "uniform" ? FOR_CHANCES : FOR_NUMBERS);
  };
  const habits = new Map<string, Habit>();
  return ({ min, max }, kind) => {
    const range = { min, max: kind === "size" ? Math.min(max, min + size) : max };
    const key = `${kind} ${rangeKey(range)}`;
    const habit = habits.get(key) ?? makers[chooseHabit(range, kind)]();
    habits.set(key, habit);
    return habit(range);
  };
}
