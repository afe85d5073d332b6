import { posix } from "node:path";
import { stemOf } from "../names.ts";
import { walkLimits } from "../walk.ts";
import { captures, type Finder, lookUp } from "./search.ts";

const plainImport = /(?:^|[;:])[ \t]*import[ \t]+([^\n#;]+)/gm;
const fromImport =
  /(?:^|[;:])[ \t]*from[ \t]+([\p{L}\p{N}_.]+)[ \t]+import[ \t]*(\([^()]*\)|[^\n#;]+)/gmu;

// Problems get these names too, and the answer to "queue" must not hide the library from the next problem.
const libraryModules = new Set(
  "array bisect calendar collections copy decimal fractions heapq math numbers queue random statistics string time".split(
    " ",
  ),
);

const listedNames = (list: string): string[] =>
  captures(list.replace(/#.*/g, ""), /(?:^|[,(])\s*([\p{L}\p{N}_.]+)/gu);

function importedModules(text: string): string[] {
  const fromModules = [...text.matchAll(fromImport)].flatMap(([, module = "", list = ""]) => [
    module,
    ...listedNames(list).map((name) =>
      module.endsWith(".") ? module + name : `${module}.${name}`,
    ),
  ]);
  return [...captures(text, plainImport).flatMap(listedNames), ...fromModules];
}

export const findForPython: Finder = (file, { tree, entry, textOf, isRival }) =>
  importedModules(textOf(file).replaceAll("\\\n", " "))
    .flatMap((module) => {
      const dots = module.search(/[^.]|$/);
      const folder = posix.dirname(file.name);
      const bases =
        dots > 0
          ? [posix.join(folder, "../".repeat(dots - 1))]
          : [posix.dirname(entry.name), folder];
      const parts = module.slice(dots).split(".", walkLimits.depth);
      const stems = bases.flatMap((base) =>
        parts.map((_, last) => posix.join(base, ...parts.slice(0, last + 1))),
      );
      return stems.flatMap((stem) => [`${stem}.py`, posix.join(stem, "__init__.py")]);
    })
    .flatMap((name) => lookUp(tree, name))
    .filter((each) => !(isRival(each) && libraryModules.has(stemOf(each.name))));
