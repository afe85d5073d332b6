import { posix } from "node:path";
import type { SourceFile } from "../../language.ts";
import { withEdits } from "../../source-edits.ts";
import { importsOf } from "./imports.ts";

export const CODE_ENDING = /\.[cm]?[jt]sx?$/;
const ENDINGS = [".ts", ".js", ".mts", ".mjs", ".cts", ".cjs", ".tsx", ".jsx", ".json"];
/** Projects commonly let these stand for their source folder. */
const SOURCE_ALIAS = /^([@~]\/|#|src\/)(src\/)?/;

/** Where an import points, from the top of its file's tree. Undefined for a package. */
export function pathOf(specifier: string, from: string): string | undefined {
  if (/^\.\.?(\/|$)/.test(specifier)) return posix.join(posix.dirname(from), specifier, ".");
  return SOURCE_ALIAS.test(specifier) ? specifier.replace(SOURCE_ALIAS, "src/") : undefined;
}

/** The one of `names` that a path means. As in TypeScript, "sum.js" may mean sum.ts. */
export function fileAt(path: string, names: string[]): string | undefined {
  const stems = [path.replace(CODE_ENDING, ""), posix.join(path, "index")];
  const candidates = [path, ...stems.flatMap((stem) => ENDINGS.map((ending) => stem + ending))];
  return candidates.find((candidate) => names.includes(candidate));
}

/** Points each import at the file that `lead` gives for it. Names start from the build folder. */
export function withImportsLed(
  file: SourceFile,
  name: string,
  lead: (specifier: string) => string | undefined,
): SourceFile {
  const edits = importsOf(file).flatMap((found) => {
    const target = lead(found.specifier);
    if (target === undefined) return [];
    const path = posix.relative(posix.dirname(name), target);
    return { ...found, replacement: JSON.stringify(path.startsWith("../") ? path : `./${path}`) };
  });
  return { name, text: withEdits(file, edits).text };
}
