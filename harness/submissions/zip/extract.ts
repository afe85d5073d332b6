import { createWriteStream, readSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { pipeline } from "node:stream/promises";
import zlib from "node:zlib";
import type { Entry } from "yauzl";
import { temporaryBeside } from "../../common/files.ts";
import { MIB } from "../../common/units.ts";
import type { OpenZip } from "./reader.ts";

/** What is kept of an entry: yauzl's own object is several times the size. */
export type Packed = Pick<
  Entry,
  | "compressedSize"
  | "uncompressedSize"
  | "compressionMethod"
  | "crc32"
  | "relativeOffsetOfLocalHeader"
>;

const DEFLATED = 8;
const IN_MEMORY_BYTES = 4 * MIB;

// Before Node 20.15 there is no zlib.crc32, and only the size and the deflate stream are checked.
const crc32: typeof zlib.crc32 | undefined = zlib.crc32;

function checkIntact(entry: Packed, size: number, sum: number | undefined): void {
  if (size !== entry.uncompressedSize || (sum ?? entry.crc32) !== entry.crc32)
    throw new Error("wrong checksum");
}

function unpackAtOnce({ descriptor }: OpenZip, entry: Packed, start: number, target: string): void {
  const packed = Buffer.alloc(entry.compressedSize);
  readSync(descriptor, packed, 0, packed.length, start);
  const isDeflated = entry.compressionMethod === DEFLATED && packed.length > 0;
  const bytes = isDeflated
    ? zlib.inflateRawSync(packed, { maxOutputLength: entry.uncompressedSize + 1 })
    : packed;
  checkIntact(entry, bytes.length, crc32?.(bytes));
  writeFileSync(target, bytes);
}

async function unpackInPieces(
  { zip }: OpenZip,
  entry: Packed,
  start: number,
  target: string,
): Promise<void> {
  const { compressedSize, uncompressedSize, compressionMethod } = entry;
  // yauzl ends the stream with an error as soon as it is longer than the entry claims.
  const stream = await new Promise<NodeJS.ReadableStream>((resolve, reject) => {
    const isDeflated = compressionMethod === DEFLATED;
    zip.openReadStreamLowLevel(
      start,
      compressedSize,
      0,
      compressedSize,
      isDeflated,
      uncompressedSize,
      (error, opened) => (error ? reject(error) : resolve(opened)),
    );
  });
  async function* checked(pieces: AsyncIterable<string | Buffer>): AsyncGenerator<string | Buffer> {
    let size = 0;
    let sum: number | undefined;
    for await (const piece of pieces) {
      size += piece.length;
      sum = crc32?.(piece, sum);
      yield piece;
    }
    checkIntact(entry, size, sum);
  }
  await pipeline(stream, checked, createWriteStream(target));
}

/** Never writes more than the entry declares, and leaves a file at `target` only if it is whole. */
export async function extract(source: OpenZip, entry: Packed, target: string): Promise<void> {
  const { fileDataStart } = await source.zip.readLocalFileHeaderPromise(entry as Entry, {
    minimal: true,
  });
  const isSmall = Math.max(entry.compressedSize, entry.uncompressedSize) <= IN_MEMORY_BYTES;
  const temporary = temporaryBeside(target);
  try {
    await (isSmall ? unpackAtOnce : unpackInPieces)(source, entry, fileDataStart, temporary);
    renameSync(temporary, target);
  } catch (error) {
    rmSync(temporary, { force: true });
    throw error;
  }
}
