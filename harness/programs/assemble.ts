import { posix } from "node:path";
import { listed } from "../common/words.ts";
import { isOnlyCalled } from "./companions/families.ts";
import { type DataSearch, findDataFiles } from "./data-files.ts";
import { folderAndAncestors, isHeader, isInFolder, relativeTo, withoutEnding } from "./names.ts";
import type { ProgramFile, ProgramFiles, ProgramNeeds } from "./program.ts";
import type { FileTree } from "./tree.ts";

/** The deepest folder that holds all the files. */
function topFolderOf(files: ProgramFile[]): string {
  const folders = folderAndAncestors(posix.dirname(files[0]?.name ?? ""));
  return folders.find((folder) => files.every(({ name }) => isInFolder(name, folder))) ?? ".";
}

/** Names the files from the program's top folder. */
export function asProgram(files: ProgramFile[], entry?: ProgramFile): ProgramFiles {
  // "../include/list.h" was uploaded without its folder, and so were the files in src/.
  if (files.some(({ name }) => name.startsWith("../"))) {
    const lower = (file: ProgramFile): ProgramFile => ({
      ...file,
      name: file.name.startsWith("../") ? file.name.slice("../".length) : `src/${file.name}`,
    });
    return asProgram(files.map(lower), entry && lower(entry));
  }
  const top = topFolderOf(files);
  const renamed = files.map(({ name, path }) => ({ name: relativeTo(top, name), path }));
  return entry ? { files: renamed, entry: relativeTo(top, entry.name) } : { files: renamed };
}

export function withGuesses(program: ProgramFiles, guesses: string[]): ProgramFiles {
  if (guesses.length === 0) return program;
  return { ...program, guesses: [...(program.guesses ?? []), ...guesses] };
}

/** For source files that were handed in with a program, and are no part of it. */
export function leftOutGuess({ entry }: ProgramFiles, names: string[]): string[] {
  if (names.length === 0) return [];
  const start = entry === undefined ? "" : `The program was started from ${entry}. `;
  return [`${start}Handed in, but left out: ${listed(names)}.`];
}

/** A helper with a main of its own is built with the program, and could have been its start. */
function otherStartsGuess(files: ProgramFile[], entry: ProgramFile, tree: FileTree): string[] {
  const others = files.filter((file) => file.path !== entry.path && tree.outlineOf(file).hasMain);
  if (others.length === 0) return [];
  const names = listed(others.map(({ name }) => name));
  return [`The program was started from ${entry.name}, though there is also a main in ${names}.`];
}

/** A header has no language of its own. It is taken as C++, unless the problem allows only C. */
function withLanguage(program: ProgramFiles, needs: ProgramNeeds): ProgramFiles {
  const { files } = program;
  const [first] = files;
  if (!first || !needs.takesFunctions || !files.every(({ name }) => isHeader(name))) return program;
  const isC = needs.allowedLanguages?.includes("c") && !needs.allowedLanguages.includes("cpp");
  return { files, emptySource: withoutEnding(first.name) + (isC ? ".c" : ".cpp") };
}

/** A program of the given source files, with the data files that they may open. */
export function assembleProgram(
  { files, entry }: { files: ProgramFile[]; entry?: ProgramFile | undefined },
  dataSearch: DataSearch,
  needs: ProgramNeeds,
): ProgramFiles {
  const { tree } = dataSearch;
  const home = posix.dirname((entry ?? files[0])?.name ?? "");
  const { dataFiles, guesses } = findDataFiles(
    files,
    { home, top: topFolderOf(files) },
    dataSearch,
  );
  const program = withLanguage(asProgram(files, entry), needs);
  return withGuesses(dataFiles.length > 0 ? { ...program, dataFiles } : program, [
    ...(entry && !isOnlyCalled(needs) ? otherStartsGuess(files, entry, tree) : []),
    ...guesses,
  ]);
}
