import { randomUUID } from "node:crypto";
import { mkdirSync, renameSync, rmSync, type Stats, statSync, writeFileSync } from "node:fs";
import { dirname, isAbsolute, join, relative, sep } from "node:path";

/** A name beside `path`, so that a rename onto `path` stays on one file system. */
export const temporaryBeside = (path: string): string =>
  join(dirname(path), `.${randomUUID()}.tmp`);

/** Has `write` fill a temporary file, then moves it into place, so that nobody reads half of it. */
export function replaceFile(path: string, write: (temporary: string) => void): void {
  mkdirSync(dirname(path), { recursive: true });
  const temporary = temporaryBeside(path);
  try {
    write(temporary);
    renameSync(temporary, path);
  } catch (error) {
    rmSync(temporary, { force: true });
    throw error;
  }
}

export function writeFileAtomically(path: string, content: string | Uint8Array): void {
  replaceFile(path, (temporary) => writeFileSync(temporary, content));
}

export function statIfPresent(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export const isFile = (path: string): boolean => statIfPresent(path)?.isFile() ?? false;
export const isFolder = (path: string): boolean => statIfPresent(path)?.isDirectory() ?? false;
export const removeTree = (path: string): void => rmSync(path, { recursive: true, force: true });

/** Whether `path` is `folder` or lies below it, going by the names alone. */
export function isWithin(folder: string, path: string): boolean {
  const fromFolder = relative(folder, path);
  return fromFolder !== ".." && !fromFolder.startsWith(`..${sep}`) && !isAbsolute(fromFolder);
}

/** A path as messages show it: short when it lies below the current folder. */
export const shownPath = (path: string): string =>
  isWithin(process.cwd(), path) ? relative(process.cwd(), path) || "." : path;
