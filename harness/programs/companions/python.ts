import { posix } from "node:path";
import { lookUp } from "../look-up.ts";
import { stemOf } from "../names.ts";
import type { ProgramFile } from "../program.ts";
import { walkLimits } from "../walk.ts";
import type { Finder } from "./finder.ts";

// Problems get these names too. The answer to "queue" must not hide the library from the others.
const LIBRARY_MODULES = new Set([
  ...["array", "bisect", "calendar", "collections", "copy", "decimal", "fractions", "heapq"],
  ...["math", "numbers", "queue", "random", "statistics", "string", "time"],
]);

/** The files that importing a module could run: for a.b, those of a and of a.b. */
function possibleFiles(module: string, importer: ProgramFile, entry: ProgramFile): string[] {
  const leadingDots = module.search(/[^.]|$/);
  const folder = posix.dirname(importer.name);
  const bases =
    leadingDots > 0
      ? [posix.join(folder, "../".repeat(leadingDots - 1))]
      : [posix.dirname(entry.name), folder];
  const parts = module.slice(leadingDots).split(".", walkLimits.depth);
  return bases
    .flatMap((base) => parts.map((_, last) => posix.join(base, ...parts.slice(0, last + 1))))
    .flatMap((stem) => [`${stem}.py`, posix.join(stem, "__init__.py")]);
}

export const findForPython: Finder = (file, { tree, entry, isRival }) => {
  const { imports, names, strings } = tree.outlineOf(file);
  const importsByName = names.has("import_module") || names.has("__import__");
  const modules = importsByName ? [...imports, ...strings] : imports;
  return modules
    .flatMap((module) => possibleFiles(module, file, entry))
    .flatMap((name) => lookUp(tree, name))
    .filter((other) => !(isRival(other) && LIBRARY_MODULES.has(stemOf(other.name))));
};
