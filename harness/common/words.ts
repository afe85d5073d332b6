import { closest, distance } from "fastest-levenshtein";

export const counted = (count: number, noun: string): string =>
  `${count} ${noun}${count === 1 ? "" : "s"}`;

/** The remedy for a name that is not one of `known`: the nearest, or else all of them. */
export function suggest(name: string, known: readonly string[]): string {
  if (known.length === 0) return "Remove it.";
  const folded = known.map((each) => each.toLowerCase());
  const wanted = name.toLowerCase();
  const nearest =
    folded.find((each) => wanted.length > 2 && each.startsWith(wanted)) ?? closest(wanted, folded);
  const isNear =
    nearest.startsWith(wanted) || distance(wanted, nearest) <= Math.max(2, wanted.length / 3);
  if (isNear) return `Did you mean "${known[folded.indexOf(nearest)]}"?`;
  return `Use one of: ${known.slice(0, 25).join(", ")}${known.length > 25 ? ", …" : "."}`;
}

const SHOWN_ITEMS = 10;

/** A list for a message, cut short when it is long. */
export const listed = (items: string[], separator = ", "): string =>
  items.slice(0, SHOWN_ITEMS).join(separator) +
  (items.length > SHOWN_ITEMS ? ` and ${items.length - SHOWN_ITEMS} more` : "");
