import { cFamily, familyOf, needsMain } from "./companions/families.ts";
import { withCompanions } from "./companions/index.ts";
import { earlierNames } from "./copy-marks.ts";
import { endingOf, isHeader, isInBuildFolder, isTest } from "./names.ts";
import type { ProgramFile, SourceEndings } from "./program.ts";
import { usableSources } from "./sources.ts";
import { type ProgramSearch, startingFiles } from "./start.ts";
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

/** The program among a folder's files. Data, build output and stray programs are left out. */
export function programInFolder(
  files: ProgramFile[],
  endings: SourceEndings,
  search: ProgramSearch,
): FolderProgram {
  const { tree, isRival } = search;
  const sources = usableSources(files, endings, tree);
  const starts = startingFiles(sources, search);
  // Files of functions, with no main among them, are one program for a driver to start.
  const isLibrary =
    starts.length > 1 && starts.every((file) => needsMain(file) && !tree.outlineOf(file).hasMain);
  const [first] = starts;
  if (!first || (starts.length > 1 && !isLibrary)) return { choices: starts };
  const parts = [...starts, ...unnamedParts(first, { files, sources }, endings, search)];
  const all = withCompanions(first, tree, isRival, parts);
  return isLibrary ? { files: all } : { files: all, entry: first };
}
