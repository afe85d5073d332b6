import { type Stats, statSync } from "node:fs";
import { basename } from "node:path";
import { CourseError } from "../../common/errors.ts";
import { shownPath, statIfPresent } from "../../common/files.ts";
import { hashFile } from "../../common/hash.ts";
import type { Blob } from "../ready.ts";

/** Each blob's size and times when its hash was last checked, which saves hashing it again. */
const stamps = new WeakMap<Blob, string>();

const stampOf = ({ size, mtimeMs, ctimeMs }: Stats): string => `${size} ${mtimeMs} ${ctimeMs}`;

/** `hash` is for a file that was just written, and whose content is known. */
export function blobAt(path: string, hash?: string): Blob {
  const stats = statSync(path);
  const blob = { path, hash: hash ?? hashFile(path), bytes: stats.size };
  stamps.set(blob, stampOf(stats));
  return blob;
}

export function isUnchanged(blob: Blob): boolean {
  const stats = statIfPresent(blob.path);
  if (!stats) return false;
  const stamp = stampOf(stats);
  if (stamp === stamps.get(blob)) return true;
  if (hashFile(blob.path) !== blob.hash) return false;
  stamps.set(blob, stamp);
  return true;
}

/** For after work that read the blobs. Its result is saved under their hashes. */
export function requireUnchanged(...blobs: Blob[]): void {
  const changed = blobs.find((blob) => !isUnchanged(blob));
  if (!changed) return;
  throw new CourseError({
    file: basename(changed.path) === changed.hash ? "The cache" : shownPath(changed.path),
    cause: "was changed or removed during the run",
    remedy: "Run the command again.",
  });
}
