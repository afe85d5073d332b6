import { hashOf } from "../../common/hash.ts";
import { memoised } from "../../common/memo.ts";
import type { BuildRules } from "../../course/course.ts";
import { endingOf } from "../../programs/names.ts";
import type { ProgramSource } from "../../programs/program.ts";
import { lastOfEachName } from "../drivers.ts";
import {
  CompileError,
  type Language,
  type Source,
  type SourceFile,
  type Toolchain,
} from "../language.ts";
import type { Languages } from "../languages.ts";
import { soundSourceOf } from "../probe-source.ts";
import { mayBeData } from "./project-files.ts";
import { type ProjectSettings, projectToolchain } from "./project-toolchain.ts";

type BuildCommands = NonNullable<BuildRules["commands"]>;

export interface Project {
  language: Language;
  toolchain: Toolchain;
  source: Source;
  /** Its files that a run may open. */
  workingNames: string[];
  guesses: string[];
}

/** Beside these, a script is more likely to be a test or a helper than the program. */
const COMPILED_LANGUAGES = ["cpp", "c", "rust", "go", "java"];

/** The languages that a project has files in, the likeliest to be its own first. */
function languagesOf(files: SourceFile[], languages: Languages, allowed?: string[]): Language[] {
  const present = new Set(files.map(({ name }) => languages.endings.get(endingOf(name))));
  const ranked = [...(allowed ?? []), ...COMPILED_LANGUAGES, ...present];
  return [...new Set(ranked)].flatMap((id) => (present.has(id) && languages.byId(id)) || []);
}

/** A small project in C or C++ that make or CMake must be able to build. */
async function soundProject(settings: ProjectSettings): Promise<Toolchain["soundBuild"]> {
  const { steps, language } = settings;
  const source = soundSourceOf(language);
  const uses = (tool: string): boolean => steps.some(([command]) => command === tool);
  if (!source || !["c", "cpp"].includes(language.id) || !(uses("make") || uses("cmake")))
    return undefined;
  const cmakeList = [
    "cmake_minimum_required(VERSION 3.10)",
    `project(probe ${language.id === "c" ? "C" : "CXX"})`,
    `add_executable(probe ${source.entry})\n`,
  ].join("\n");
  const withCmake = [
    ["cmake", "."],
    ["cmake", "--build", "."],
  ];
  // make has a rule of its own for a program of one file.
  const soundSteps = uses("cmake") ? withCmake : [["make", "probe"]];
  return {
    toolchain: await projectToolchain({ ...settings, steps: soundSteps, program: "probe" }),
    source: { ...source, files: [...source.files, { name: "CMakeLists.txt", text: cmakeList }] },
  };
}

/** `present` starts with the project's own language, whose toolchain alone must be installed. */
async function toolchainFor(
  present: [Language, ...Language[]],
  rules: Pick<ProjectSettings, "steps" | "program" | "mayFork">,
  languages: Languages,
): Promise<Toolchain> {
  const [language, ...others] = present;
  const own = await languages.toolchain(language);
  const found = await Promise.all(
    others.map((other) => languages.toolchain(other).catch(() => [])),
  );
  const settings = { ...rules, language, toolchains: [own, ...found.flat()] };
  const withoutProject = { toolchain: own, source: soundSourceOf(language) };
  return {
    ...(await projectToolchain(settings)),
    soundBuild: (await soundProject(settings)) ?? withoutProject,
  };
}

const toolchains = new WeakMap<Languages, Map<string, Promise<Toolchain>>>();

/** Throws CompileError or MissingToolchain. */
export async function projectOf(
  program: ProgramSource,
  commands: BuildCommands,
  rules: BuildRules,
  languages: Languages,
): Promise<Project> {
  const problemFiles = commands.files ?? [];
  const files = lastOfEachName([...program.files, ...problemFiles]);
  const [likeliest, ...others] = languagesOf(program.files, languages, rules.languages);
  // Assembly, say, is in no language that we know, and is built with C's tools.
  const language = likeliest ?? (rules.languages ? undefined : languages.byId("c"));
  if (!language)
    throw new CompileError(`There is no source file in ${rules.languages?.join(", ")}.`);
  const settings = { steps: commands.steps, program: commands.program, mayFork: !!rules.processes };
  const toolchain = await memoised(
    memoised(toolchains, languages, () => new Map()),
    hashOf(settings, language.id, ...others.map(({ id }) => id)),
    () => toolchainFor([language, ...others], settings, languages),
  );
  const replaced = program.files.filter(({ name, text }) =>
    problemFiles.some((file) => file.name === name && file.text !== text),
  );
  const ownFile = program.files.find(({ name }) => language.endings.includes(endingOf(name)));
  return {
    language,
    toolchain,
    source: { files, entry: program.entry ?? ownFile?.name ?? commands.program },
    workingNames: [...program.files, ...(program.dataFiles ?? [])]
      .map(({ name }) => name)
      .filter((name) => name !== commands.program && mayBeData(name, languages.endings)),
    guesses: replaced.map(({ name }) => `The problem's ${name} replaced the one handed in.`),
  };
}
