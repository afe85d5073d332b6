import { createHash } from "node:crypto";
import { readChunks } from "./chunks.ts";

const HEX_DIGITS = 40;

export const hashBytes = (bytes: Uint8Array | string): string =>
  createHash("sha256").update(bytes).digest("hex").slice(0, HEX_DIGITS);

/** A key for plain data. */
export const hashOf = (...parts: unknown[]): string => hashBytes(JSON.stringify(parts));

export function hashFile(path: string): string {
  const hash = createHash("sha256");
  for (const chunk of readChunks(path)) hash.update(chunk);
  return hash.digest("hex").slice(0, HEX_DIGITS);
}
