export const KIB = 1024;
export const MIB = 1024 * KIB;

const SECOND_MS = 1000;

/** Without zeros at the end. */
const rounded = (value: number, decimals: number): number => Number(value.toFixed(decimals));

export const showTime = (ms: number): string =>
  ms < SECOND_MS ? `${Math.round(ms)} ms` : `${rounded(ms / SECOND_MS, 2)} s`;

export function showSize(bytes: number): string {
  if (bytes < KIB) return `${bytes} bytes`;
  return bytes < MIB ? `${rounded(bytes / KIB, 2)} KiB` : `${rounded(bytes / MIB, 1)} MiB`;
}
