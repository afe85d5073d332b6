import {
  closeSync,
  constants,
  fstatSync,
  lstatSync,
  mkdirSync,
  openSync,
  readFileSync,
  readSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { codeOf, messageOf } from "../common/errors.ts";
import { type RunRequest, SandboxFailure, type WrittenFile } from "./runner.ts";

const { O_RDONLY, O_NOFOLLOW, O_NONBLOCK, S_IXUSR } = constants;

export function placeFiles(folder: string, files: NonNullable<RunRequest["files"]>): void {
  try {
    for (const { name, path } of files) {
      const target = join(folder, name);
      mkdirSync(dirname(target), { recursive: true });
      rmSync(target, { force: true });
      writeFileSync(target, readFileSync(path), { mode: 0o600 | (statSync(path).mode & S_IXUSR) });
    }
  } catch (error) {
    throw new SandboxFailure(`could not copy a file into the working folder: ${messageOf(error)}`);
  }
}

function leadsThroughFoldersOnly(folder: string, name: string): boolean {
  let path = folder;
  for (const part of name.split("/").slice(0, -1)) {
    path = join(path, part);
    if (!lstatSync(path).isDirectory()) return false;
  }
  return true;
}

/** It is copied, since an unconfined program may have left a process that still writes to it. */
function takeFile(folder: string, name: string, limitBytes: number, copy: string): WrittenFile {
  let file: number;
  try {
    if (!leadsThroughFoldersOnly(folder, name)) return { fault: "not-plain" };
    file = openSync(join(folder, name), O_RDONLY | O_NOFOLLOW | O_NONBLOCK);
  } catch (error) {
    return { fault: codeOf(error) === "ENOENT" ? "missing" : "not-plain" };
  }
  try {
    const status = fstatSync(file);
    if (!status.isFile()) return { fault: "not-plain" };
    if (status.size > limitBytes) return { fault: "too-large" };
    const contents = Buffer.alloc(status.size);
    writeFileSync(copy, contents.subarray(0, readSync(file, contents)));
    return { path: copy };
  } finally {
    closeSync(file);
  }
}

export const collectFiles = (
  folder: string,
  names: string[],
  limitBytes: number,
  copyFolder: string,
): WrittenFile[] =>
  names.map((name, index) =>
    takeFile(folder, name, limitBytes, join(copyFolder, `written-${index}`)),
  );
