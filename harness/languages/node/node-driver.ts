import { bareCode, captures, withoutComments } from "../../programs/companions/search.ts";
import type { DriverRules, SourceFile } from "../language.ts";
import { asArgument } from "../tools.ts";

const SOLUTION = "solution.ts";
const SOLUTION_IMPORT = /import\s*\{([^}]*)\}\s*from\s*["']\.\/solution(?:\.[jt]s)?["']/g;

const listedNames = (list: string, side: "first" | "last"): string[] =>
  list
    .split(",")
    .map((item) => item.trim())
    .filter((item) => item !== "" && !item.startsWith("type "))
    .map((item) => item.split(/\s+/).at(side === "first" ? 0 : -1) ?? item);

const importedNames = (driver: SourceFile[]): string[] =>
  driver.flatMap(({ text }) =>
    captures(withoutComments(text), SOLUTION_IMPORT).flatMap((list) => listedNames(list, "first")),
  );

function exportedNames(text: string): string[] {
  const code = bareCode(text);
  const captured = (pattern: RegExp): string[] => captures(code, pattern);
  return [
    ...captured(
      /\bexport\s+(?:(?:abstract|async)\s+)?(?:class|function|const|let|var|enum)[\s*]+([\w$]+)/g,
    ),
    ...captured(/\bexport\s*\{([^{}]*)\}/g).flatMap((list) => listedNames(list, "last")),
    ...captured(/\bexports\.([\w$]+)\s*=/g),
    // An object literal may nest, so any word after its start counts.
    ...captured(/\b(?:module\.exports|export)\s*=\s*\{([\s\S]*)/g).flatMap(
      (rest) => rest.match(/[\w$]+/g) ?? [],
    ),
  ];
}

/** The driver imports from "./solution.ts", which leads to the student's file. */
export const nodeDriver: DriverRules = {
  folder: "typescript",
  fits(source, driver) {
    const wanted = importedNames(driver);
    const exported = new Set(source.files.flatMap(({ text }) => exportedNames(text)));
    const found = wanted.filter((name) => exported.has(name));
    // With only some of the names, and no input read, it is unfinished: the compiler's message then helps most.
    const readsInput = source.files.some(({ text }) =>
      /\bstdin\b|read(File)?Sync/.test(withoutComments(text)),
    );
    return found.length > 0 && (found.length === wanted.length || !readsInput);
  },
  bridge(source, driver) {
    if (source.files.some(({ name }) => name === SOLUTION)) return [];
    const exporters = (name: string): string[] =>
      source.files
        .filter(({ text }) => exportedNames(text).includes(name))
        .map((file) => file.name);
    const lines = [...new Set(importedNames(driver))].map((name) => {
      const files = exporters(name);
      const file = files.includes(source.entry) ? source.entry : (files[0] ?? source.entry);
      return `export { ${name} } from ${JSON.stringify(asArgument(file))};\n`;
    });
    return [{ name: SOLUTION, text: lines.join("") }];
  },
};
