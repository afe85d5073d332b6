import { closeSync, createReadStream, fstatSync, openSync, readSync } from "node:fs";
import { Readable } from "node:stream";
import { fromRandomAccessReaderPromise, RandomAccessReader, type ZipFile } from "yauzl";

/** yauzl makes two small reads an entry, and the thread pool would cost more than the reads do. */
class DirectReader extends RandomAccessReader {
  readonly path: string;
  readonly descriptor: number;

  constructor(path: string) {
    super();
    this.path = path;
    this.descriptor = openSync(path, "r");
  }

  override _readStreamForRange(start: number, end: number): Readable {
    return end > start ? createReadStream(this.path, { start, end: end - 1 }) : Readable.from([]);
  }

  override read(
    buffer: Buffer,
    offset: number,
    length: number,
    position: number,
    callback: (error: Error | null, bytesRead?: number) => void,
  ): void {
    try {
      process.nextTick(callback, null, readSync(this.descriptor, buffer, offset, length, position));
    } catch (error) {
      process.nextTick(callback, error);
    }
  }
}

export interface OpenZip {
  zip: ZipFile;
  descriptor: number;
  close(): void;
}

export async function openZipFile(path: string): Promise<OpenZip> {
  const reader = new DirectReader(path);
  const { descriptor } = reader;
  try {
    const options = { autoClose: false, decodeStrings: false };
    const zip = await fromRandomAccessReaderPromise(reader, fstatSync(descriptor).size, options);
    return { zip, descriptor, close: () => closeSync(descriptor) };
  } catch (error) {
    closeSync(descriptor);
    throw error;
  }
}
