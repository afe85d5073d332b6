import { type Choices, type Draw, isDraw, isList, type List, rangeKey } from "../../kit/choices.ts";
import { type Edits, scopesOf, setTo } from "./choice-tree.ts";

/** Items that can be removed one by one, however the generator drew them. */
export interface Sequence {
  length: number;
  min: number;
  without(isGone: (index: number) => boolean): Edits;
}

const removalFrom = (list: List, isGone: (index: number) => boolean): [List, List] => [
  list,
  { ...list, items: list.items.filter((_, index) => !isGone(index)) },
];

const ofList = (list: List): Sequence => ({
  length: list.items.length,
  min: list.min,
  without: (isGone) => [removalFrom(list, isGone)],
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
  const ofThatLength = lists.filter(
    ({ max, items }) => max === count.value && items.length === max,
  );
  return ofThatLength.length > 0
    ? [countedBy(count, (isGone) => ofThatLength.map((list) => removalFrom(list, isGone)))]
    : [];
}

const MOST_DRAWS_PER_ROW = 3;
const MOST_DRAWS_BEFORE_LOOP = 2;

const repeatsRanges = (body: Draw[], width: number): boolean =>
  body.every((draw, index) => rangeKey(draw) === rangeKey(body[index % width] ?? draw));

const ofRows = (count: Draw, body: Draw[], width: number): Sequence =>
  countedBy(count, (isGone) =>
    body.filter((_, index) => isGone(Math.floor(index / width))).map((draw) => [draw, undefined]),
  );

/** A count, then a loop that draws over the same few ranges so often. A wrong guess is harmless. */
function ofLoop(count: Draw, laterDraws: Draw[]): Sequence[] {
  for (let start = 0; start <= MOST_DRAWS_BEFORE_LOOP; start++) {
    for (let width = MOST_DRAWS_PER_ROW; width >= 1; width--) {
      const end = start + count.value * width;
      if (end > laterDraws.length) continue;
      const body = laterDraws.slice(start, end);
      if (repeatsRanges(body, width)) return [ofRows(count, body, width)];
    }
  }
  return [];
}

/** Counts come early in their scope. Looking further would take quadratic time over a long loop. */
const MOST_COUNTS = 8;

const mayBeCount = ({ kind, value, min }: Draw): boolean =>
  kind !== "uniform" && value > 1 && value !== min;

export function sequencesOf(choices: Choices): Sequence[] {
  return scopesOf(choices).flatMap((scope) => {
    const draws = scope.filter(isDraw);
    const counted = draws.slice(0, MOST_COUNTS).flatMap((count, index) => {
      if (!mayBeCount(count)) return [];
      const fixedLists = ofFixedLists(count, scopesOf(scope).flat().filter(isList));
      return fixedLists.length > 0 ? fixedLists : ofLoop(count, draws.slice(index + 1));
    });
    return [...counted, ...scope.filter(isList).map(ofList)];
  });
}
