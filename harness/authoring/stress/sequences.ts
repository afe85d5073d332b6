import { type Choices, type Draw, isDraw, isList, type List, rangeKey } from "../../kit/choices.ts";
import { type Edits, scopesOf, setTo } from "./tree.ts";

/** Items that can be removed one by one, however the generator drew them. */
export interface Sequence {
  length: number;
  min: number;
  without(isGone: (index: number) => boolean): Edits;
}

const cut = (list: List, isGone: (index: number) => boolean): [List, List] => [
  list,
  { ...list, items: list.items.filter((_, index) => !isGone(index)) },
];

const ofList = (list: List): Sequence => ({
  length: list.items.length,
  min: list.min,
  without: (isGone) => [cut(list, isGone)],
});

const countedBy = (count: Draw, without: Sequence["without"]): Sequence => ({
  length: count.value,
  min: Math.max(0, count.min),
  without: (isGone) => {
    const kept = Array.from({ length: count.value }).filter((_, index) => !isGone(index));
    return [...setTo([count], kept.length), ...without(isGone)];
  },
});

/** `n = random.size(...)`, then one or more `random.array(n, n, ...)`. */
function ofFixedLists(count: Draw, lists: List[]): Sequence[] {
  const tied = lists.filter(({ max, items }) => max === count.value && items.length === max);
  return tied.length > 0
    ? [countedBy(count, (isGone) => tied.map((list) => cut(list, isGone)))]
    : [];
}

const WIDEST_ROW = 3;
const MOST_BETWEEN = 2;

/** A count, then a loop that draws over the same few ranges that many times. It is a guess, and a wrong one is harmless. */
function ofLoop(count: Draw, draws: Draw[], next: number): Sequence[] {
  for (let first = next; first <= next + MOST_BETWEEN; first++) {
    for (let width = WIDEST_ROW; width >= 1; width--) {
      const end = first + count.value * width;
      if (end > draws.length) continue;
      const body = draws.slice(first, end);
      if (!body.every((draw, index) => rangeKey(draw) === rangeKey(body[index % width] ?? draw)))
        continue;
      return [
        countedBy(count, (isGone) =>
          body
            .filter((_, index) => isGone(Math.floor(index / width)))
            .map((draw) => [draw, undefined]),
        ),
      ];
    }
  }
  return [];
}

/** Counts come early in their scope. Looking further would take quadratic time over a long loop. */
const MOST_COUNTS = 8;

export function sequencesOf(choices: Choices): Sequence[] {
  return scopesOf(choices).flatMap((scope) => {
    const draws = scope.filter(isDraw);
    const counted = draws.slice(0, MOST_COUNTS).flatMap((count, index) => {
      if (count.kind === "uniform" || count.value < 2 || count.value === count.min) return [];
      const tied = ofFixedLists(count, scopesOf(scope).flat().filter(isList));
      return tied.length > 0 ? tied : ofLoop(count, draws, index + 1);
    });
    return [...counted, ...scope.filter(isList).map(ofList)];
  });
}
