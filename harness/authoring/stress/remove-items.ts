import type { Edits } from "./choice-tree.ts";
import { type Sequence, sequencesOf } from "./sequences.ts";
import type { Shrinking } from "./shrinking.ts";

/** Outer sequences come first, and a later round reaches the rest once those are shorter. */
const MOST_SEQUENCES = 40;
const LONGEST_FOR_PAIRS = 8;

/** Gives a sequence as it is now, unless it can lose no more items. */
type CurrentSequence = () => Sequence | undefined;

/** Goes by position, since every success makes new sequences. */
function* shortenableSequences(shrinking: Shrinking): Generator<CurrentSequence> {
  const count = (): number => Math.min(MOST_SEQUENCES, sequencesOf(shrinking.choices).length);
  for (let index = 0; index < count(); index++) {
    yield () => {
      const sequence = sequencesOf(shrinking.choices)[index];
      return sequence && sequence.length > sequence.min ? sequence : undefined;
    };
  }
}

/** Keeps the shortest start, then the shortest end, that still fails. It takes only a few tries. */
export async function trimEnds(shrinking: Shrinking): Promise<void> {
  for (const current of shortenableSequences(shrinking)) {
    for (const keptSide of ["start", "end"]) {
      const sequence = current();
      if (!sequence) break;
      const { length, min, without } = sequence;
      const keep = (count: number): Edits =>
        without((index) => (keptSide === "start" ? index >= count : index < length - count));
      const fewest = Math.max(min, 1);
      const taken = await shrinking.takeFirst(new Set([min, fewest]), keep);
      if (taken === undefined) await shrinking.bisect(fewest, length, keep);
    }
  }
}

/** The powers of two below `length`, the largest first. */
function chunkWidths(length: number): number[] {
  const widths = [1];
  for (let width = 2; width < length; width *= 2) widths.unshift(width);
  return widths;
}

/** Works from the back, so that a removal does not move the chunks that are yet to be tried. */
async function removeChunksOfWidth(
  shrinking: Shrinking,
  current: CurrentSequence,
  width: number,
): Promise<void> {
  let untriedEnd = Number.POSITIVE_INFINITY;
  for (let sequence = current(); sequence; sequence = current()) {
    const { length, without } = sequence;
    const ends: number[] = [];
    for (let end = Math.min(untriedEnd, length); end >= width; end -= width) ends.push(end);
    const removedEnd = await shrinking.takeFirst(ends, (end) =>
      without((index) => index >= end - width && index < end),
    );
    if (removedEnd === undefined) return;
    untriedEnd = removedEnd - width;
  }
}

/** Removes halves, then quarters, and so on down to single items. */
export async function removeChunks(shrinking: Shrinking): Promise<void> {
  for (const current of shortenableSequences(shrinking))
    for (const width of chunkWidths(current()?.length ?? 0))
      await removeChunksOfWidth(shrinking, current, width);
}

/** Removes two items that cancel out, as a push and its pop do, from a short sequence. */
export async function removePairs(shrinking: Shrinking): Promise<void> {
  for (const current of shortenableSequences(shrinking)) {
    const sequence = current();
    if (!sequence || sequence.length > LONGEST_FOR_PAIRS) continue;
    const indices = Array.from({ length: sequence.length }, (_, index) => index);
    const pairs = indices.flatMap((one) => indices.slice(one + 1).map((other) => [one, other]));
    await shrinking.takeFirst(pairs, (pair) => sequence.without((index) => pair.includes(index)));
  }
}
