const LONGEST_NUMBER = 24;

const padNumbers = (text: string): string =>
  text.toLowerCase().replace(/\d+/g, (digits) => digits.padStart(LONGEST_NUMBER, "0"));

export function byCodeUnits(a: string, b: string): number {
  if (a === b) return 0;
  return a < b ? -1 : 1;
}

/** 2 before 10, and the same in every locale, since the order of cases decides a verdict. */
export const naturally = (a: string, b: string): number =>
  byCodeUnits(padNumbers(a), padNumbers(b)) || byCodeUnits(a, b);
