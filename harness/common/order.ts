const padNumbers = (text: string): string =>
  text.toLowerCase().replace(/\d+/g, (digits) => digits.padStart(24, "0"));

export const byCodeUnits = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);

/** 2 before 10, and the same in every locale, since the order of cases decides a verdict. */
export const naturally = (a: string, b: string): number =>
  byCodeUnits(padNumbers(a), padNumbers(b)) || byCodeUnits(a, b);
