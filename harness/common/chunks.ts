import { closeSync, fstatSync, openSync, readSync } from "node:fs";

const CHUNK_BYTES = 256 * 1024;

/** A file in pieces, up to `end`. They share a buffer, so each is valid only until the next. */
export function* readChunks(path: string, end = Number.POSITIVE_INFINITY): Generator<Buffer> {
  const file = openSync(path, "r");
  try {
    const last = Math.min(end, fstatSync(file).size);
    const buffer = Buffer.allocUnsafe(Math.min(CHUNK_BYTES, last));
    for (let offset = 0; offset < last; ) {
      const length = readSync(file, buffer, 0, Math.min(buffer.length, last - offset), offset);
      if (length === 0) return;
      offset += length;
      yield buffer.subarray(0, length);
    }
  } finally {
    closeSync(file);
  }
}

export function readRange(path: string, start: number, length: number): Buffer {
  const file = openSync(path, "r");
  try {
    const buffer = Buffer.allocUnsafe(length);
    return buffer.subarray(0, readSync(file, buffer, 0, length, start));
  } finally {
    closeSync(file);
  }
}
