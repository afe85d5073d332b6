import { basename } from "node:path";
import { endingOf, isHeader } from "../../programs/names.ts";
import { outlineOf } from "../../syntax/outline.ts";
import type { DriverRules, SourceFile } from "../language.ts";
import { withEdits } from "../source-edits.ts";
import { cSyntaxOf, type Declaration, includedNames, mainsOf } from "./c-syntax.ts";

const declarationsOf = (files: SourceFile[]): Declaration[] =>
  files.flatMap((file) => cSyntaxOf(file).declarations);

const definitionsOf = (files: SourceFile[]): Declaration[] =>
  declarationsOf(files).filter(({ isDefinition }) => isDefinition);

const isSameFunction = (a: Declaration, b: Declaration): boolean =>
  a.scopedName === b.scopedName && a.parameterCount === b.parameterCount;

/** What the driver declares and leaves to the submission to define. */
export function declarationsLeftOpen(driver: SourceFile[]): Declaration[] {
  const definitions = definitionsOf(driver);
  return declarationsOf(driver).filter(
    (declared) => !definitions.some((defined) => isSameFunction(defined, declared)),
  );
}

/** The files that the driver includes in quotes and does not hold: the submission's. */
function includesLeftOpen(driver: SourceFile[]): string[] {
  return driver
    .flatMap((file) => cSyntaxOf(file).includes)
    .filter(({ isQuoted }) => isQuoted)
    .map(({ path }) => basename(path))
    .filter((included) => !driver.some(({ name }) => basename(name) === included));
}

const hasMain = (files: SourceFile[]): boolean => files.some((file) => mainsOf(file).length > 0);

/** The submission's definitions that a driver which includes its files refers to. */
function definitionsNamedBy(driver: SourceFile[], files: SourceFile[]): string[] {
  const driverOutlines = driver.map(outlineOf);
  return files
    .flatMap((file) => outlineOf(file).definitions)
    .filter((name) => driverOutlines.some(({ names }) => names.has(name)))
    .filter((name) => !driverOutlines.some(({ definitions }) => definitions.includes(name)));
}

/**
 * A weak main gives way to the driver's, and changes none of the compiler's warnings. But in a
 * file that the driver includes, it would be a second definition.
 */
function withMainDisarmed(file: SourceFile, isIncluded: boolean): SourceFile {
  const edits = mainsOf(file).map(({ start, end }) =>
    isIncluded
      ? { start, end, replacement: "" }
      : { start, end: start, replacement: "__attribute__((weak)) " },
  );
  return withEdits(file, edits);
}

/** The driver declares functions and the linker finds them, or it includes the submission. */
export const cDriver: DriverRules = {
  fault(driver) {
    // Without a main it is a library, which the submission's own main uses.
    const leavesWork =
      !hasMain(driver) ||
      declarationsLeftOpen(driver).length > 0 ||
      includesLeftOpen(driver).length > 0;
    if (leavesWork) return undefined;
    return {
      cause: "leaves nothing for a submission to define",
      remedy: "Declare the students' functions in a header there, and keep their bodies out of it.",
    };
  },

  fit(files, driver) {
    const needed = declarationsLeftOpen(driver);
    const definitions = definitionsOf(files);
    const isDefined = ({ scopedName }: Declaration): boolean =>
      definitions.some((defined) => defined.scopedName === scopedName);
    const isDefinedAlike = (declared: Declaration): boolean =>
      definitions.some(
        (defined) =>
          isSameFunction(defined, declared) && defined.type === declared.type && !defined.isStatic,
      );
    const distinctNames = (declarations: Declaration[]): string[] => [
      ...new Set(declarations.map(({ scopedName }) => scopedName)),
    ];
    const included = includedNames(files);
    const includesDriverFile = driver.some(({ name }) => included.has(basename(name)));
    const isIncludedByDriver = includesLeftOpen(driver).length > 0;
    return {
      supplied: [
        ...distinctNames(needed.filter(isDefined)),
        ...(isIncludedByDriver ? definitionsNamedBy(driver, files) : []),
      ],
      missing: distinctNames(needed.filter((declared) => !isDefined(declared))),
      isCertain: includesDriverFile || (needed.length > 0 && needed.every(isDefinedAlike)),
    };
  },

  adapt({ files, entry }, driver) {
    const includedByDriver = includesLeftOpen(driver);
    const absentSource = includedByDriver.find(
      (included) =>
        !isHeader(included) &&
        endingOf(included) !== "" &&
        !files.some(({ name }) => basename(name) === included),
    );
    const named = files.map((file) =>
      absentSource && file.name === entry ? { name: absentSource, text: file.text } : file,
    );
    if (!hasMain(driver)) return { files: named };
    return {
      files: named.map((file) =>
        withMainDisarmed(file, includedByDriver.includes(basename(file.name))),
      ),
    };
  },
};
