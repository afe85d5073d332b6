import type { BuildRules } from "../course/course.ts";
import { isSource } from "../programs/names.ts";
import { findEntry } from "./entry.ts";
import { CompileError, type Language, type Source, type SourceFile } from "./language.ts";
import type { Languages } from "./languages.ts";

export const lastOfEachName = (files: SourceFile[]): SourceFile[] => [
  ...new Map(files.map((file) => [file.name, file])).values(),
];

export function withDriver(
  source: Source,
  driver: SourceFile[],
  language: Language,
  languages: Languages,
): Source {
  const isTaken = (name: string): boolean => driver.some((file) => file.name === name);
  // The student's own work must not be lost for being called main.cpp, as the driver's is. Beside other work, a
  // main.cpp that starts a program is their copy of the driver.
  const hasOtherWork = source.files.some(
    ({ name }) => !isTaken(name) && isSource(name, languages.endings),
  );
  const isDriverCopy = (text: string): boolean =>
    hasOtherWork && (language.entryPattern?.test(text) ?? false);
  const files = source.files.map((file) =>
    file.name === source.entry && isTaken(file.name) && !isDriverCopy(file.text)
      ? { ...file, name: `submitted-${file.name}` }
      : file,
  );
  const entry =
    files[source.files.findIndex(({ name }) => name === source.entry)]?.name ?? source.entry;
  const own = { files: files.filter(({ name }) => !isTaken(name)), entry };
  const all = [...own.files, ...(language.driver?.bridge?.(own, driver) ?? []), ...driver];
  return { files: lastOfEachName(all), entry: findEntry({ files: driver }, languages).entry };
}

export function chooseDriver(
  source: Source,
  language: Language,
  rules: BuildRules,
): SourceFile[] | undefined {
  const driver =
    rules.drivers[language.id] ?? rules.drivers[language.driver?.folder ?? language.id];
  if (driver && (language.driver?.fits(source, driver) ?? rules.driverRequired)) return driver;
  if (!rules.driverRequired) return undefined;
  throw new CompileError(
    driver
      ? "This problem takes functions for its driver, not a whole program. Start from its starter file."
      : `This problem takes functions for its driver, which exists in: ${Object.keys(rules.drivers).join(", ")}.`,
  );
}
