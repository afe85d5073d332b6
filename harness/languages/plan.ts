import { hashOf } from "../common/hash.ts";
import { showSize } from "../common/units.ts";
import type { BuildRules } from "../course/course.ts";
import type { ProgramSource } from "../course/program.ts";
import { endingOf, isSource, stemOf } from "../course/program-names.ts";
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

const lastOfEachName = (files: SourceFile[]): SourceFile[] => [
  ...new Map(files.map((file) => [file.name, file])).values(),
];

function withDriver(source: Source, driver: SourceFile[], language: Language, languages: Languages): Source {
  const isTaken = (name: string): boolean => driver.some((file) => file.name === name);
  // The student's own work must not be lost for being called main.cpp, as the driver's is. Beside other work, a
  // main.cpp that starts a program is their copy of the driver.
  const hasOtherWork = source.files.some(({ name }) => !isTaken(name) && isSource(name, languages.endings));
  const isDriverCopy = (text: string): boolean => hasOtherWork && (language.entryPattern?.test(text) ?? false);
  const files = source.files.map((file) =>
    file.name === source.entry && isTaken(file.name) && !isDriverCopy(file.text)
      ? { ...file, name: `submitted-${file.name}` }
      : file,
  );
  const entry = files[source.files.findIndex(({ name }) => name === source.entry)]?.name ?? source.entry;
  const own = { files: files.filter(({ name }) => !isTaken(name)), entry };
  const all = [...own.files, ...(language.driver?.bridge?.(own, driver) ?? []), ...driver];
  return { files: lastOfEachName(all), entry: findEntry({ files: driver }, languages).entry };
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

const isMainOf = (language: Language, name: string): boolean =>
  !name.includes("/") && /^(main|__main__)$/i.test(stemOf(name)) && language.endings.includes(endingOf(name));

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
  const bytes = program.files.reduce((sum, { text }) => sum + Buffer.byteLength(text), 0);
  if (rules.maxSourceBytes !== undefined && bytes > rules.maxSourceBytes) {
    throw new CompileError(`The source is ${showSize(bytes)}; this problem allows ${showSize(rules.maxSourceBytes)}.`);
  }
  const own = { files: program.files, entry };
  const driver = chooseDriver(own, language, rules);
  const included = rules.included?.[language.id] ?? rules.included?.default ?? [];
  const includedEntry = included.find(({ name }) => isMainOf(language, name))?.name;
  if (!driver && !includedEntry && rivals.length > 0) {
    throw new CompileError(
      `It is not clear which file starts the program: ${[entry, ...rivals].join(", ")}. Call it main.`,
    );
  }
  const driven = driver ? withDriver(own, driver, language, languages) : own;
  const source = { files: lastOfEachName([...driven.files, ...included]), entry: includedEntry ?? driven.entry };
  const flags = [...(rules.flags[language.id] ?? []), ...((driver && rules.driverFlags[language.id]) ?? [])];
  const toolchain = await languages.toolchain(language);
  const key = hashOf(language.id, language.definition, toolchain.version, source, flags);
  return { language, toolchain, source, flags, key };
}
