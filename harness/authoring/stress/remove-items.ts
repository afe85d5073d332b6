import type { Shrinking } from "./progress.ts";
import { type Sequence, sequencesOf } from "./sequences.ts";
import type { Edits } from "./tree.ts";

/** Outer sequences come first, and a later round reaches the rest once those are shorter. */
const MOST_SEQUENCES = 40;
const LONGEST_FOR_PAIRS = 8;

/** Visits sequences by position, since every success makes new ones. */
async function eachSequence(
  shrinking: Shrinking,
  visit: (current: () => Sequence | undefined) => Promise<void>,
): Promise<void> {
  for (
    let index = 0;
    index < Math.min(MOST_SEQUENCES, sequencesOf(shrinking.choices).length);
    index++
  ) {
    await visit(() => {
      const sequence = sequencesOf(shrinking.choices)[index];
      return sequence && sequence.length > sequence.min ? sequence : undefined;
    });
  }
}

/** Keeps the shortest start, then the shortest end, that still fails: a few tries however long the sequence is. */
export const trimEnds = (shrinking: Shrinking): Promise<void> =>
  eachSequence(shrinking, async (current) => {
    for (const side of ["start", "end"]) {
      const sequence = current();
      if (!sequence) return;
      const { length, min, without } = sequence;
      const keep = (count: number): Edits =>
        without((at) => (side === "start" ? at >= count : at < length - count));
      const fewest = Math.max(min, 1);
      if ((await shrinking.first(new Set([min, fewest]), keep)) !== undefined) continue;
      await shrinking.bisect(fewest, length, keep);
    }
  });

/** Removes halves, then quarters, and so on down to single items. */
export const removeChunks = (shrinking: Shrinking): Promise<void> =>
  eachSequence(shrinking, async (current) => {
    for (const width of widthsFor(current()?.length ?? 0)) {
      for (let end = current()?.length ?? 0; end > 0; ) {
        const sequence = current();
        if (!sequence) return;
        const ends: number[] = [];
        for (let at = Math.min(end, sequence.length); at >= width; at -= width) ends.push(at);
        const removed = await shrinking.first(ends, (stop) =>
          sequence.without((at) => at >= stop - width && at < stop),
        );
        end = removed === undefined ? 0 : removed - width;
      }
    }
  });

/** Removes two items that cancel out, as a push and its pop do, from a short sequence. */
export const removePairs = (shrinking: Shrinking): Promise<void> =>
  eachSequence(shrinking, async (current) => {
    const sequence = current();
    if (!sequence || sequence.length > LONGEST_FOR_PAIRS) return;
    const indices = Array.from({ length: sequence.length }, (_, index) => index);
    const pairs = indices.flatMap((one) => indices.slice(one + 1).map((other) => [one, other]));
    await shrinking.first(pairs, (pair) => sequence.without((at) => pair.includes(at)));
  });

function widthsFor(length: number): number[] {
  const widths = [];
  for (let width = 1; width === 1 || width < length; width *= 2) widths.unshift(width);
  return widths;
}
