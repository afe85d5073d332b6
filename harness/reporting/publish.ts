import {
  closeSync,
  mkdirSync,
  mkdtempSync,
  openSync,
  readdirSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { CourseError, codeOf, messageOf } from "../common/errors.ts";
import { isFolder, removeTree, shownPath, statIfPresent } from "../common/files.ts";
import type { AnyReportFile } from "./formats/format.ts";

const stagingPrefix = ".casejudge-staging-";
const lockName = ".casejudge-lock";
const bufferLength = 65_536;
const lockRetryMs = 25;
// The lock is held only while files are renamed, so an older one was left by a crash.
const staleLockMs = 20_000;
const abandonedStagingMs = 60 * 60 * 1000;

const ageMsOf = (path: string): number =>
  Math.abs(Date.now() - (statIfPresent(path)?.mtimeMs ?? Date.now()));

function writePieces(path: string, pieces: Iterable<string>): void {
  const file = openSync(path, "wx");
  try {
    let buffer = "";
    for (const piece of pieces) {
      buffer += piece;
      if (buffer.length < bufferLength) continue;
      writeFileSync(file, buffer);
      buffer = "";
    }
    writeFileSync(file, buffer);
  } finally {
    closeSync(file);
  }
}

/** Keeps two gradings from mixing their files. */
async function whileLocked(outDir: string, step: () => void): Promise<void> {
  const lock = join(outDir, lockName);
  for (;;) {
    try {
      mkdirSync(lock);
      break;
    } catch (error) {
      if (codeOf(error) !== "EEXIST") throw error;
      if (ageMsOf(lock) > staleLockMs) removeTree(lock);
      else await sleep(lockRetryMs);
    }
  }
  try {
    step();
  } finally {
    removeTree(lock);
  }
}

function removeAbandonedStaging(outDir: string): void {
  const folders = readdirSync(outDir).filter((name) => name.startsWith(stagingPrefix));
  for (const path of folders.map((name) => join(outDir, name))) {
    if (ageMsOf(path) > abandonedStagingMs) removeTree(path);
  }
}

function prepareTargets(targets: string[]): void {
  for (const folder of new Set(targets.map(dirname))) mkdirSync(folder, { recursive: true });
  const blocked = targets.find(isFolder);
  if (!blocked) return;
  throw new CourseError({
    file: shownPath(blocked),
    cause: "this is a folder, where a report has to go",
    remedy: "Move it away, or choose another folder with --out.",
  });
}

function explainWriteError(error: unknown, outDir: string): unknown {
  const code = codeOf(error);
  if (!code || !(error as NodeJS.ErrnoException).syscall) return error;
  const isFull = code === "ENOSPC" || code === "EDQUOT";
  return new CourseError({
    file: shownPath(outDir),
    cause: `the reports could not be written: ${isFull ? "the disk is full" : messageOf(error)}`,
    remedy: isFull
      ? "Free some space, or choose another folder with --out."
      : "Close any program that has a report open, " +
        "or choose a folder that you can write to with --out.",
  });
}

/** Writes every file aside. Only then are they moved into place, and outdated ones removed. */
export async function publish(
  outDir: string,
  groups: Iterable<AnyReportFile>[],
  outdated: (written: Set<string>) => string[],
): Promise<void> {
  let staging: string | undefined;
  try {
    mkdirSync(outDir, { recursive: true });
    removeAbandonedStaging(outDir);
    staging = mkdtempSync(join(outDir, stagingPrefix));
    const staged = new Map<string, string>();
    for (const files of groups) {
      for (const file of files) {
        const temporary = join(staging, String(staged.size));
        if ("bytes" in file) writeFileSync(temporary, file.bytes, { flag: "wx" });
        else writePieces(temporary, file.content);
        staged.set(file.path, temporary);
      }
    }
    await whileLocked(outDir, () => {
      prepareTargets([...staged.keys()].map((path) => join(outDir, path)));
      // Removal comes first: where letter case is ignored, an outdated name may also be a new one.
      for (const path of outdated(new Set(staged.keys())))
        rmSync(join(outDir, path), { force: true });
      for (const [path, temporary] of staged) renameSync(temporary, join(outDir, path));
    });
  } catch (error) {
    throw explainWriteError(error, outDir);
  } finally {
    if (staging) removeTree(staging);
  }
}
