import { hashOf } from "../common/hash.ts";
import { showSize } from "../common/units.ts";
import type { BuildRules } from "../course/course.ts";
import { endingOf, stemOf } from "../programs/names.ts";
import type { ProgramSource } from "../programs/program.ts";
import { fitDriver, lastOfEachName } from "./drivers.ts";
import { findEntry } from "./entry.ts";
import { installedStateOf } from "./installed.ts";
import {
  CompileError,
  type DataFile,
  type Language,
  type Source,
  type Toolchain,
} from "./language.ts";
import type { Languages } from "./languages.ts";
import { projectOf } from "./project/project.ts";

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
  /** Equal for plans that give the same program. */
  key: string;
  /** Guesses that may cost points. They are reported as notes unless the program passes. */
  guesses: string[];
}

/** What depends on who builds a program: its language's toolchain, or the problem's commands. */
type BuildMethod = Omit<BuildPlan, "dataFiles" | "mayFork" | "key">;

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

/**
 * A reference of one file is built as its language is, and so needs no Makefile. But commands that
 * bring files of the problem's, such as a test's `main`, build it too.
 */
export function rulesForReference(rules: BuildRules, reference: ProgramSource): BuildRules {
  const isAlone = reference.files.length === 1 && !rules.commands?.files?.length;
  return isAlone ? { ...rules, commands: undefined } : rules;
}

function requireAllowed(language: Language, program: ProgramSource, rules: BuildRules): void {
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
}

async function byToolchain(
  program: ProgramSource,
  rules: BuildRules,
  languages: Languages,
  problemId: string | undefined,
): Promise<BuildMethod> {
  const { dataFiles = [] } = program;
  const { entry, language, rivals } = findEntry(program, languages, problemId);
  requireAllowed(language, program, rules);
  const own = { files: program.files, entry };
  const { source: driven, usesDriver, guesses } = fitDriver(own, language, rules, languages);
  const included = rules.included?.[language.id] ?? rules.included?.default ?? [];
  const includedEntry = included.find(({ name }) => isMainOf(language, name))?.name;
  if (!usesDriver && !includedEntry && rivals.length > 0) {
    const names = [entry, ...rivals].join(", ");
    throw new CompileError(
      `It is not clear which file starts the program: ${names}. Call it main.`,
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
  return {
    language,
    toolchain,
    source,
    workingNames: [...dataFiles, ...included].map(({ name }) => name),
    flags,
    usesDriver,
    guesses: [...guesses, ...(toolchain.unmetNeeds?.(source, dataFiles) ?? [])],
  };
}

async function byCommands(
  program: ProgramSource,
  commands: NonNullable<BuildRules["commands"]>,
  rules: BuildRules,
  languages: Languages,
): Promise<BuildMethod> {
  const project = await projectOf(program, commands, rules, languages);
  requireAllowed(project.language, program, rules);
  return { ...project, flags: [], usesDriver: false };
}

function planOf(method: BuildMethod, program: ProgramSource, rules: BuildRules): BuildPlan {
  const { commands, processes: mayFork = false } = rules;
  const { dataFiles = [] } = program;
  const { language, toolchain, source, workingNames, flags } = method;
  const key = hashOf(
    [language.id, language.definition, toolchain.version, installedStateOf(toolchain)],
    [source, dataFiles, workingNames],
    [flags, commands, mayFork],
  );
  return { ...method, dataFiles, mayFork, key };
}

/** Throws CompileError or MissingToolchain. `problemId` is a likely name for the entry point. */
export async function planBuild(
  program: ProgramSource,
  rules: BuildRules,
  languages: Languages,
  problemId?: string,
): Promise<BuildPlan> {
  const method = await (rules.commands
    ? byCommands(program, rules.commands, rules, languages)
    : byToolchain(program, rules, languages, problemId));
  return planOf(method, program, rules);
}

/**
 * The program as it was handed in, by its language's toolchain and with no driver, for code that
 * will call or read it. Its `entry` is only its likeliest main file. Throws as `planBuild` does.
 */
export async function planOwnCode(
  program: ProgramSource,
  rules: BuildRules,
  languages: Languages,
  problemId?: string,
): Promise<BuildPlan> {
  const { entry, language } = findEntry(program, languages, problemId);
  requireAllowed(language, program, rules);
  const method = {
    language,
    toolchain: await languages.toolchain(language),
    source: { files: program.files, entry },
    workingNames: (program.dataFiles ?? []).map(({ name }) => name),
    flags: rules.flags[language.id] ?? [],
    usesDriver: false,
    guesses: [],
  };
  return planOf(method, program, rules);
}

/** `purpose` holds whatever else decides the new build, such as how its toolchain was changed. */
export function revisePlan(
  plan: BuildPlan,
  changes: Partial<Omit<BuildPlan, "key">>,
  purpose: unknown,
): BuildPlan {
  const revised = { ...plan, ...changes };
  const { toolchain, source, dataFiles, workingNames, flags, mayFork } = revised;
  const key = hashOf(
    [plan.key, purpose, toolchain.version, installedStateOf(toolchain)],
    [source, dataFiles, workingNames, flags, mayFork],
  );
  return { ...revised, key };
}
