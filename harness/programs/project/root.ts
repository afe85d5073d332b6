import { posix } from "node:path";
import { earlierNames } from "../copy-marks.ts";
import {
  folderAndAncestors,
  isCompiled,
  isInBuildFolder,
  isInFolder,
  relativeTo,
} from "../names.ts";
import type { BuildCommands, ProgramFile } from "../program.ts";

/** The file that each build tool reads. CMake comes first, since it writes a Makefile. */
const BUILD_FILES: [tools: string[], names: string[]][] = [
  [["cmake"], ["CMakeLists.txt"]],
  [
    ["make", "gmake"],
    ["Makefile", "makefile", "GNUmakefile"],
  ],
  [["cargo"], ["Cargo.toml"]],
  [["go"], ["go.mod"]],
];

/** With these, make and CMake are told in which folder that file lies. */
const FOLDER_FLAGS = ["-C", "-S"];

const PARTS_OF_A_PROJECT = /^(src|source|include|lib)$/i;

/** The names that a file may have had before an editor and a download changed it. */
export const originalNames = (baseName: string): string[] =>
  earlierNames(baseName).flatMap((name) => [name, name.replace(/(?<!^CMakeLists)\.txt$/i, "")]);

/** The proper spelling of a build file's name: Makefile for "MAKEFILE-1.txt". */
export function buildFileName(baseName: string): string | undefined {
  const known = BUILD_FILES.flatMap(([, names]) => names);
  const originals = originalNames(baseName);
  return (
    known.find((name) => originals.includes(name)) ??
    known.find((name) => originals.some((other) => other.toLowerCase() === name.toLowerCase()))
  );
}

export const wordsOf = ({ steps }: BuildCommands): string[] =>
  steps.flat().flatMap((argument) => argument.split(/[\s;&]+/));

/** The paths that the commands need in the folder where they run, the most telling first. */
function neededPaths(commands: BuildCommands): string[][] {
  const words = wordsOf(commands);
  const buildFiles = BUILD_FILES.flatMap(([tools, names]) => {
    const at = words.findIndex((word) => tools.includes(posix.basename(word)));
    if (at < 0) return [];
    const folder = FOLDER_FLAGS.includes(words[at + 1] ?? "") ? (words[at + 2] ?? ".") : ".";
    return [names.map((name) => posix.join(folder, name))];
  });
  const spelledOut = words
    .map((word) => posix.normalize(word))
    .filter((path) => /\.\w+$/.test(path) && !isCompiled(path) && path !== commands.program);
  return [...buildFiles, ...spelledOut.map((path) => [path])];
}

/** The folder from which `file` is reached as `path`, if there is one. */
function folderThatHolds(file: ProgramFile, path: string): string[] {
  const folder = posix.dirname(file.name);
  const names = originalNames(posix.basename(file.name)).map((name) => posix.join(folder, name));
  const name = names.find((other) => `/${other}`.toLowerCase().endsWith(`/${path.toLowerCase()}`));
  return name === undefined ? [] : [name.slice(0, -path.length).replace(/\/$/, "") || "."];
}

/** The folders in which the commands could run, since they find their Makefile or sources there. */
export function buildableFolders(files: ProgramFile[], commands: BuildCommands): string[] {
  const written = files.filter(({ name }) => !isInBuildFolder(name));
  for (const paths of neededPaths(commands)) {
    const folders = written.flatMap((file) => paths.flatMap((path) => folderThatHolds(file, path)));
    if (folders.length > 0) return [...new Set(folders)];
  }
  return [];
}

/** Goes down through folders that are only wrapped around the code, as a zip's often is. */
function withoutWrappers(folder: string, code: ProgramFile[]): string {
  const inside = code.filter(({ name }) => isInFolder(name, folder));
  const paths = inside.map(({ name }) => relativeTo(folder, name).split("/"));
  const next = paths[0]?.[0];
  const isWrapper = paths.every((parts) => parts.length > 1 && parts[0] === next);
  if (!next || !isWrapper || PARTS_OF_A_PROJECT.test(next)) return folder;
  return withoutWrappers(posix.join(folder, next), inside);
}

const depthOf = (folder: string): number => folderAndAncestors(folder).length;

/** The top folder of the project that lies in `folder` or around it. Several if nothing decides. */
export function rootsNear(folder: string, buildable: string[], code: ProgramFile[]): string[] {
  const inside = buildable.filter((root) => isInFolder(`${root}/`, folder));
  const leastDepth = Math.min(...inside.map(depthOf));
  if (inside.length > 0) return inside.filter((root) => depthOf(root) === leastDepth);
  const around = folderAndAncestors(folder).find((ancestor) => buildable.includes(ancestor));
  return [around ?? withoutWrappers(folder, code)];
}

/** The top folder of the project that a source file is part of. */
export function rootAbove({ name }: ProgramFile, buildable: string[]): string {
  const folder = posix.dirname(name);
  const outermost = folderAndAncestors(folder).findLast((other) => buildable.includes(other));
  if (outermost !== undefined) return outermost;
  return PARTS_OF_A_PROJECT.test(posix.basename(folder)) ? posix.dirname(folder) : folder;
}
