import { posix } from "node:path";
import type { SourceEndings } from "./program.ts";

const clutterNames = new Set([
  ...["__macosx", "node_modules", "__pycache__", "venv", "site-packages", "cmakefiles"],
  ...["thumbs.db", "desktop.ini"],
]);

// A student with one name is often enrolled with "." for the other.
const isMoodleEntry = (name: string): boolean =>
  name.includes("_assignsubmission_") && !name.startsWith("._");

/** A file or folder that tools leave behind, and nobody means to hand in. */
export const isClutter = (name: string): boolean =>
  clutterNames.has(name.toLowerCase()) ||
  (/^(\.|~\$|cmake-build-|tempCodeRunnerFile\.)|~$/.test(name) && !isMoodleEntry(name));

export const isInBuildFolder = (name: string): boolean =>
  /(^|\/)(build|dist|out|obj|target|debug|release)\//i.test(name);

export const endingOf = (name: string): string => posix.extname(name).toLowerCase();
export const stemOf = (name: string): string => posix.basename(name, posix.extname(name));
export const withoutEnding = (name: string): string =>
  name.slice(0, name.length - posix.extname(name).length);
export const isHeader = (name: string): boolean =>
  /\.(h|hh|hpp|hxx|h\+\+|inc|inl|tpp|ipp)$/i.test(name);
export const isSource = (name: string, endings: SourceEndings): boolean =>
  endings.has(endingOf(name)) && !/\.d\.[cm]?ts$/.test(name);

/** sum.py for sum.PY, sum.py.txt and sum.py.py, which editors make when the system hides endings. */
export function withRealEnding(name: string, endings: SourceEndings): string {
  const isCode = (each: string): boolean => endings.has(endingOf(each)) || isHeader(each);
  const ending = endingOf(name);
  const inner = withoutEnding(name);
  // A copy of sum.py.txt is named "sum.py (1).txt", or by Canvas sum.py-1.txt.
  const unmarked = inner.replace(/(\.\w+)( ?\(\d+\)|-\d+)$/, "$2$1");
  if ((ending === ".txt" || ending === endingOf(unmarked)) && isCode(unmarked))
    return withRealEnding(unmarked, endings);
  return endings.has(ending) ? inner + ending : name;
}

const copyMark =
  /(\s*\(\d+\)|-\d{1,2}| \d|[ _-]+(copy|kopie|copie|copia|副本|複製|コピー)( \d+)?)$/i;

/** A name, then the same with one more copy mark gone each time: "sum (1)-2", "sum (1)", "sum". */
export function withFewerCopyMarks(stem: string): string[] {
  const shorter = stem.replace(copyMark, "");
  return shorter === stem || shorter === "" ? [stem] : [stem, ...withFewerCopyMarks(shorter)];
}

/** Equal for names that differ in letter case and separators. Numbers stay apart: 1-2 is not 12. */
export const nameKey = (name: string): string =>
  (
    name
      .normalize("NFKC")
      .toLowerCase()
      .match(/[\p{L}\p{M}]+|\p{N}+/gu) ?? [name]
  )
    .map((word) => (/^\d/.test(word) ? `<${word.replace(/^0+(?=\d)/, "")}>` : word))
    .join("");
