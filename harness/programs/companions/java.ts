import { posix } from "node:path";
import { memoised } from "../../common/memo.ts";
import { stemOf } from "../names.ts";
import type { ProgramFile } from "../program.ts";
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

interface Outline {
  /** The types that other files can use. */
  types: string[];
  hasMain: boolean;
  /** The words of its code, less the types that it declares or takes from the JDK. */
  named: Set<string>;
  /** Where its own package and those that it names may lie. */
  folders: string[];
}

function outline({ name }: ProgramFile, text: string): Outline {
  const code = bareCode(text);
  const folder = posix.dirname(name);
  const packageDepth = /\bpackage\s+([\w.]+)/.exec(code)?.[1]?.split(".").length ?? 0;
  const bases = [folder, posix.join(folder, "../".repeat(packageDepth))];
  const packages = captures(code, /(?<![\w.])((?:[a-z_]\w*\.)+)[A-Z*]/g).map((each) =>
    each.replaceAll(".", "/"),
  );
  const folders = new Set([
    folder,
    ...bases.flatMap((base) => packages.map((each) => posix.join(base, each, "."))),
  ]);
  const named = new Set(code.match(/[\p{L}\p{N}_$]+/gu));
  const fromJdk = captures(code, /\bimport\s+javax?\.[\w.]*\.(\w+)\s*;/g);
  for (const type of [...captures(code, declaration), ...fromJdk]) named.delete(type);
  return { types: topLevelTypes(code), hasMain: hasMain(code), named, folders: [...folders] };
}

// A folder may hold a whole library, whose every file is a candidate for every other.
const outlines = new WeakMap<ProgramFile, Outline>();

/** The files, in its own package or an imported one, that declare a class which a file names. */
export const findForJava: Finder = (file, { tree, found, textOf, isRival }) => {
  const outlineOf = (each: ProgramFile): Outline =>
    memoised(outlines, each, () => outline(each, textOf(each)));
  const { named, folders } = outlineOf(file);
  const candidates = folders
    .flatMap(tree)
    .filter((each) => each.name.endsWith(".java") && !(isRival(each) && outlineOf(each).hasMain));
  const known = new Set(found.flatMap((each) => outlineOf(each).types));
  const declarers = new Map<string, ProgramFile>();
  for (const each of candidates) {
    for (const type of outlineOf(each).types.filter(
      (name) => named.has(name) && !known.has(name),
    )) {
      // A file with a main of its own lends only the class that it is named for.
      const isNamesake = stemOf(each.name) === type;
      if (isNamesake || !(declarers.has(type) || outlineOf(each).hasMain))
        declarers.set(type, each);
    }
  }
  return [...declarers.values()];
};
