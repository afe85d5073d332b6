import { posix } from "node:path";
import type { Fault } from "../common/errors.ts";
import { listed } from "../common/words.ts";
import type { BuildRules } from "../course/course.ts";
import { isSource } from "../programs/names.ts";
import { outlineOf } from "../syntax/outline.ts";
import { findEntry } from "./entry.ts";
import {
  CompileError,
  type DriverFit,
  type Language,
  type Source,
  type SourceFile,
} from "./language.ts";
import type { Languages } from "./languages.ts";
import { describeMissing, misspeltNames } from "./missing-names.ts";

type DriverSettings = Pick<BuildRules, "drivers" | "driverRequired">;

export interface FittedSource {
  source: Source;
  usesDriver: boolean;
  /** Choices that may have cost points, each as a sentence for the instructor. */
  guesses: string[];
}

export const lastOfEachName = (files: SourceFile[]): SourceFile[] => [
  ...new Map(files.map((file) => [file.name, file])).values(),
];

const runsCode = (files: SourceFile[]): boolean => files.some((file) => outlineOf(file).runsCode);

/** Only such a submission could pass as a whole program on cases that differ in their input. */
const runsAndReadsInput = (files: SourceFile[]): boolean =>
  runsCode(files) && files.some((file) => outlineOf(file).readsInput);

function isWholeProgram(files: SourceFile[], fit: DriverFit): boolean {
  if (fit.isCertain) return false;
  const aimsAtDriver = fit.supplied.length > 0 || misspeltNames(files, fit.missing).length > 0;
  return aimsAtDriver ? runsAndReadsInput(files) : runsCode(files);
}

/** A missing name may be there in a file with a syntax error, which the compiler explains best. */
function suppliesNothing(files: SourceFile[], fit: DriverFit): boolean {
  const isMentioned = (name: string): boolean =>
    files.some((file) => outlineOf(file).names.has(name));
  return !fit.isCertain && fit.supplied.length === 0 && !fit.missing.some(isMentioned);
}

/**
 * The driver's files win over a student's of the same name, which are most often copies of them.
 * But work must not be lost for being called main.cpp, as the driver's file is: that is renamed.
 */
function withoutNameClashes(source: Source, driver: SourceFile[], language: Language): Source {
  const clashes = (name: string): boolean => driver.some((file) => file.name === name);
  const others = source.files.filter(({ name }) => !clashes(name));
  const entryFile = source.files.find(({ name }) => name === source.entry);
  if (!entryFile || !clashes(entryFile.name)) return { files: others, entry: source.entry };

  const { dir, base } = posix.parse(entryFile.name);
  const renamed = { name: posix.join(dir, `submitted-${base}`), text: entryFile.text };
  const suppliedCount = (files: SourceFile[]): number =>
    language.driver?.fit(files, driver).supplied.length ?? 0;
  const [firstOther] = others;
  const isCopyOfDriver =
    firstOther !== undefined &&
    runsCode([entryFile]) &&
    suppliedCount([renamed, ...others]) === suppliedCount(others);
  return isCopyOfDriver
    ? { files: others, entry: firstOther.name }
    : { files: [renamed, ...others], entry: renamed.name };
}

function joinToDriver(
  own: Source,
  driver: SourceFile[],
  missing: string[],
  language: Language,
  languages: Languages,
): FittedSource {
  const { files, leftOut = [] } = language.driver?.adapt(own, driver) ?? { files: own.files };
  const hasProgram = driver.some(({ name }) => isSource(name, languages.endings));
  const leftOutNote = `Code that reads or prints was left out for the driver: ${listed(leftOut)}.`;
  return {
    source: {
      files: lastOfEachName([...files, ...driver]),
      entry: hasProgram ? findEntry({ files: driver }, languages).entry : own.entry,
      driver: { files: driver.map(({ name }) => name), missing },
    },
    usesDriver: true,
    guesses: leftOut.length > 0 ? [leftOutNote] : [],
  };
}

/** Joins a submission to its driver, unless it is a whole program. Throws CompileError. */
export function fitDriver(
  source: Source,
  language: Language,
  { drivers, driverRequired }: DriverSettings,
  languages: Languages,
): FittedSource {
  const driver = drivers[language.id] ?? drivers[language.driver?.folder ?? language.id];
  if (!driver && driverRequired) {
    const ids = Object.keys(drivers).join(", ");
    throw new CompileError(`This problem takes functions for its driver, which exists in: ${ids}.`);
  }
  if (!driver) return { source, usesDriver: false, guesses: [] };

  const own = withoutNameClashes(source, driver, language);
  const fit = language.driver?.fit(own.files, driver);
  if (!driverRequired && (!fit || isWholeProgram(source.files, fit))) {
    const lacking = fit?.missing.length ? ` It does not define ${listed(fit.missing)}.` : "";
    const guess = `It was run as a whole program, without the problem's driver.${lacking}`;
    return { source, usesDriver: false, guesses: [guess] };
  }
  if (fit && suppliesNothing(own.files, fit)) {
    const remedy = driverRequired
      ? " This problem takes functions, not a whole program. Start from its starter file."
      : "";
    throw new CompileError(describeMissing(own.files, fit.missing) + remedy);
  }
  return joinToDriver(own, driver, fit?.missing ?? [], language, languages);
}

/** Why the driver in driver/<languageId>/ could never run a submission's code. Empty if it can. */
export function driverFaults(
  languageId: string,
  { drivers, driverRequired }: DriverSettings,
  languages: Languages,
): Pick<Fault, "cause" | "remedy">[] {
  const driver = drivers[languageId];
  const language = languages.byId(languageId);
  if (!driver || !language) return [];
  if (driver.length === 0) {
    return [{ cause: "holds no file", remedy: "Add the driver's source, or remove the folder." }];
  }
  if (!language.driver && !driverRequired) {
    const cause = `is never used: in ${language.name}, functions cannot be told from a program`;
    return [{ cause, remedy: "Put `driver: required` in problem.yaml, or remove the folder." }];
  }
  const fault = language.driver?.fault(driver);
  return fault ? [fault] : [];
}
