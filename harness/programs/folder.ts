import { cFamily, familyOf, isOnlyCalled, needsMain } from "./companions/families.ts";
import { withCompanions } from "./companions/index.ts";
import { earlierNames } from "./copy-marks.ts";
import { areOneAnswer, definesWanted, otherDefiners } from "./functions.ts";
import { endingOf, isHeader, isInBuildFolder, isTest } from "./names.ts";
import { withoutOwnTests } from "./own-tests.ts";
import type { ProgramFile, SourceEndings } from "./program.ts";
import { usableSources } from "./sources.ts";
import { MOST_STARTS, type ProgramSearch, startingFiles } from "./start.ts";
import type { FileTree } from "./tree.ts";

/** The files to choose from, if the folder holds several programs or none; else one program. */
export type FolderProgram =
  { files: ProgramFile[]; entry?: ProgramFile } | { choices: ProgramFile[] };

/** Leaves out "list (1).c" beside list.c, which would define everything twice. */
function withoutCopies(
  parts: ProgramFile[],
  imported: ProgramFile[],
  tree: FileTree,
): ProgramFile[] {
  const byName = new Map([...parts, ...imported].map((file) => [file.name, file]));
  const isCopyOf = (file: ProgramFile, original: ProgramFile | undefined): boolean => {
    if (!original || original.path === file.path) return false;
    const { definitions } = tree.outlineOf(original);
    return tree.outlineOf(file).definitions.some((name) => definitions.includes(name));
  };
  return parts.filter(
    (file) => !earlierNames(file.name).some((name) => isCopyOf(file, byName.get(name))),
  );
}

/** The files that belong to the program for lying in its folder, though no import names them. */
function unnamedParts(
  entry: ProgramFile,
  { files, sources }: { files: ProgramFile[]; sources: ProgramFile[] },
  endings: SourceEndings,
  { tree, isRival }: ProgramSearch,
): ProgramFile[] {
  const family = familyOf(entry);
  if (family && !family.link) return [];
  const languageOf = ({ name }: ProgramFile): string | undefined => endings.get(endingOf(name));
  const parts = sources
    .filter((file) => languageOf(file) === languageOf(entry) && !isTest(file.name))
    .filter((file) => !tree.outlineOf(file).hasMain);
  const headers = family === cFamily ? files.filter(({ name }) => isHeader(name)) : [];
  return [...withoutCopies(parts, withCompanions(entry, tree, isRival), tree), ...headers].filter(
    ({ name }) => !isInBuildFolder(name),
  );
}

/** Templates, and many a class, lie wholly in headers. A source with a main only tries them. */
function programInHeaders(
  files: ProgramFile[],
  sources: ProgramFile[],
  search: ProgramSearch,
): FolderProgram | undefined {
  const { tree, isRival } = search;
  if (sources.some((file) => definesWanted(file, search))) return undefined;
  const headers = files.filter(({ name }) => isHeader(name) && !isInBuildFolder(name));
  const header =
    headers.find((file) => definesWanted(file, search)) ??
    (sources.length === 0 ? headers[0] : undefined);
  if (!header) return undefined;
  const helpers = sources.filter(
    (file) => familyOf(file) === cFamily && !tree.outlineOf(file).hasMain,
  );
  return { files: withCompanions(header, tree, isRival, [...headers, ...helpers]) };
}

/** Whether several files, none of which uses the others, are one program for others to call. */
function isLibrary(starts: ProgramFile[], search: ProgramSearch): boolean {
  if (starts.length < 2) return false;
  if (isOnlyCalled(search.needs))
    return starts.length <= MOST_STARTS && areOneAnswer(starts, search);
  return starts.every((file) => needsMain(file) && !search.tree.outlineOf(file).hasMain);
}

/** The program among a folder's files. Data, build output and stray programs are left out. */
export function programInFolder(
  files: ProgramFile[],
  endings: SourceEndings,
  search: ProgramSearch,
): FolderProgram {
  const { tree, needs, isRival } = search;
  const sources = withoutOwnTests(usableSources(files, endings, tree), search);
  const inHeaders = isOnlyCalled(needs) && programInHeaders(files, sources, search);
  if (inHeaders) return inHeaders;

  const definers = isOnlyCalled(needs) ? sources.filter((file) => definesWanted(file, search)) : [];
  const starts = startingFiles(definers.length > 0 ? definers : sources, search);
  const [first] = starts;
  if (!first || (starts.length > 1 && !isLibrary(starts, search))) return { choices: starts };
  const parts = [...starts, ...unnamedParts(first, { files, sources }, endings, search)];
  const joined = withCompanions(first, tree, isRival, parts);
  const others = otherDefiners(joined, sources, search);
  const all =
    others.length > 0 ? withCompanions(first, tree, isRival, [...parts, ...others]) : joined;
  return starts.length > 1 ? { files: all } : { files: all, entry: first };
}
