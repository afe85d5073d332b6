import { closest, distance } from "fastest-levenshtein";

export const counted = (count: number, noun: string): string =>
  `${count} ${noun}${count === 1 ? "" : "s"}`;

const SHORTEST_PREFIX = 3;
/** A name is near another within this many edits, or within one edit for each few characters. */
const NEAR_EDITS = 2;
const CHARACTERS_PER_EDIT = 3;
const SHOWN_CHOICES = 25;

function nearestOf(name: string, known: readonly string[]): string | undefined {
  const wanted = name.toLowerCase();
  const choices = known.map((choice) => choice.toLowerCase());
  const completion = choices.find(
    (choice) => wanted.length >= SHORTEST_PREFIX && choice.startsWith(wanted),
  );
  const nearest = completion ?? closest(wanted, choices);
  const mostEdits = Math.max(NEAR_EDITS, wanted.length / CHARACTERS_PER_EDIT);
  const isNear = nearest.startsWith(wanted) || distance(wanted, nearest) <= mostEdits;
  return isNear ? known[choices.indexOf(nearest)] : undefined;
}

/** The remedy for a name that is not one of `known`: the nearest, or else all of them. */
export function suggest(name: string, known: readonly string[]): string {
  if (known.length === 0) return "Remove it.";
  const nearest = nearestOf(name, known);
  if (nearest !== undefined) return `Did you mean "${nearest}"?`;
  const ending = known.length > SHOWN_CHOICES ? ", …" : ".";
  return `Use one of: ${known.slice(0, SHOWN_CHOICES).join(", ")}${ending}`;
}

const SHOWN_ITEMS = 10;

/** A list for a message, cut short when it is long. */
export const listed = (items: string[], separator = ", "): string =>
  items.slice(0, SHOWN_ITEMS).join(separator) +
  (items.length > SHOWN_ITEMS ? ` and ${items.length - SHOWN_ITEMS} more` : "");
