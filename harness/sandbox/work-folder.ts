import { lstatSync, mkdtempSync, readdirSync, realpathSync } from "node:fs";
import { hostname, tmpdir } from "node:os";
import { join } from "node:path";
import { CourseError, codeOf, messageOf } from "../common/errors.ts";
import { removeTree } from "../common/files.ts";
import { hashOf } from "../common/hash.ts";

const ABANDONED_AFTER_MS = 3_600_000;

export function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) !== "ESRCH";
  }
}

/** Its age guards the folder of a judge in another container, whose process cannot be seen. */
function isAbandoned(path: string, judgePid: number): boolean {
  const status = lstatSync(path, { throwIfNoEntry: false });
  if (!status || status.uid !== process.getuid?.()) return false;
  return Date.now() - status.mtimeMs >= ABANDONED_AFTER_MS && !isRunning(judgePid);
}

/** A killed judge cannot clear up. */
function removeAbandoned(parent: string, prefix: string): void {
  for (const name of readdirSync(parent)) {
    if (!name.startsWith(prefix)) continue;
    const path = join(parent, name);
    try {
      if (isAbandoned(path, Number.parseInt(name.slice(prefix.length), 10))) removeTree(path);
    } catch {
      // What an earlier judge left must not stop this one.
    }
  }
}

/** For builds and scratch folders. It lies outside the course, so its path tells nothing. */
export function createWorkFolder(): string {
  try {
    const parent = realpathSync(tmpdir());
    const prefix = `casejudge-${hashOf(hostname()).slice(0, 4)}-`;
    removeAbandoned(parent, prefix);
    return mkdtempSync(join(parent, `${prefix}${process.pid}-`));
  } catch (error) {
    throw new CourseError({
      file: tmpdir(),
      cause: `no temporary folder can be made here (${messageOf(error)})`,
      remedy: "Free some space, or set TMPDIR to a folder that you can write to.",
    });
  }
}

/**
 * A program's paths lie on its stack or in its heap, so their length moves its addresses. They are
 * padded to this length, whatever TMPDIR is and however many folders came before.
 */
export const FIXED_PATH_LENGTH = 128;

/** The path of the work folder's subfolder with this number. */
export function numberedPath(workFolder: string, number: number): string {
  const nameLength = FIXED_PATH_LENGTH - Buffer.byteLength(`${workFolder}/`);
  return join(workFolder, String(number).padStart(nameLength, "0"));
}
