import { posix } from "node:path";
import type { ProgramFile } from "../program.ts";
import { stemOf } from "../program-names.ts";
import { bareCode, captures, type Finder, hasMain } from "./search.ts";

const declaration = /\b(?:class|interface|enum|record)\s+([\p{L}\p{N}_$]+)/gu;

/** Classes inside others cannot be named from another file without the outer one. */
function topLevelTypes(code: string): string[] {
  let depth = 0;
  const outside = code.split(/([{}])/).filter((part) => {
    if (part === "{") depth++;
    if (part === "}") depth--;
    return depth === 0;
  });
  return captures(outside.join(" "), declaration);
}

/** The files, in its own package or an imported one, that declare a class which a file names. */
export const findForJava: Finder = (file, { tree, found, textOf, isRival }) => {
  const codeOf = (each: ProgramFile): string => bareCode(textOf(each));
  const code = codeOf(file);
  const folder = posix.dirname(file.name);
  const packageDepth = /\bpackage\s+([\w.]+)/.exec(code)?.[1]?.split(".").length ?? 0;
  const bases = [folder, posix.join(folder, "../".repeat(packageDepth))];
  const packages = captures(code, /(?<![\w.])((?:[a-z_]\w*\.)+)[A-Z*]/g).map((name) => name.split("."));
  const folders = new Set([folder, ...bases.flatMap((base) => packages.map((parts) => posix.join(base, ...parts)))]);
  const candidates = [...folders]
    .flatMap(tree)
    .filter((each) => each.name.endsWith(".java") && !(isRival(each) && hasMain(textOf(each))));

  const known = new Set([
    ...captures(code, declaration),
    ...found.flatMap((each) => topLevelTypes(codeOf(each))),
    ...captures(code, /\bimport\s+javax?\.[\w.]*\.(\w+)\s*;/g),
  ]);
  const declarers = new Map<string, ProgramFile>();
  const named = new Set(code.match(/[\p{L}\p{N}_$]+/gu));
  for (const each of candidates) {
    // A file with a main of its own lends only the class that it is named for.
    const types = topLevelTypes(codeOf(each)).filter((type) => named.has(type) && !known.has(type));
    for (const type of types) {
      const isNamesake = stemOf(each.name) === type;
      if (isNamesake || !(declarers.has(type) || hasMain(textOf(each)))) declarers.set(type, each);
    }
  }
  return [...declarers.values()];
};
