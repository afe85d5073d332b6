import { posix } from "node:path";
import { firstFound } from "../look-up.ts";
import { folderAndAncestors } from "../names.ts";
import type { ProgramFile } from "../program.ts";
import type { FileTree } from "../tree.ts";
import { definitionsIn, type Finder, type Linker } from "./finder.ts";

const packageFiles = (tree: FileTree, folder: string): ProgramFile[] =>
  tree.filesIn(folder).filter(({ name }) => name.endsWith(".go") && !name.endsWith("_test.go"));

/** The nearest go.mod, and the packages of that module which a file imports. */
export const findForGo: Finder = (file, { tree, entry }) => {
  const folders = folderAndAncestors(posix.dirname(entry.name));
  const [goMod] = firstFound(
    tree,
    folders.map((folder) => posix.join(folder, "go.mod")),
  );
  if (!goMod) return [];
  const moduleName = /^\s*module\s+"?([^\s"]+)/m.exec(tree.textOf(goMod))?.[1];
  const prefix = `${moduleName}/`;
  const imported = tree
    .outlineOf(file)
    .imports.filter((path) => `${path}/`.startsWith(prefix))
    .map((path) => posix.join(posix.dirname(goMod.name), path.slice(prefix.length)));
  return [goMod, ...imported.flatMap((folder) => packageFiles(tree, folder))];
};

/** One more file of the entry's package, which defines what the program names, or its methods. */
export const linkForGo: Linker = ({ tree, entry, found, isRival }) => {
  const folder = posix.dirname(entry.name);
  const inPackage = found.filter(({ name }) => posix.dirname(name) === folder);
  const defined = definitionsIn(inPackage, tree);
  const isNeeded = (name: string): boolean =>
    name === "init" ||
    (!defined.has(name) && inPackage.some((file) => tree.outlineOf(file).names.has(name)));
  const definer = packageFiles(tree, folder)
    .filter((file) => !isRival(file) && !found.some(({ path }) => path === file.path))
    .find((file) => {
      const { hasMain, packageName, definitions, declarations } = tree.outlineOf(file);
      const isSamePackage = packageName === tree.outlineOf(entry).packageName;
      const addsMethods = declarations.some((type) => defined.has(type));
      return !hasMain && isSamePackage && (addsMethods || definitions.some(isNeeded));
    });
  return definer ? [definer] : [];
};
