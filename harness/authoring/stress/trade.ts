import { groupBy } from "../../common/lists.ts";
import { type Choices, type Draw, rangeKey, simplest } from "../../kit/choices.ts";
import { createRandom, type Random } from "../../kit/random.ts";
import { drawsOf, type Edits, setTo } from "./choice-tree.ts";
import { sequencesOf } from "./sequences.ts";
import type { Shrinking } from "./shrinking.ts";

/** Most trades give no shorter input, and so cost no try. */
const MOST_TRADES = 250;
/** Among more draws than this, a change at random is hopeless. */
const MOST_DRAWS = 200;

/** Each way to remove one item. */
function removals(choices: Choices): Edits[] {
  return sequencesOf(choices)
    .filter(({ length, min }) => length > min)
    .flatMap(({ length, without }) =>
      Array.from({ length }, (_, removed) => without((index) => index === removed)),
    );
}

/** To the simplest value, halfway there, and by one. */
function lowerings(draw: Draw): Edits[] {
  const goal = simplest(draw);
  const distance = draw.value - goal;
  if (distance === 0) return [];
  const distances =
    draw.kind === "uniform" ? [0] : [0, Math.trunc(distance / 2), distance - Math.sign(distance)];
  return [...new Set(distances)].map((nearer) => setTo([draw], goal + nearer));
}

const toOuterBounds = (draws: Draw[]): Edits =>
  draws.flatMap((draw) => setTo([draw], draw.value < 0 ? draw.min : draw.max));

/** Other values for one draw, and another draw's value for all that are equal to it. */
function changesOf(draw: Draw, sameRange: Draw[], random: Random): Edits[] {
  const targets = new Set([draw.max, simplest(draw), Math.min(draw.max, draw.value + 1)]);
  targets.delete(draw.value);
  const alone = [...targets].map((target) => setTo([draw], target));
  const otherValue = random.pick(sameRange).value;
  if (otherValue === draw.value) return alone;
  const equal = sameRange.filter(({ value }) => value === draw.value);
  return [...alone, setTo(equal, otherValue)];
}

/**
 * Gives something up and changes other values to make up for it, where neither would do alone: as
 * when fewer, larger numbers reach the same sum.
 */
export async function trade(shrinking: Shrinking): Promise<void> {
  const draws = drawsOf(shrinking.choices).filter(({ min, max }) => min < max);
  if (draws.length > MOST_DRAWS) return;
  const savings = [...removals(shrinking.choices), ...draws.flatMap(lowerings)];

  const random = createRandom("trade");
  const numbers = draws.filter(({ kind }) => kind !== "uniform");
  const byRange = groupBy(numbers, rangeKey);
  const rangeChanges = [...byRange.values()].map(toOuterBounds);
  const singleChanges = numbers.flatMap((draw) =>
    changesOf(draw, byRange.get(rangeKey(draw)) ?? [], random),
  );

  const pairedWithSavings = (changes: Edits[]): Edits[][] => {
    const chosen = random.shuffle(changes).slice(0, MOST_TRADES);
    return random.shuffle(chosen.flatMap((change) => savings.map((saving) => [change, saving])));
  };
  const rangeTrades = pairedWithSavings(rangeChanges).slice(0, MOST_TRADES / 2);
  const trades = [...rangeTrades, ...pairedWithSavings(singleChanges)].slice(0, MOST_TRADES);
  await shrinking.takeFirst(trades, (pair) => pair.flatMap((edits) => [...edits]));
}
