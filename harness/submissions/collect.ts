import { posix } from "node:path";
import { MIB } from "../common/units.ts";
import { sourceLimitMiB, tooLargeForSource } from "../programs/limits.ts";
import { isCode, withRealEnding } from "../programs/names.ts";
import type { ProgramFile, SourceEndings } from "../programs/program.ts";
import { walkLimits } from "../programs/walk.ts";
import { documentKindByName } from "./documents.ts";
import { isZip } from "./items.ts";
import { intakeLimits } from "./limits.ts";
import type { Item, WorkFile } from "./types.ts";
import {
  type Archive,
  openArchive,
  type UnpackOptions,
  UnreadableZip,
  UnusableFile,
} from "./zip/open.ts";

type FileItem = Extract<Item, { kind: "file" }>;

/** Its message is the limit. */
export class OverLimit extends Error {}

/** Gathers one student's files, and counts them against the limits. */
export class Collector {
  /** How much has been unpacked. */
  bytes = 0;
  readonly emptyFolders: string[] = [];
  #itemCount = 0;
  #faultCount = 0;
  readonly #archives: Archive[] = [];
  /** Pictures, documents and large files, by path. They are unpacked only for a program. */
  readonly #packed = new Map<string, FileItem>();
  readonly #endings: SourceEndings;
  readonly #options: UnpackOptions;

  constructor(endings: SourceEndings, options: UnpackOptions) {
    this.#endings = endings;
    this.#options = options;
  }

  /** The files in one thing that the student handed in, zips unpacked. Throws OverLimit. */
  async collect(item: Item, name: string, zipDepth = 0): Promise<WorkFile[]> {
    if (item.kind === "unusable") return this.#unusable(name, item.fault, item.isUnreadable);
    if (item.kind === "folder") {
      if (name.split("/").length > walkLimits.depth)
        return this.#unusable(name, `lies over ${walkLimits.depth} folders deep`);
      return this.#collectAll(item.list(), name, zipDepth);
    }
    try {
      return await (isZip(item)
        ? this.#collectZip(item, name, zipDepth)
        : this.#collectFile(item, name));
    } catch (error) {
      if (!(error instanceof UnusableFile)) throw error;
      return this.#unusable(name, error.message, error instanceof UnreadableZip);
    }
  }

  /** Unpacks a file that was left packed. Throws UnusableFile or OverLimit. */
  async unpack({ path }: ProgramFile): Promise<void> {
    const item = this.#packed.get(path);
    this.#packed.delete(path);
    if (item) await this.#save(item);
  }

  close(): void {
    for (const archive of this.#archives) archive.close();
  }

  /** A path tells files apart, so even one that is never read needs its own. */
  #unusable(name: string, fault: string, isUnreadable = false): WorkFile[] {
    return [{ name, path: `unusable:${this.#faultCount++}`, fault, isUnreadable }];
  }

  #save(item: FileItem): Promise<string> {
    const size = item.size();
    if (this.bytes + size > intakeLimits.studentMiB * MIB)
      throw new OverLimit(`${intakeLimits.studentMiB} MiB`);
    this.bytes += size;
    return item.save();
  }

  async #collectAll(items: Item[], folder: string, zipDepth: number): Promise<WorkFile[]> {
    this.#itemCount += items.length;
    if (this.#itemCount > intakeLimits.studentFiles)
      throw new OverLimit(`${intakeLimits.studentFiles} files`);
    if (items.length === 0) this.emptyFolders.push(folder);
    const files: WorkFile[] = [];
    for (const item of items)
      files.push(...(await this.collect(item, posix.join(folder, item.name), zipDepth)));
    return files;
  }

  async #collectFile(item: FileItem, name: string): Promise<WorkFile[]> {
    const realName = withRealEnding(name, this.#endings);
    const isTooLarge = item.size() > sourceLimitMiB(realName) * MIB;
    if (isTooLarge && isCode(realName, this.#endings))
      return this.#unusable(name, tooLargeForSource(realName));
    if (!isTooLarge && !documentKindByName(name)) return [{ name, path: await this.#save(item) }];
    this.#packed.set(item.path, item);
    return [{ name, path: item.path, packedBytes: item.size() }];
  }

  async #collectZip(item: FileItem, name: string, zipDepth: number): Promise<WorkFile[]> {
    if (zipDepth >= intakeLimits.zipDepth)
      return this.#unusable(name, `lies inside ${zipDepth} other zips`);
    const archive = await openArchive(await this.#save(item), this.#options);
    const packedBefore = this.#packed.size;
    try {
      return await this.#collectAll(archive.items, name, zipDepth + 1);
    } finally {
      // It stays open only while something in it may yet be unpacked.
      if (this.#packed.size > packedBefore) this.#archives.push(archive);
      else archive.close();
    }
  }
}
