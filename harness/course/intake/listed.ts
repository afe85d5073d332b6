const shownItems = 10;

/** A list for a message, cut short when it is long. */
export const listed = (items: string[], separator = ", "): string =>
  items.slice(0, shownItems).join(separator) +
  (items.length > shownItems ? ` and ${items.length - shownItems} more` : "");
