import { posix } from "node:path";
import { MIB } from "../common/units.ts";
import { sourceLimits, tooLargeForSource } from "../programs/text.ts";
import { walkLimits } from "../programs/walk.ts";
import { kindOf } from "./documents.ts";
import { isZip } from "./items.ts";
import { intakeLimits } from "./limits.ts";
import type { Item, WorkFile } from "./types.ts";
import { openArchive, type UnpackOptions, UnusableFile } from "./zip/open.ts";

/** Its message is the limit. */
export class OverLimit extends Error {}

export interface Collector {
  /** The files in one thing that the student handed in, zips unpacked. Throws OverLimit. */
  collect(item: Item, name: string): Promise<WorkFile[]>;
  bytes(): number;
}

/** One for each student, since it counts what they bring against the limits. */
export function collector(options: UnpackOptions): Collector {
  let count = 0;
  let bytes = 0;
  let faults = 0;
  // A path tells files apart, so even one that is never read needs its own.
  const unusable = (name: string, fault: string): WorkFile[] => [
    { name, path: `unusable:${faults++}`, fault },
  ];

  async function visitAll(items: Item[], name: string, zips: number): Promise<WorkFile[]> {
    count += items.length;
    if (count > intakeLimits.studentFiles)
      throw new OverLimit(`${intakeLimits.studentFiles} files`);
    const files: WorkFile[] = [];
    for (const item of items) files.push(...(await visit(item, posix.join(name, item.name), zips)));
    return files;
  }

  async function visit(item: Item, name: string, zips: number): Promise<WorkFile[]> {
    if (item.kind === "unusable") return unusable(name, item.fault);
    if (item.kind === "folder") {
      const isTooDeep = name.split("/").length > walkLimits.depth;
      return isTooDeep
        ? unusable(name, `lies over ${walkLimits.depth} folders deep`)
        : visitAll(item.list(), name, zips);
    }
    if (kindOf(name)) return [{ name, path: item.path }];
    const size = item.size();
    if (!isZip(item) && size > sourceLimits.fileMiB * MIB) return unusable(name, tooLargeForSource);
    if (isZip(item) && zips >= intakeLimits.zipDepth)
      return unusable(name, `lies inside ${zips} other zips`);
    if (bytes + size > intakeLimits.studentMiB * MIB)
      throw new OverLimit(`${intakeLimits.studentMiB} MiB`);
    bytes += size;
    try {
      const path = await item.save();
      if (!isZip(item)) return [{ name, path }];
      const archive = await openArchive(path, options);
      return await visitAll(archive.items, name, zips + 1).finally(archive.close);
    } catch (error) {
      if (error instanceof UnusableFile) return unusable(name, error.message);
      throw error;
    }
  }

  return { collect: (item, name) => visit(item, name, 0), bytes: () => bytes };
}
