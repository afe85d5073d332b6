// The files of a project, before and after its own commands build it.
import { chmodSync, rmSync, utimesSync } from "node:fs";
import { join, posix } from "node:path";
import { readRange } from "../../common/chunks.ts";
import { isFile } from "../../common/files.ts";
import { endingOf, isHeader, isSource } from "../../programs/names.ts";
import type { SourceEndings } from "../../programs/program.ts";
import { BUILT_FILE_MODE, isLeftOverFromBuild } from "../build-folder.ts";
import type { SourceFile } from "../language.ts";
import { filesUnder } from "../tools.ts";

/** Fixed, so that make decides alike in every build. What a build may have made is the older. */
const MADE_TIME = new Date("2000-01-01T00:00:00Z");
const WRITTEN_TIME = new Date("2000-01-02T00:00:00Z");
const HEAD_BYTES = 512;

const BUILD_SCRIPT = /^((GNU)?[Mm]akefile|CMakeLists\.txt|.*\.(mk|cmake|ninja|d))$/;
export const isBuildScript = (name: string): boolean =>
  BUILD_SCRIPT.test(posix.basename(name)) || posix.basename(name) === "compile_commands.json";

const isLeftOver = (folder: string, name: string): boolean =>
  isLeftOverFromBuild(name, readRange(join(folder, name), 0, HEAD_BYTES));

/** Sees to it that nothing that was built on the student's machine passes for up to date. */
export function prepareProject(folder: string, files: SourceFile[], program: string): void {
  const written = new Set(files.map(({ name }) => name));
  // A program such as run.sh is written by hand. One such as `list` is the build's to make.
  const isWrittenProgram = written.has(program) && endingOf(program) !== "";
  for (const name of filesUnder(folder)) {
    const path = join(folder, name);
    const time = written.has(name) && name !== program ? WRITTEN_TIME : MADE_TIME;
    utimesSync(path, time, time);
    // Files arrive without their modes, and any may be a script.
    chmodSync(path, BUILT_FILE_MODE);
    if ((name === program && !isWrittenProgram) || isLeftOver(folder, name)) rmSync(path);
  }
}

/** Removes what only another build would read. It names the folder, and so could not be cached. */
export function removeBuildState(folder: string, program: string): void {
  for (const name of filesUnder(folder)) {
    const isState =
      isBuildScript(name) || (isLeftOver(folder, name) && endingOf(name) !== ".class");
    if (isState && name !== program) rmSync(join(folder, name));
  }
}

/** Whether the running program might open this file of the project. */
export const mayBeData = (name: string, endings: SourceEndings): boolean =>
  !(isSource(name, endings) || isHeader(name) || isBuildScript(name) || /^readme\b/i.test(name));

/** The file that this step reads, where it names no other and the project lacks it. */
export function missingBuildScript(folder: string, step: string[]): string | undefined {
  const [tool = "", ...args] = step;
  const has = (...names: string[]): boolean => names.some((name) => isFile(join(folder, name)));
  if (/^g?make$/.test(posix.basename(tool))) {
    const namesAnother = args.some((word) => /^(-[fC]|--(file|makefile|directory))/.test(word));
    return namesAnother || has("Makefile", "makefile", "GNUmakefile") ? undefined : "Makefile";
  }
  const hasAnyList = filesUnder(folder).some((name) => posix.basename(name) === "CMakeLists.txt");
  return posix.basename(tool) === "cmake" && !hasAnyList ? "CMakeLists.txt" : undefined;
}
