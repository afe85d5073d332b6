import { posix } from "node:path";
import { firstFound, firstFoundWithoutFolder } from "../look-up.ts";
import { endingOf, folderAndAncestors, isHeader, isTest, stemOf } from "../names.ts";
import type { ProgramFile } from "../program.ts";
import { type CompanionSearch, definitionsIn, type Finder, type Linker } from "./finder.ts";

export const C_ENDINGS = [".cpp", ".cc", ".cxx", ".c++", ".c"];
const USUAL_FOLDERS = ["include", "includes", "inc", "headers", "src", "lib"];

/** Where a build's -I flags and list of sources usually point, nearest first. */
function searchFolders(file: ProgramFile, entry: ProgramFile): string[] {
  const own = [posix.dirname(file.name), posix.dirname(entry.name)];
  const usual = folderAndAncestors(posix.dirname(entry.name)).flatMap((folder) => [
    ...USUAL_FOLDERS.map((name) => posix.join(folder, name)),
    folder,
  ]);
  return [...new Set([...own, ...usual])];
}

const endingsToLinkWith = ({ name }: ProgramFile): string[] =>
  endingOf(name) === ".c" ? [".c"] : [endingOf(name), ...C_ENDINGS];

function includedBy(file: ProgramFile, { tree, entry }: CompanionSearch): ProgramFile[] {
  const folder = posix.dirname(file.name);
  const folders = searchFolders(file, entry);
  return tree.outlineOf(file).imports.flatMap((written) => {
    const path = written.replace(/\\+/g, "/");
    const names = folders.map((base) => posix.join(base, path));
    const found = firstFound(tree, names);
    return found.length > 0 ? found : firstFoundWithoutFolder(tree, folder, names.slice(0, 1));
  });
}

function implementationOf(header: ProgramFile, { tree, entry }: CompanionSearch): ProgramFile[] {
  const names = searchFolders(header, entry).flatMap((folder) =>
    endingsToLinkWith(entry).map((ending) => posix.join(folder, stemOf(header.name) + ending)),
  );
  return firstFound(tree, names).filter(
    (file) => file.path !== entry.path && !tree.outlineOf(file).hasMain,
  );
}

/** What a file includes and, for a header, the file of the same name that implements it. */
export const findForC: Finder = (file, search) => [
  ...includedBy(file, search),
  ...(isHeader(file.name) ? implementationOf(file, search) : []),
];

const withoutScope = (name: string): string => name.split("::").at(-1) ?? name;

/** One more file that defines something which the program only declares. */
export const linkForC: Linker = ({ tree, entry, found, isRival }) => {
  const defined = new Set([...definitionsIn(found, tree)].map(withoutScope));
  const declared = found.flatMap((file) => tree.outlineOf(file).declarations);
  const missing = new Set(declared.filter((name) => !defined.has(name)));
  if (missing.size === 0) return [];
  const endings = endingsToLinkWith(entry);
  const definer = searchFolders(entry, entry)
    .flatMap((folder) => tree.filesIn(folder))
    .filter((file) => endings.includes(endingOf(file.name)) && !isRival(file) && !isTest(file.name))
    .find((file) => {
      const { hasMain, definitions } = tree.outlineOf(file);
      return !hasMain && definitions.some((name) => missing.has(withoutScope(name)));
    });
  return definer ? [definer] : [];
};
