/** Two decimals at most. The nudge keeps 1.005 from rounding down because of its binary form. */
export const roundScore = (score: number): number =>
  Math.round(score * 100 * (1 + Number.EPSILON)) / 100;
