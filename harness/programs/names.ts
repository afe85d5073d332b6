import { posix } from "node:path";
import type { SourceEndings } from "./program.ts";

const CLUTTER_NAMES = new Set([
  ...["__macosx", "node_modules", "__pycache__", "venv", "site-packages", "cmakefiles"],
  ...["thumbs.db", "desktop.ini"],
]);

/** Hidden files, Office's lock files, CLion's and VS Code's scratch files, editors' backups. */
const CLUTTER_PATTERN = /^(\.|~\$|cmake-build-|tempCodeRunnerFile\.)|~$/;

// A student with one name is often enrolled with "." for the other.
const isMoodleEntry = (name: string): boolean =>
  name.includes("_assignsubmission_") && !name.startsWith("._");

/** A file or folder that tools leave behind, and nobody means to hand in. */
export const isClutter = (name: string): boolean =>
  CLUTTER_NAMES.has(name.toLowerCase()) || (CLUTTER_PATTERN.test(name) && !isMoodleEntry(name));

export const isInBuildFolder = (name: string): boolean =>
  /(^|\/)(build|dist|out|obj|target|debug|release)\//i.test(name);

export const endingOf = (name: string): string => posix.extname(name).toLowerCase();
export const stemOf = (name: string): string => posix.basename(name, posix.extname(name));
export const withoutEnding = (name: string): string =>
  name.slice(0, name.length - posix.extname(name).length);

export const isHeader = (name: string): boolean =>
  /\.(h|hh|hpp|hxx|h\+\+|inc|inl|tpp|ipp)$/i.test(name);

export const isNotebook = (name: string): boolean => endingOf(name) === ".ipynb";

/** The name under which a file is built. A notebook is built as Python. */
export const nameAsBuilt = (name: string): string =>
  isNotebook(name) ? `${withoutEnding(name)}.py` : name;

export const isSource = (name: string, endings: SourceEndings): boolean =>
  endings.has(endingOf(nameAsBuilt(name))) && !/\.d\.[cm]?ts$/.test(name);

export const isCode = (name: string, endings: SourceEndings): boolean =>
  endings.has(endingOf(nameAsBuilt(name))) || isHeader(name);

export const isCompiled = (name: string): boolean =>
  /\.(exe|class|o|obj|a|so|dll|dylib|gch|pch|jar|pyc|rlib)$/i.test(name);

export const isTest = (name: string): boolean =>
  /^(tests?|tester)([_.-]|$)|[_.-](tests?|tester|spec)$|Test(s|er)?$|^Test[A-Z]/.test(stemOf(name));

/** For "a/b": "a/b", "a" and ".". */
export function folderAndAncestors(folder: string): string[] {
  const parent = posix.dirname(folder);
  return parent === folder ? [folder] : [folder, ...folderAndAncestors(parent)];
}

export const isInFolder = (name: string, folder: string): boolean =>
  folder === "." || name.startsWith(`${folder}/`);

export const relativeTo = (folder: string, name: string): string =>
  folder === "." ? name : name.slice(folder.length + 1);

/** sum.py for sum.PY, sum.py.txt and sum.py.py, which are made where the system hides endings. */
export function withRealEnding(name: string, endings: SourceEndings): string {
  const ending = endingOf(name);
  // A copy of sum.py.txt is named "sum.py (1).txt", or by Canvas sum.py-1.txt.
  const inner = withoutEnding(name).replace(/(\.\w+)( ?\(\d+\)|-\d+)$/, "$2$1");
  // Browsers save a notebook as sum.ipynb.json.
  const isAdded =
    ending === ".txt" || ending === endingOf(inner) || (ending === ".json" && isNotebook(inner));
  if (isAdded && isCode(inner, endings)) return withRealEnding(inner, endings);
  // Colab exports sum.ipynb as sum.ipynb.py.
  if (ending === ".py" && isNotebook(inner)) return nameAsBuilt(inner);
  return endings.has(ending) ? withoutEnding(name) + ending : name;
}

/** Equal for names that differ in letter case and separators. Numbers stay apart: 1-2 is not 12. */
export function nameKey(name: string): string {
  const folded = name.normalize("NFKC").toLowerCase();
  const words = folded.match(/[\p{L}\p{M}]+|\p{N}+/gu) ?? [name];
  const numberKey = (digits: string): string => `<${digits.replace(/^0+(?=\d)/, "")}>`;
  return words.map((word) => (/^\d/.test(word) ? numberKey(word) : word)).join("");
}
