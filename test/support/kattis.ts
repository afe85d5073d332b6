import { join } from "node:path";
import { loadKattisPackage } from "../../harness/kattis/package/package.ts";
import { Languages } from "../../harness/languages/languages.ts";
import { folderWith } from "./files.ts";

export const CURRENT = "problem_format_version: 2025-09\nname: Double\n";
export const DOUBLE = "print(2 * int(input()))\n";

/** The files of cases that ask for twice a number: case name -> the number. */
export const doubles = (cases) =>
  Object.fromEntries(
    Object.entries(cases).flatMap(([name, number]) => [
      [`data/${name}.in`, `${number}\n`],
      [`data/${name}.ans`, `${2 * number}\n`],
    ]),
  );

export const under = (folder, files) =>
  Object.fromEntries(
    Object.entries(files).map(([name, content]) => [`${folder}/${name}`, content]),
  );

/** A package called "double", by default a legacy one with one case. */
export function packageWith(files) {
  const hasCases = Object.keys(files).some((name) => /^data\/secret\/.*\.in$/.test(name));
  const all = {
    "problem.yaml": "name: Double\n",
    ...(!hasCases && doubles({ "secret/1": 1 })),
    ...files,
  };
  return join(folderWith(under("double", all)), "double");
}

export function loadFolder(folder, languages = {}) {
  const warnings = [];
  const { endings } = new Languages(languages);
  const { problem, details } = loadKattisPackage(folder, { endings, flags: {}, warnings });
  return { ...problem, kattis: details, warnings };
}

export const loadPackage = (files, languages) => loadFolder(packageWith(files), languages);
