import { isUtf8 } from "node:buffer";
import { randomUUID } from "node:crypto";
import {
  chmodSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmdirSync,
  unlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { removeTree } from "../common/files.ts";
import type { DataFile, SourceFile } from "./language.ts";
import { writeSource } from "./write-source.ts";

/** Readable and executable, since any file may be the program. */
export const BUILT_FILE_MODE = 0o755;

/** Far below the system's limit, so that a name still fits after it wherever the folder lies. */
const LONGEST_NAME_BYTES = 1024;

const COMPILED_ENDING = /\.(o|obj|gch|pch|class|pyc)$/i;
const CMAKE_STATE = /(^|\/)(CMakeFiles\/|CMakeCache\.txt$|cmake_install\.cmake$)/;

/** Made by a compiler or by CMake, which would take it to be up to date if it found it. */
export const isLeftOverFromBuild = (name: string, content: Buffer): boolean =>
  CMAKE_STATE.test(name) || (COMPILED_ENDING.test(name) && content.includes(0));

/** Writes a program into its empty build folder. A source file wins over data of the same name. */
export function fillBuildFolder(folder: string, files: SourceFile[], dataFiles: DataFile[]): void {
  for (const { name, base64 } of dataFiles) {
    const content = Buffer.from(base64, "base64");
    if (isLeftOverFromBuild(name, content)) continue;
    // This checks the name, and makes the folders.
    writeSource(folder, [{ name, text: "" }]);
    writeFileSync(join(folder, name), content);
  }
  writeSource(folder, files);
}

/** A hidden folder for a toolchain's own files, which lasts as long as `body`. */
export async function withScratchFolder<T>(
  folder: string,
  body: (scratch: string) => Promise<T>,
): Promise<T> {
  const scratch = join(folder, ".casejudge-build");
  mkdirSync(scratch);
  try {
    return await body(scratch);
  } finally {
    // The build may have left anything in it, or in its place.
    keepPlainFiles(folder);
    removeTree(scratch);
  }
}

/**
 * Removes all that the cache could not give back: links, pipes, empty folders, and files whose
 * names are not text or are far too long. After this, a path in the folder leads only into the
 * folder. Gives the total size of the files, holes included.
 */
export function keepPlainFiles(root: string): number {
  let totalBytes = 0;

  function discardFolder(path: Buffer): void {
    // Its contents may lie too deep to be named from here, so it is moved to the top first.
    const moved = join(root, `.${randomUUID()}`);
    renameSync(path, moved);
    const bytesBefore = totalBytes;
    sweep(moved);
    totalBytes = bytesBefore;
    removeTree(moved);
  }

  /** Gives the number of entries that stay. */
  function sweep(folder: string): number {
    let kept = 0;
    for (const name of readdirSync(folder, { encoding: "buffer" })) {
      const path = Buffer.concat([Buffer.from(`${folder}/`), name]);
      const stats = lstatSync(path);
      const isNameUsable = isUtf8(name) && path.length - root.length <= LONGEST_NAME_BYTES;
      if (stats.isDirectory()) {
        chmodSync(path, BUILT_FILE_MODE);
        if (!isNameUsable) discardFolder(path);
        else if (sweep(path.toString()) === 0) rmdirSync(path);
        else kept++;
      } else if (stats.isFile() && isNameUsable) {
        chmodSync(path, BUILT_FILE_MODE);
        totalBytes += stats.size;
        kept++;
      } else {
        unlinkSync(path);
      }
    }
    return kept;
  }

  chmodSync(root, BUILT_FILE_MODE);
  sweep(root);
  return totalBytes;
}

/** Such a build works only where it was made: it may look there for a library or a jar. */
export const namesItsOwnFolder = (folder: string, names: string[]): boolean =>
  names.some((name) => readFileSync(join(folder, name)).includes(folder));
