import { withCompanions } from "./companions/index.ts";
import { hasMain } from "./companions/search.ts";
import type { FileTree } from "./companions/tree.ts";
import { endingOf, isHeader, isInBuildFolder, isSource, stemOf, withoutEnding } from "./names.ts";
import type { ProgramFile, SourceEndings } from "./program.ts";
import { peekAtSource } from "./text.ts";

export interface FolderOptions {
  endings: SourceEndings;
  tree: FileTree;
  /** Whether a file has the name of the problem or of the folder. */
  isNamesake(file: ProgramFile): boolean;
  isRival?(file: ProgramFile): boolean;
}

/** The files to choose from, if the folder holds several programs; else `files` are one program. */
export type FolderProgram =
  { files: ProgramFile[]; entry?: ProgramFile } | { choices: ProgramFile[] };

/** Following imports from more files than this takes minutes, and they are a collection rather than one program. */
export const MOST_STARTS = 200;

const isLinked = ({ name }: ProgramFile): boolean => /\.(c|cc|cpp|cxx|c\+\+|java)$/.test(name);
const isCalledMain = ({ name }: ProgramFile): boolean =>
  /^(main|__main__|index)$/i.test(stemOf(name));
const isTest = ({ name }: ProgramFile): boolean =>
  /^tests?([_.-]|$)|[_.-](tests?|spec)$|Tests?$/.test(stemOf(name));
const orAll = <T>(some: T[], all: T[]): T[] => (some.length > 0 ? some : all);

/** The source files, without what a compiler made of them. */
export function writtenSources<T extends ProgramFile>(files: T[], endings: SourceEndings): T[] {
  const sources = files.filter(({ name }) => isSource(name, endings));
  const typed = new Set(
    sources.filter(({ name }) => /\.[cm]?ts$/.test(name)).map(({ name }) => withoutEnding(name)),
  );
  const written = sources.filter(
    ({ name }) => !(/\.[cm]?js$/.test(name) && typed.has(withoutEnding(name))),
  );
  const stems = new Set(
    written.filter(({ name }) => !isInBuildFolder(name)).map(({ name }) => stemOf(name)),
  );
  return written.filter(({ name }) => !(isInBuildFolder(name) && stems.has(stemOf(name))));
}

/** The files that the program could start from: not helpers, and not strays beside a well-named one. */
function startingFiles(sources: ProgramFile[], { tree, isNamesake }: FolderOptions): ProgramFile[] {
  const proper = orAll(
    sources.filter((file) => isNamesake(file) || !(isTest(file) || isInBuildFolder(file.name))),
    sources,
  );
  const runnable = orAll(
    proper.filter((file) =>
      isLinked(file) ? hasMain(peekAtSource(file)) : stemOf(file.name) !== "__init__",
    ),
    proper,
  );
  const named = orAll(
    runnable.filter((file) => isNamesake(file) || isCalledMain(file)),
    runnable,
  );
  if (runnable.length === 1 || runnable.length > MOST_STARTS) return named;
  const helpers = new Set(
    runnable.flatMap((file) => withCompanions(file, tree).slice(1)).map(({ path }) => path),
  );
  const isRoot = ({ path }: ProgramFile): boolean => !helpers.has(path);
  if (named.some(isRoot)) return named.filter(isRoot);
  // A well-named file that another imports is still the start if it runs by itself.
  const guarded = named.filter(
    (file) => isLinked(file) || /__main__|require\.main/.test(peekAtSource(file)),
  );
  return orAll(guarded, orAll(runnable.filter(isRoot), named));
}

/** The program among a folder's files. Data, build output and stray programs are left out. */
export function programInFolder(files: ProgramFile[], options: FolderOptions): FolderProgram {
  const { endings, tree, isRival } = options;
  const sources = writtenSources(files, endings);
  const starts = sources.length > 1 ? startingFiles(sources, options) : sources;
  // Files of functions, with no main among them, are one program for a driver to start.
  const isLibrary =
    starts.length > 1 && starts.every((file) => isLinked(file) && !hasMain(peekAtSource(file)));
  const [first] = starts;
  if (!first || (starts.length > 1 && !isLibrary)) return { choices: starts };

  // C needs no include to call into another file, and a language of the course's own has no finder of imports.
  const isLoose = !/\.(java|py|[cm]?[jt]sx?)$/.test(first.name);
  const isPart = (file: ProgramFile): boolean =>
    endings.get(endingOf(file.name)) === endings.get(endingOf(first.name)) &&
    !(
      isTest(file) ||
      isInBuildFolder(file.name) ||
      (isLinked(file) && hasMain(peekAtSource(file)))
    );
  const headers = files.filter(
    ({ name }) => isHeader(name) && isLinked(first) && !isInBuildFolder(name),
  );
  const seeds = [...starts, ...(isLoose ? [...sources.filter(isPart), ...headers] : [])];
  const all = seeds.flatMap((file) => withCompanions(file, tree, isRival));
  const parts = [
    ...new Map(all.map((file) => [isHeader(file.name) ? file.name : file.path, file])).values(),
  ];
  return isLibrary ? { files: parts } : { files: parts, entry: parts[0] };
}
