export const KIB = 1024;
export const MIB = 1024 * KIB;

const rounded = (value: number): string => String(Number(value.toFixed(2)));

export const showTime = (ms: number): string =>
  ms < 1000 ? `${Math.round(ms)} ms` : `${rounded(ms / 1000)} s`;

export function showSize(bytes: number): string {
  if (bytes < KIB) return `${bytes} bytes`;
  return bytes < MIB ? `${rounded(bytes / KIB)} KiB` : `${Number((bytes / MIB).toFixed(1))} MiB`;
}
