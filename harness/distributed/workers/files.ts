import { appendFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { readRange } from "../../common/chunks.ts";
import { hashBytes } from "../../common/hash.ts";
import { MIB } from "../../common/units.ts";
import type { Blob } from "../../grading/ready.ts";
import type { StoreServices } from "../../grading/services.ts";
import type { Link } from "./link.ts";
import { type FileId, keys } from "./protocol.ts";
import { KEPT_SECONDS } from "./timing.ts";

export const PIECE_BYTES = MIB;
const OPEN = "open";

const piecesOf = ({ hash, bytes }: FileId): string[] =>
  Array.from({ length: Math.ceil(bytes / PIECE_BYTES) }, (_, index) => `${hash}:${index}`);

const damaged = ({ hash }: FileId): Error => new Error(`file ${hash} does not match its hash`);

/** The files of one grading, in pieces. They lie under one key, so that they expire together. */
export class GradingFiles {
  readonly #link: Link;
  readonly #key: string;

  constructor(link: Link, grading: string) {
    this.#link = link;
    this.#key = keys.files(grading);
  }

  open(): Promise<void> {
    return this.#set(OPEN, Buffer.from("1"));
  }

  /** Puts off the expiry. False if Redis has lost the grading. */
  async renew(): Promise<boolean> {
    const { redis } = this.#link;
    const both = Promise.all([
      redis.hexists(this.#key, OPEN),
      redis.expire(this.#key, KEPT_SECONDS),
    ]);
    return (await this.#link.guard(both))[0] === 1;
  }

  putFile(blob: Blob): Promise<void> {
    return this.#put(blob, (start) =>
      readRange(blob.path, start, Math.min(PIECE_BYTES, blob.bytes - start)),
    );
  }

  async putData(data: unknown): Promise<FileId> {
    const bytes = Buffer.from(JSON.stringify(data));
    const id = { hash: hashBytes(bytes), bytes: bytes.length };
    await this.#put(id, (start) => bytes.subarray(start, start + PIECE_BYTES));
    return id;
  }

  async remove(id: FileId): Promise<void> {
    await this.#link.guard(this.#link.redis.hdel(this.#key, ...piecesOf(id)));
  }

  async getData<T>(id: FileId): Promise<T> {
    const pieces: Buffer[] = [];
    await this.#get(id, (piece) => pieces.push(piece));
    const bytes = Buffer.concat(pieces);
    if (hashBytes(bytes) !== id.hash) throw damaged(id);
    return JSON.parse(bytes.toString());
  }

  /** From the cache, where it is put if it is not there yet. */
  async getFile(id: FileId, { cache, scratch }: StoreServices): Promise<Blob> {
    return (
      cache.find(id.hash) ??
      scratch.inNewFolder(async (folder) => {
        const path = join(folder, "file");
        writeFileSync(path, "");
        await this.#get(id, (piece) => appendFileSync(path, piece));
        const blob = cache.keep(path);
        if (blob.hash !== id.hash) throw damaged(id);
        return blob;
      })
    );
  }

  async #put(id: FileId, read: (start: number) => Buffer): Promise<void> {
    for (const [index, field] of piecesOf(id).entries())
      await this.#set(field, read(index * PIECE_BYTES));
  }

  async #set(field: string, piece: Buffer): Promise<void> {
    const { redis } = this.#link;
    await this.#link.guard(
      Promise.all([redis.hset(this.#key, field, piece), redis.expire(this.#key, KEPT_SECONDS)]),
    );
  }

  async #get(id: FileId, take: (piece: Buffer) => void): Promise<void> {
    for (const field of piecesOf(id)) {
      const piece = await this.#link.guard(this.#link.redis.hgetBuffer(this.#key, field));
      if (!piece) throw new Error(`file ${id.hash} is no longer in Redis`);
      take(piece);
    }
  }
}
