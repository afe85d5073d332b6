// Blobs are found by their shape, so the cache and the workers need not know any kind of case.
import type { Blob } from "./ready.ts";

const isBlob = (value: Partial<Blob>): value is Blob =>
  typeof value.hash === "string" && typeof value.bytes === "number";

/** Every blob in plain data, however deep. */
export function blobsIn(data: unknown): Blob[] {
  if (typeof data !== "object" || data === null) return [];
  return isBlob(data) ? [data] : Object.values(data).flatMap(blobsIn);
}

/** A copy of plain data, with each blob replaced. */
export function replaceBlobs<T>(data: T, replace: (blob: Blob) => Blob): T {
  if (typeof data !== "object" || data === null) return data;
  if (isBlob(data)) return replace(data) as T;
  if (Array.isArray(data)) return data.map((item) => replaceBlobs(item, replace)) as T;
  const entries = Object.entries(data).map(([key, value]) => [key, replaceBlobs(value, replace)]);
  return Object.fromEntries(entries);
}

/** The same on every machine. */
export const withoutPaths = <T>(data: T): T =>
  replaceBlobs(data, (blob) => ({ ...blob, path: "" }));
