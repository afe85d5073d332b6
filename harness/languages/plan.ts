import { hashOf } from "../common/hash.ts";
import type { BuildRules } from "../course/course.ts";
import type { ProgramSource } from "../course/program.ts";
import { findEntry } from "./entry.ts";
import { CompileError, type Language, type Source, type SourceFile, type Toolchain } from "./language.ts";
import type { Languages } from "./languages.ts";

/** Everything that decides a build. */
export interface BuildPlan {
  language: Language;
  toolchain: Toolchain;
  source: Source;
  flags: string[];
  key: string;
}

function withDriver(source: Source, driver: SourceFile[], language: Language, languages: Languages): Source {
  const isTaken = (name: string): boolean => driver.some((file) => file.name === name);
  // The student's own work must not be lost for being called main.cpp, as the driver's is.
  const startsItself = (text: string): boolean => language.entryPattern?.test(text) ?? false;
  const files = source.files.map((file) =>
    file.name === source.entry && isTaken(file.name) && !startsItself(file.text)
      ? { ...file, name: `submitted-${file.name}` }
      : file,
  );
  const entry = files[source.files.findIndex(({ name }) => name === source.entry)]?.name ?? source.entry;
  const own = { files: files.filter(({ name }) => !isTaken(name)), entry };
  const all = [...own.files, ...(language.driver?.bridge?.(own, driver) ?? []), ...driver];
  return {
    files: [...new Map(all.map((file) => [file.name, file])).values()],
    entry: findEntry({ files: driver }, languages).entry,
  };
}

function chooseDriver(source: Source, language: Language, rules: BuildRules): SourceFile[] | undefined {
  const driver = rules.drivers[language.id] ?? rules.drivers[language.driver?.folder ?? language.id];
  if (driver && (language.driver?.fits(source, driver) ?? rules.driverRequired)) return driver;
  if (!rules.driverRequired) return undefined;
  throw new CompileError(
    driver
      ? "This problem takes functions for its driver, not a whole program. Start from its starter file."
      : `This problem takes functions for its driver, which exists in: ${Object.keys(rules.drivers).join(", ")}.`,
  );
}

export const PLAIN_RULES: BuildRules = { flags: {}, driverFlags: {}, drivers: {}, driverRequired: false };

/** Throws CompileError or MissingToolchain. */
export async function planBuild(
  program: ProgramSource,
  rules: BuildRules,
  languages: Languages,
  problemId?: string,
): Promise<BuildPlan> {
  const { entry, language, rivals } = findEntry(program, languages, problemId);
  if (rules.languages && !rules.languages.includes(language.id)) {
    throw new CompileError(`${language.name} is not allowed for this problem. Use: ${rules.languages.join(", ")}.`);
  }
  const own = { files: language.prepare?.(program.files) ?? program.files, entry };
  const driver = chooseDriver(own, language, rules);
  if (!driver && rivals.length > 0) {
    throw new CompileError(
      `It is not clear which file starts the program: ${[entry, ...rivals].join(", ")}. Call it main.`,
    );
  }
  const source = driver ? withDriver(own, driver, language, languages) : own;
  const flags = [...(rules.flags[language.id] ?? []), ...((driver && rules.driverFlags[language.id]) ?? [])];
  const toolchain = await languages.toolchain(language);
  const key = hashOf(language.id, language.definition, toolchain.version, source, flags);
  return { language, toolchain, source, flags, key };
}
