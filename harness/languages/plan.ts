import { hashOf } from "../common/hash.ts";
import { showSize } from "../common/units.ts";
import type { BuildRules } from "../course/course.ts";
import { endingOf, stemOf } from "../programs/names.ts";
import type { ProgramSource } from "../programs/program.ts";
import type { DataFile } from "./build-folder.ts";
import { fitDriver, lastOfEachName } from "./drivers.ts";
import { findEntry } from "./entry.ts";
import { installedStateOf } from "./installed.ts";
import { CompileError, type Language, type Source, type Toolchain } from "./language.ts";
import type { Languages } from "./languages.ts";

/** Everything that decides a build. */
export interface BuildPlan {
  language: Language;
  toolchain: Toolchain;
  source: Source;
  /** Written beside the source. */
  dataFiles: DataFile[];
  /** The files of the build that each run finds in its working folder. */
  workingNames: string[];
  flags: string[];
  /** Whether the problem lets the built program start processes. */
  mayFork: boolean;
  usesDriver: boolean;
  key: string;
  /** What had to be guessed, such as the entry point. Reported as notes unless the program passes. */
  guesses?: string[];
}

const isMainOf = (language: Language, name: string): boolean =>
  !name.includes("/") &&
  /^(main|__main__)$/i.test(stemOf(name)) &&
  language.endings.includes(endingOf(name));

export const PLAIN_RULES: BuildRules = {
  flags: {},
  driverFlags: {},
  drivers: {},
  driverRequired: false,
};

/** Throws CompileError or MissingToolchain. */
export async function planBuild(
  program: ProgramSource,
  rules: BuildRules,
  languages: Languages,
  problemId?: string,
): Promise<BuildPlan> {
  const { entry, language, rivals } = findEntry(program, languages, problemId);
  if (rules.languages && !rules.languages.includes(language.id)) {
    throw new CompileError(
      `${language.name} is not allowed for this problem. Use: ${rules.languages.join(", ")}.`,
    );
  }
  const bytes = program.files.reduce((sum, { text }) => sum + Buffer.byteLength(text), 0);
  if (rules.maxSourceBytes !== undefined && bytes > rules.maxSourceBytes) {
    throw new CompileError(
      `The source is ${showSize(bytes)}; this problem allows ${showSize(rules.maxSourceBytes)}.`,
    );
  }
  const own = { files: program.files, entry };
  const { source: driven, usesDriver, guesses } = fitDriver(own, language, rules, languages);
  const included = rules.included?.[language.id] ?? rules.included?.default ?? [];
  const includedEntry = included.find(({ name }) => isMainOf(language, name))?.name;
  if (!usesDriver && !includedEntry && rivals.length > 0) {
    throw new CompileError(
      `It is not clear which file starts the program: ${[entry, ...rivals].join(", ")}. Call it main.`,
    );
  }
  const source = {
    ...driven,
    files: lastOfEachName([...driven.files, ...included]),
    entry: includedEntry ?? driven.entry,
  };
  const flags = [
    ...(rules.flags[language.id] ?? []),
    ...(usesDriver ? (rules.driverFlags[language.id] ?? []) : []),
  ];
  const toolchain = await languages.toolchain(language);
  const mayFork = rules.processes ?? false;
  const { dataFiles = [] } = program;
  const workingNames = [...dataFiles, ...included].map(({ name }) => name);
  const ingredients = { source, dataFiles, workingNames, flags, mayFork };
  const tools = [language.id, language.definition, toolchain.version, installedStateOf(toolchain)];
  return {
    language,
    toolchain,
    ...ingredients,
    usesDriver,
    guesses,
    key: hashOf(tools, ingredients),
  };
}
