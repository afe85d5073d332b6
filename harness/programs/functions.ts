// Which files hold the functions that a problem's calls and unit tests use. No import need join
// such files, and no main need start them.
import { memoised } from "../common/memo.ts";
import { definedNamesOf } from "../syntax/defined-names.ts";
import { outlineOf } from "../syntax/outline.ts";
import { familyOf } from "./companions/families.ts";
import { isHeader, nameAsBuilt, nameKey, stemOf } from "./names.ts";
import type { ProgramFile, ProgramNeeds } from "./program.ts";
import type { FileTree } from "./tree.ts";

export interface FunctionSearch {
  tree: FileTree;
  needs: ProgramNeeds;
}

const wantedByNeeds = new WeakMap<ProgramNeeds, Set<string>>();
const importedByNeeds = new WeakMap<ProgramNeeds, Set<string>>();
const definedByTree = new WeakMap<FileTree, Map<string, string[]>>();

/** The names that calls or tests use and leave for a submission to define, each as its key. */
const wantedKeys = (needs: ProgramNeeds): Set<string> =>
  memoised(wantedByNeeds, needs, () => {
    const { calledNames = [], testFiles = [] } = needs;
    const ownNames = new Set(["main", ...testFiles.flatMap(definedNamesOf)]);
    const tested = testFiles.flatMap((file) => [...outlineOf(file).names]);
    return new Set([...calledNames, ...tested.filter((name) => !ownNames.has(name))].map(nameKey));
  });

function definedKeys(file: ProgramFile, tree: FileTree): string[] {
  const known = memoised(definedByTree, tree, () => new Map<string, string[]>());
  return memoised(known, file.path, () => {
    const nested = definedNamesOf({ name: nameAsBuilt(file.name), text: tree.textOf(file) });
    return [...new Set([...tree.outlineOf(file).definitions, ...nested].map(nameKey))];
  });
}

/** The last part of each import of the tests: circle, for `shapes.circle` and "./circle.js". */
const importedKeys = (needs: ProgramNeeds): Set<string> =>
  memoised(importedByNeeds, needs, () => {
    const imports = (needs.testFiles ?? []).flatMap((file) => outlineOf(file).imports);
    const stems = imports.map((path) =>
      path.includes("/") || isHeader(path) ? stemOf(path) : (path.split(".").at(-1) ?? path),
    );
    return new Set(stems.map(nameKey));
  });

/** The key of its stem, if the tests import a module of that name. */
function importedAs({ name }: ProgramFile, { needs }: FunctionSearch): string | undefined {
  const key = nameKey(stemOf(name));
  return importedKeys(needs).has(key) ? key : undefined;
}

/** The wanted names that a file defines, its own among them, each as its key. */
function wantedIn(file: ProgramFile, search: FunctionSearch): string[] {
  const wanted = wantedKeys(search.needs);
  const defined = wanted.size === 0 ? [] : definedKeys(file, search.tree);
  const ownKey = importedAs(file, search);
  return [...defined.filter((key) => wanted.has(key)), ...(ownKey ? [ownKey] : [])];
}

export const definesWanted = (file: ProgramFile, search: FunctionSearch): boolean =>
  wantedIn(file, search).length > 0;

/** Whether two files are attempts at the same thing, and not two parts of one answer. */
function areVersions(a: ProgramFile, b: ProgramFile, search: FunctionSearch): boolean {
  const [moduleA, moduleB] = [importedAs(a, search), importedAs(b, search)];
  if (moduleA && moduleB && moduleA !== moduleB) return false;
  const [inA, inB] = [wantedIn(a, search), wantedIn(b, search)];
  const isKnown = inA.length > 0 && inB.length > 0;
  const topLevelKeys = (file: ProgramFile): string[] =>
    search.tree
      .outlineOf(file)
      .definitions.map(nameKey)
      .filter((key) => (isKnown ? inA.includes(key) : key !== "main"));
  const isWithin = (some: string[], all: string[]): boolean =>
    some.every((key) => all.includes(key));
  if (isKnown && (isWithin(inA, inB) || isWithin(inB, inA))) return true;
  return topLevelKeys(a).some((key) => topLevelKeys(b).includes(key));
}

export const areOneAnswer = (files: ProgramFile[], search: FunctionSearch): boolean =>
  files.every((file, index) =>
    files
      .slice(0, index)
      .every((other) => familyOf(other) === familyOf(file) && !areVersions(other, file, search)),
  );

/** Those of `others` that define a wanted name which `program` lacks, and clash with none of it. */
export function otherDefiners(
  program: ProgramFile[],
  others: ProgramFile[],
  search: FunctionSearch,
): ProgramFile[] {
  const [first] = program;
  if (!first || !search.needs.takesFunctions) return [];
  const defined = new Set(program.flatMap((file) => wantedIn(file, search)));
  const definers = others
    .filter((other) => familyOf(other) === familyOf(first))
    .filter((other) => wantedIn(other, search).some((key) => !defined.has(key)))
    .filter((other) => program.every((file) => !areVersions(file, other, search)));
  // To take one of two versions would be a guess. Both are then named as left out.
  return definers.filter((file) =>
    definers.every((other) => other === file || !areVersions(file, other, search)),
  );
}
