import { seededUniform } from "./seeded.ts";

/**
 * Seeded random choices. Bounds are inclusive. `stress` shrinks numbers towards 0, and picks
 * towards the first item.
 */
export interface Random {
  int(min: number, max: number): number;
  /** A count or a length: as `int`, but `stress` starts with small ones. */
  size(min: number, max: number): number;
  float(min: number, max: number): number;
  bool(probability?: number): boolean;
  pick<T>(items: ArrayLike<T>): T;
  /** Prefer this to a loop over a drawn count: `stress` can then remove single items. */
  array<T>(minLength: number, maxLength: number, item: (index: number) => T): T[];
  string(minLength: number, maxLength: number, alphabet: string): string;
  /** A shuffled copy. */
  shuffle<T>(items: readonly T[]): T[];
}

/** What an integer is for: "uniform" ones stand for a chance, so only their ends mean anything. */
export type DrawKind = "value" | "size" | "uniform";

/** Where a Random gets its integers. `stress` records and replays them. */
export interface ChoiceSource {
  draw(min: number, max: number, kind: DrawKind): number;
  /** Draws a length, and makes that many items. */
  list<T>(min: number, max: number, item: (index: number) => T): T[];
}

/** A fraction is drawn as an integer, out of so many steps. */
const STEPS = 2 ** 32;

function checkRange(min: number, max: number): void {
  if (!Number.isSafeInteger(min) || !Number.isSafeInteger(max) || min > max) {
    throw new RangeError(`cannot draw an integer from ${min} to ${max}`);
  }
}

export function randomFrom(source: ChoiceSource): Random {
  const draw: ChoiceSource["draw"] = (min, max, kind) => {
    checkRange(min, max);
    return source.draw(min, max, kind);
  };
  const pick = <T>(items: ArrayLike<T>): T => {
    if (items.length === 0) throw new RangeError("cannot pick from an empty list");
    return items[draw(0, items.length - 1, "value")] as T;
  };
  const array: Random["array"] = (min, max, item) => {
    if (typeof item !== "function") throw new TypeError("array takes (minLength, maxLength, item)");
    checkRange(min, max);
    if (min < 0) throw new RangeError(`cannot make a list of ${min} items`);
    return source.list(min, max, item);
  };
  return {
    int: (min, max) => draw(min, max, "value"),
    size: (min, max) => draw(min, max, "size"),
    float: (min, max) => Math.min(max, min + ((max - min) * draw(0, STEPS, "value")) / STEPS),
    bool: (probability = 0.5) => draw(0, STEPS - 1, "uniform") >= STEPS * (1 - probability),
    pick,
    array,
    string(min, max, alphabet) {
      const characters = [...alphabet];
      return array(min, max, () => pick(characters)).join("");
    },
    shuffle<T>(items: readonly T[]): T[] {
      const copy = [...items];
      for (let index = 0; index < copy.length - 1; index++) {
        const other = draw(index, copy.length - 1, "value");
        [copy[index], copy[other]] = [copy[other] as T, copy[index] as T];
      }
      return copy;
    },
  };
}

export function createRandom(seed: string | number): Random {
  const uniform = seededUniform(seed);
  const draw = (min: number, max: number): number => min + Math.floor(uniform() * (max - min + 1));
  return randomFrom({
    draw,
    list: (min, max, item) => Array.from({ length: draw(min, max) }, (_, index) => item(index)),
  });
}
