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
import type { ReportFile } from "./formats/format.ts";

const stagingPrefix = ".casejudge-staging-";
const lockName = ".casejudge-lock";
const bufferLength = 1 << 16;

const ageOf = (path: string): number =>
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

/** Keeps two runs from mixing their files. The lock is held only for the renames, so an old one was left by a crash. */
async function whileLocked(outDir: string, step: () => void): Promise<void> {
  const lock = join(outDir, lockName);
  for (;;) {
    try {
      mkdirSync(lock);
      break;
    } catch (error) {
      if (codeOf(error) !== "EEXIST") throw error;
      if (ageOf(lock) > 20_000) removeTree(lock);
      else await sleep(25);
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
  for (const name of folders)
    if (ageOf(join(outDir, name)) > 3_600_000) removeTree(join(outDir, name));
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

function explain(error: unknown, outDir: string): unknown {
  const code = codeOf(error);
  if (!code || !(error as NodeJS.ErrnoException).syscall) return error;
  const isFull = code === "ENOSPC" || code === "EDQUOT";
  return new CourseError({
    file: shownPath(outDir),
    cause: `the reports could not be written: ${isFull ? "the disk is full" : messageOf(error)}`,
    remedy: isFull
      ? "Free some space, or choose another folder with --out."
      : "Close any program that has a report open, or choose a folder that you can write to with --out.",
  });
}

/** Writes every file aside, and only then moves them into place and removes the `outdated` ones. */
export async function publish(
  outDir: string,
  groups: Iterable<ReportFile>[],
  outdated: (written: Set<string>) => string[],
): Promise<void> {
  let staging: string | undefined;
  try {
    mkdirSync(outDir, { recursive: true });
    removeAbandonedStaging(outDir);
    staging = mkdtempSync(join(outDir, stagingPrefix));
    const staged = new Map<string, string>();
    for (const files of groups) {
      for (const { path, content } of files) {
        const temporary = join(staging, String(staged.size));
        writePieces(temporary, content);
        staged.set(path, temporary);
      }
    }
    await whileLocked(outDir, () => {
      prepareTargets([...staged.keys()].map((path) => join(outDir, path)));
      // Removal comes first: where letter case is ignored, an outdated name may also be a new file's name.
      for (const path of outdated(new Set(staged.keys())))
        rmSync(join(outDir, path), { force: true });
      for (const [path, temporary] of staged) renameSync(temporary, join(outDir, path));
    });
  } catch (error) {
    throw explain(error, outDir);
  } finally {
    if (staging) removeTree(staging);
  }
}
