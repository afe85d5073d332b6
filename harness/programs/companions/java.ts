import { posix } from "node:path";
import type { Outline } from "../../syntax/outline.ts";
import { withFewerCopyMarks } from "../copy-marks.ts";
import { stemOf } from "../names.ts";
import type { ProgramFile } from "../program.ts";
import { definitionsIn, type Finder } from "./finder.ts";

/** a/b for a.b.C, a.b.C.member and a.b.*. */
function packageFolder(imported: string): string {
  const parts = imported.split(".");
  const classAt = parts.findIndex((part) => /^[\p{Lu}*]/u.test(part));
  return parts.slice(0, classAt).join("/");
}

/** Where a file's own package and those that it imports may lie. */
function packageFolders(file: ProgramFile, { packageName, imports }: Outline): string[] {
  const folder = posix.dirname(file.name);
  const sourceRoot = posix.join(folder, "../".repeat(packageName?.split(".").length ?? 0));
  const imported = [folder, sourceRoot].flatMap((base) =>
    imports.map((name) => posix.join(base, packageFolder(name), ".")),
  );
  return [...new Set([folder, ...imported])];
}

/** The files, in its own package or an imported one, that declare a class which a file names. */
export const findForJava: Finder = (file, { tree, found, isRival }) => {
  const outline = tree.outlineOf(file);
  const known = definitionsIn(found, tree);
  const declarers = new Map<string, { file: ProgramFile; rank: number }>();
  const neighbours = packageFolders(file, outline)
    .flatMap((folder) => tree.filesIn(folder))
    .filter(({ name }) => name.endsWith(".java"));
  for (const other of neighbours) {
    const { hasMain, definitions } = tree.outlineOf(other);
    if (hasMain && isRival(other)) continue;
    for (const type of definitions.filter((name) => outline.names.has(name) && !known.has(name))) {
      const stems = withFewerCopyMarks(stemOf(other.name));
      // A file with a main of its own lends only the class that it is named for.
      if (hasMain && !stems.includes(type)) continue;
      // Best is the last upload of the file named for the class, or else the one with no copy mark.
      const rank = stems.includes(type) ? (other.upload ?? 0) + 1 / stems.length : 0;
      if (rank > (declarers.get(type)?.rank ?? -1)) declarers.set(type, { file: other, rank });
    }
  }
  return [...declarers.values()].map((declarer) => declarer.file);
};
