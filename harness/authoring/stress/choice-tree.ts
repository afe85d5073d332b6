import {
  type Choice,
  type Choices,
  type Draw,
  isDraw,
  isList,
  simplest,
} from "../../kit/choices.ts";

/** The choices and those of every list item, outermost first: the outer ones decide the most. */
export function scopesOf(choices: Choices): Choices[] {
  const scopes = [choices];
  for (const scope of scopes) {
    for (const list of scope.filter(isList)) for (const item of list.items) scopes.push(item);
  }
  return scopes;
}

export const drawsOf = (choices: Choices): Draw[] => scopesOf(choices).flat().filter(isDraw);

/** What replaces a choice; undefined removes it. */
export type Edits = Iterable<readonly [Choice, Choice | undefined]>;

export function edited(choices: Choices, edits: Edits): Choices {
  const replacements = new Map(edits);
  const rewrite = (scope: Choices): Choices =>
    scope.flatMap((old): Choices => {
      const choice = replacements.has(old) ? replacements.get(old) : old;
      if (!choice) return [];
      return [isList(choice) ? { ...choice, items: choice.items.map(rewrite) } : choice];
    });
  return rewrite(choices);
}

export const setTo = (draws: Draw[], value: number): [Draw, Draw][] =>
  draws.map((draw) => [draw, { ...draw, value }]);

/** For each choice, how far it is from its simplest form. */
const distancesOf = (choices: Choices): number[] =>
  scopesOf(choices)
    .flat()
    .map((choice) =>
      isList(choice) ? choice.items.length : Math.abs(choice.value - simplest(choice)),
    );

/** Fewer choices are simpler. Among as many, the first that differs decides. */
export function areSimpler(choices: Choices, others: Choices): boolean {
  const own = distancesOf(choices);
  const other = distancesOf(others);
  if (own.length !== other.length) return own.length < other.length;
  const index = own.findIndex((distance, at) => distance !== other[at]);
  return (own[index] ?? 0) < (other[index] ?? 0);
}
