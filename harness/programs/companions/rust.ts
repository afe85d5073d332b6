import { posix } from "node:path";
import { firstFound } from "../look-up.ts";
import { stemOf } from "../names.ts";
import type { ProgramFile } from "../program.ts";
import type { FileTree } from "../tree.ts";
import type { Finder } from "./finder.ts";

/** For src/main.rs or src/bin/x.rs: the package's Cargo.toml, and its library if it has one. */
function cargoFiles(tree: FileTree, entry: ProgramFile): ProgramFile[] {
  const packageFolder = posix.dirname(entry.name).replace(/(^|\/)src(\/bin)?$/, "") || ".";
  const manifest = firstFound(tree, [posix.join(packageFolder, "Cargo.toml")]);
  if (manifest.length === 0) return [];
  const libraries = ["src/lib.rs", "lib.rs"].map((name) => posix.join(packageFolder, name));
  return [...manifest, ...firstFound(tree, libraries)];
}

export const findForRust: Finder = (file, { tree, entry }) => {
  const folder = posix.dirname(file.name);
  // The modules of a.rs lie in a/, and those of a crate's root or a mod.rs beside it.
  const ownsFolder = file.path === entry.path || ["mod", "lib"].includes(stemOf(file.name));
  const modulesFolder = ownsFolder ? folder : posix.join(folder, stemOf(file.name));
  const imported = tree.outlineOf(file).imports.flatMap((path) => {
    if (path.startsWith("./")) return firstFound(tree, [posix.join(folder, path)]);
    const stem = posix.join(modulesFolder, path);
    return firstFound(tree, [`${stem}.rs`, `${stem}/mod.rs`]);
  });
  return file.path === entry.path ? [...imported, ...cargoFiles(tree, entry)] : imported;
};
