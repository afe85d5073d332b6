import { withoutEnding } from "../../programs/names.ts";
import type { DriverRules, SourceFile } from "../language.ts";
import { withoutLeftOverCode } from "../left-over-code.ts";
import { fileDefiningMost, fitOfScript, readsInput } from "../script-driver.ts";
import { definitionsOf, pythonSyntaxOf, SOLUTION, type SolutionUse } from "./python-syntax.ts";

export const SOLUTION_FILE: string = `${SOLUTION}.py`;

/** It ends the process, since a driver might catch an exception and take it for the right one. */
const STAND_IN_MAKER = `
def _casejudge_missing(name):
    def stand_in(*args, **keywords):
        import os, sys, traceback
        sys.stdout.flush()
        print("Traceback (most recent call last):", file=sys.stderr)
        traceback.print_stack(sys._getframe(1))
        print("NameError: the submission does not define", name, file=sys.stderr, flush=True)
        os._exit(1)
    return stand_in
`;

const usesOf = (driver: SourceFile[]): SolutionUse[] =>
  driver.map((file) => pythonSyntaxOf(file).solutionUse);

const neededNames = (driver: SourceFile[]): string[] => [
  ...new Set(usesOf(driver).flatMap(({ names }) => names)),
];

/** Code for the end of `main`, which gives it the names that it lacks. */
function codeForLackingNames(main: SourceFile, files: SourceFile[], driver: SourceFile[]): string {
  const neededAtImport = usesOf(driver).flatMap((use) => use.namesNeededAtImport);
  const lines = neededNames(driver)
    .filter((name) => !definitionsOf(main).includes(name))
    .flatMap((name) => {
      const quoted = JSON.stringify(name);
      const home = files.find((file) => definitionsOf(file).includes(name));
      const module = home && JSON.stringify(withoutEnding(home.name).replaceAll("/", "."));
      if (!module && !neededAtImport.includes(name)) return [];
      const value = module
        ? `__import__(${module}, fromlist=[${quoted}]).${name}`
        : `_casejudge_missing(${quoted})`;
      // It may be defined in a way that its syntax does not show.
      return `if ${quoted} not in globals(): ${name} = ${value}\n`;
    });
  return lines.length > 0 ? `\n${STAND_IN_MAKER}${lines.join("")}` : "";
}

/** The driver imports `solution`, which is a copy of the student's file. */
export const pythonDriver: DriverRules = {
  fault(driver) {
    if (driver.some(({ name }) => name === SOLUTION_FILE)) {
      return {
        cause: `holds ${SOLUTION_FILE}, which would run in the place of every submission`,
        remedy: "Move that file to starter/ or reference/.",
      };
    }
    if (usesOf(driver).some(({ isImported }) => isImported)) return undefined;
    return {
      cause: `never imports ${SOLUTION}, so it would run no submission`,
      remedy: `Whatever a student's file is called, write: from ${SOLUTION} import my_function`,
    };
  },

  fit(files, driver) {
    const needed = neededNames(driver);
    const all = files.flatMap(definitionsOf);
    // After `import *`, a variable that both happen to name shows nothing.
    const explicit =
      needed.length > 0 ? all : files.flatMap((file) => pythonSyntaxOf(file).functionsAndClasses);
    return fitOfScript(needed, { all, explicit }, driver);
  },

  adapt(source, driver) {
    const { files, leftOut } = withoutLeftOverCode(
      source.files,
      (file) => pythonSyntaxOf(file).leftOverCode,
      { emptyStatement: "pass", driverReadsInput: readsInput(driver) },
    );
    const main =
      files.find(({ name }) => name === SOLUTION_FILE) ??
      fileDefiningMost(files, source.entry, neededNames(driver), definitionsOf);
    if (!main) return { files, leftOut };
    const text = main.text + codeForLackingNames(main, files, driver);
    return { files: [...files, { name: SOLUTION_FILE, text }], leftOut };
  },
};
