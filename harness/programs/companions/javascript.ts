import { posix } from "node:path";
import { firstFound, firstFoundWithoutFolder } from "../look-up.ts";
import { endingOf } from "../names.ts";
import type { Finder } from "./finder.ts";

const TYPED_ENDINGS = [".ts", ".tsx", ".mts", ".cts"];
const PLAIN_ENDINGS = [".js", ".jsx", ".mjs", ".cjs"];
export const JAVASCRIPT_ENDINGS = [...PLAIN_ENDINGS, ...TYPED_ENDINGS];

const isRelative = (specifier: string): boolean => /^\.\.?(\/|$)/.test(specifier);

export const findForJavaScript: Finder = (file, { tree }) => {
  const folder = posix.dirname(file.name);
  const isTyped = TYPED_ENDINGS.includes(endingOf(file.name));
  const endings = [...(isTyped ? TYPED_ENDINGS : []), ...JAVASCRIPT_ENDINGS, ".json"];
  const completed = (stem: string): string[] => endings.map((ending) => stem + ending);
  const specifiers = tree.outlineOf(file).imports.filter(isRelative);
  return specifiers.flatMap((specifier) => {
    const name = posix.join(folder, specifier);
    // TypeScript imports util.ts as "./util.js", and a util.js beside it is only its output.
    const typedName = name.replace(/\.([cm]?)js$/, ".$1ts");
    const names = [...(isTyped ? [typedName, name] : [name, typedName]), ...completed(name)];
    const found = firstFound(tree, [...names, ...completed(posix.join(name, "index"))]);
    return found.length > 0 ? found : firstFoundWithoutFolder(tree, folder, names);
  });
};
