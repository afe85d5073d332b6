import { posix } from "node:path";
import { captures, type Finder, firstFound } from "./search.ts";

const relativeImport = /\b(?:from|import|require)[\s(]*["'`](\.\.?(?:\/[^"'`\n]*)?)["'`]/g;
const typedEndings = [".ts", ".tsx", ".mts", ".cts"];
const plainEndings = [".js", ".jsx", ".mjs", ".cjs"];

export const findForJavaScript: Finder = (file, { tree, textOf }) => {
  const isTyped = typedEndings.includes(posix.extname(file.name));
  const endings = [...(isTyped ? typedEndings : []), ...plainEndings, ...typedEndings, ".json"];
  return captures(textOf(file), relativeImport).flatMap((specifier) => {
    const name = posix.join(posix.dirname(file.name), specifier);
    // TypeScript imports util.ts as "./util.js", and a util.js beside it is only its output.
    const typed = name.replace(/\.([cm]?)js$/, ".$1ts");
    const completed = [name, posix.join(name, "index")].flatMap((stem) =>
      endings.map((ending) => stem + ending),
    );
    return firstFound(tree, [...(isTyped ? [typed, name] : [name, typed]), ...completed], true);
  });
};
