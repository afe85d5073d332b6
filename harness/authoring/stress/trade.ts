import { type Draw, rangeKey, simplest } from "../../kit/choices.ts";
import { createRandom } from "../../kit/random.ts";
import type { Shrinking } from "./progress.ts";
import { sequencesOf } from "./sequences.ts";
import { drawsOf, type Edits, setTo } from "./tree.ts";

/** Most trades give no shorter input, and so cost no try. */
const MOST_TRADES = 250;
/** Among more draws than this, a change at random is hopeless. */
const MOST_DRAWS = 200;

const outwards = (draws: Draw[]): Edits =>
  draws.flatMap((draw) => setTo([draw], draw.value < 0 ? draw.min : draw.max));

function lowerings(draw: Draw): Edits[] {
  const goal = simplest(draw);
  const distance = draw.value - goal;
  const targets =
    draw.kind === "uniform" ? [0] : [0, Math.trunc(distance / 2), distance - Math.sign(distance)];
  return distance === 0 ? [] : [...new Set(targets)].map((target) => setTo([draw], goal + target));
}

/**
 * Gives something up and changes other values to make up for it, where neither would do alone: as when fewer, larger
 * numbers reach the same sum.
 */
export async function trade(shrinking: Shrinking): Promise<void> {
  const draws = drawsOf(shrinking.choices).filter(({ min, max }) => min < max);
  if (draws.length > MOST_DRAWS) return;
  const removals = sequencesOf(shrinking.choices)
    .filter(({ length, min }) => length > min)
    .flatMap(({ length, without }) =>
      Array.from({ length }, (_, index) => without((at) => at === index)),
    );
  const losses = [...removals, ...draws.flatMap(lowerings)];

  const random = createRandom("trade");
  const numbers = draws.filter(({ kind }) => kind !== "uniform");
  const alike = (one: Draw): Draw[] => numbers.filter((draw) => rangeKey(draw) === rangeKey(one));
  const together = numbers
    .filter((one) => alike(one)[0] === one)
    .map((one) => outwards(alike(one)));
  const apart = numbers.flatMap((one) => {
    const other = random.pick(alike(one)).value;
    const equal = alike(one).filter(({ value }) => value === one.value);
    const targets = new Set([one.max, simplest(one), Math.min(one.max, one.value + 1)]);
    targets.delete(one.value);
    return [
      ...[...targets].map((target) => setTo([one], target)),
      ...(other === one.value ? [] : [setTo(equal, other)]),
    ];
  });

  const withLosses = (amends: Edits[]): Edits[][] => {
    const some = random.shuffle(amends).slice(0, MOST_TRADES);
    return random.shuffle(some.flatMap((amend) => losses.map((loss) => [amend, loss])));
  };
  const trades = [...withLosses(together).slice(0, MOST_TRADES / 2), ...withLosses(apart)].slice(
    0,
    MOST_TRADES,
  );
  await shrinking.first(trades, (both) => both.flatMap((edits) => [...edits]));
}
