// A runner that is no framework of ours. Its command starts in a folder that holds the submission
// and the tests.
import { basename, isAbsolute, join } from "node:path";
import type { TestCommand } from "../../course/unit-tests.ts";
import { endingOf, isTest, withoutEnding } from "../../programs/names.ts";
import { existingPaths } from "../../sandbox/system-paths.ts";
import { outlineOf } from "../../syntax/outline.ts";
import { accessFor, fillPlaceholders, pathsNamedIn, TOOL_ENVIRONMENT } from "../course-commands.ts";
import type { SourceFile, Toolchain } from "../language.ts";
import { type BuildPlan, revisePlan } from "../plan.ts";
import { soundSourceOf } from "../probe-source.ts";
import { asArgument, identify, requireCommand, searchPath } from "../tools.ts";
import type { TestFiles } from "./framework.ts";

/** It looks a command up on the run's PATH, where a language's own tools come first. */
const ENV = "/usr/bin/env";
const REMEDY = "Install it, or correct the command of unitTests in problem.yaml";

/** What common runners read unasked. A student's copy could change which tests pass. */
const RUNNER_SETTINGS = [
  /^(conftest|sitecustomize|usercustomize|pytest|unittest)\.py$/,
  /^(pytest\.ini|tox\.ini|setup\.cfg|pyproject\.toml)$/,
  /^((jest|vitest)\.config\.|\.mocharc|\.rspec)/,
];

function commandToolchain(own: BuildPlan, words: string[]): Toolchain {
  const base = own.toolchain;
  const [command = ""] = words;
  const isInstalled = isAbsolute(command) || !command.includes("/");
  const tools = isInstalled ? [requireCommand([command], REMEDY)] : [];
  const named = pathsNamedIn(words);
  const languageCommands = existingPaths(
    base.access.map((path) => (basename(path) === "bin" ? path : join(path, "bin"))),
  );
  // A version manager's script cannot run confined, so the real interpreter's folder is needed.
  const [runtime = ""] = base.start({ folder: "/", entry: "program", flags: [] }, 0).argv;
  const runtimes = existingPaths([runtime]);
  const path = [...languageCommands, searchPath(...runtimes, ...tools)].join(":");
  return {
    version: [base.version, ...tools.map(identify)].join(", "),
    access: [...new Set([...base.access, ...accessFor([...runtimes, ...tools]), ...named])],
    watched: [...tools, ...named, ...(base.watched ?? [])],
    soundBuild: base.soundBuild ?? { toolchain: base, source: soundSourceOf(own.language) },
    build: async ({ source }) => source.entry,
    start: (built, memoryLimitKiB) => ({
      argv: [ENV, ...words],
      env: {
        ...base.start(built, memoryLimitKiB).env,
        ...TOOL_ENVIRONMENT,
        NO_COLOR: "1",
        PATH: path,
      },
    }),
  };
}

/** Tests that import "./sum.mjs" need that ending, though a student may have chosen .js. */
function nameForTests(stem: string, { language, source }: BuildPlan, given: SourceFile[]): string {
  const imported = given.flatMap((file) => outlineOf(file).imports).map((path) => basename(path));
  const ending = language.endings.find((one) => imported.includes(basename(stem) + one));
  return stem + (ending ?? endingOf(source.entry));
}

export function planTestCommand(
  own: BuildPlan,
  { words, reports }: TestCommand,
  { tests, support, submissionNames = [] }: TestFiles,
): BuildPlan {
  const { entry } = own.source;
  const given = [...tests, ...support];
  const isUsable = ({ name }: { name: string }): boolean =>
    !RUNNER_SETTINGS.some((settings) => settings.test(basename(name))) &&
    !reports.includes(name) &&
    !given.some((file) => file.name === name);
  const [wantedStem = withoutEnding(entry)] = submissionNames;
  const isSource = ({ name }: SourceFile): boolean => own.language.endings.includes(endingOf(name));
  // Several files know each other by their names.
  const isAlone = own.source.files.filter(isSource).length === 1;
  const wanted = isAlone ? nameForTests(wantedStem, own, given) : entry;
  const isRenamed = wanted !== entry;
  const offered: SourceFile[] = own.source.files
    .map((file) => (isRenamed && file.name === entry ? { ...file, name: wanted } : file))
    .filter((file) => isUsable(file) && (file.name === wanted || !isTest(file.name)));
  const dataFiles = own.dataFiles.filter(isUsable);
  const files = [...offered, ...given];
  const sources = offered.filter(isSource);
  const filled = fillPlaceholders(
    words,
    {},
    { "{sources}": sources.map(({ name }) => asArgument(name)) },
  );
  const changes = {
    toolchain: commandToolchain(own, filled),
    source: { files, entry: wanted },
    dataFiles,
    workingNames: [...new Set([...files, ...dataFiles].map(({ name }) => name))],
    mayFork: true,
    guesses: isRenamed ? [`${entry} was given to the tests as ${wanted}.`] : [],
  };
  return revisePlan(own, changes, ["test command", filled]);
}
