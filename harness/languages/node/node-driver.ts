import type { DriverRules, SourceFile } from "../language.ts";
import { withoutLeftOverCode } from "../left-over-code.ts";
import { fileDefiningMost, fitOfScript, readsInput } from "../script-driver.ts";
import { asArgument } from "../tools.ts";
import { moduleSyntaxOf } from "./node-syntax.ts";

const SOLUTION_FILE = "solution.ts";
/** The bundler leads "./solution", "./solution.ts" and "./solution.js" to the first that exists. */
const SOLUTION_FILES = [SOLUTION_FILE, "solution.js"];

/** It ends the process, since a driver might catch an exception and take it for the right one. */
const STAND_IN_MAKER = `const casejudgeMissing = (name) => function () {
  console.error(new ReferenceError("the submission does not define " + name));
  process.exit(1);
};`;

const neededNames = (driver: SourceFile[]): string[] => [
  ...new Set(driver.flatMap((file) => moduleSyntaxOf(file).solutionUse.names)),
];

const exportsOf = (file: SourceFile): string[] => moduleSyntaxOf(file).exported;

const definitionsOf = (file: SourceFile): string[] => [
  ...exportsOf(file),
  ...moduleSyntaxOf(file).declared,
];

/** Exports those of `names` that the student declared and forgot to export. */
function withExports(file: SourceFile, names: string[]): SourceFile {
  const { declared, exported, usesCommonJsExports } = moduleSyntaxOf(file);
  const forgotten = [...new Set(names)].filter(
    (name) => declared.includes(name) && !exported.includes(name),
  );
  if (forgotten.length === 0) return file;
  const list = forgotten.join(", ");
  const code = usesCommonJsExports
    ? `Object.assign(module.exports, { ${list} });`
    : `export { ${list} };`;
  return { name: file.name, text: `${file.text}\n;${code}\n` };
}

/** Exports all that `main` does, each needed name from its file, and stand-ins for the rest. */
function solutionModule(main: SourceFile, files: SourceFile[], needed: string[]): SourceFile {
  const pathOf = ({ name }: SourceFile): string => JSON.stringify(asArgument(name));
  const exports = needed.map((name, index) => {
    const home = [main, ...files].find((file) => definitionsOf(file).includes(name));
    if (home) return `export { ${name} } from ${pathOf(home)};`;
    // It may be exported in a way that its syntax does not show.
    const quoted = JSON.stringify(name);
    return `const name${index} = { ...main }[${quoted}] ?? casejudgeMissing(${quoted});
export { name${index} as ${name} };`;
  });
  const lines = [`import * as main from ${pathOf(main)};`, `export * from ${pathOf(main)};`];
  return { name: SOLUTION_FILE, text: [...lines, STAND_IN_MAKER, ...exports, ""].join("\n") };
}

/** The driver imports from "./solution.ts", which leads to the student's file. */
export const nodeDriver: DriverRules = {
  folder: "typescript",

  fault(driver) {
    const impostor = driver.find(({ name }) => SOLUTION_FILES.includes(name));
    if (impostor) {
      return {
        cause: `holds ${impostor.name}, which would run in the place of every submission`,
        remedy: "Move that file to starter/ or reference/.",
      };
    }
    if (driver.some((file) => moduleSyntaxOf(file).solutionUse.isImported)) return undefined;
    return {
      cause: `never imports ./${SOLUTION_FILE}, so it would run no submission`,
      remedy: `Whatever a student's file is called, write: import { f } from "./${SOLUTION_FILE}"`,
    };
  },

  fit: (files, driver) =>
    fitOfScript(
      neededNames(driver),
      { all: files.flatMap(definitionsOf), explicit: files.flatMap(exportsOf) },
      driver,
    ),

  adapt(source, driver) {
    const needed = neededNames(driver);
    const { files: cleaned, leftOut } = withoutLeftOverCode(
      source.files,
      (file) => moduleSyntaxOf(file).leftOverCode,
      { emptyStatement: ";", driverReadsInput: readsInput(driver) },
    );
    const files = cleaned
      .map((file) => withExports(file, needed.length > 0 ? needed : moduleSyntaxOf(file).declared))
      .map((file) =>
        SOLUTION_FILES.includes(file.name) ? { ...file, name: `submitted-${file.name}` } : file,
      );
    const main = fileDefiningMost(files, source.entry, needed, definitionsOf);
    return { files: main ? [...files, solutionModule(main, files, needed)] : files, leftOut };
  },
};
