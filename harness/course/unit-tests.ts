import { join, posix } from "node:path";
import { globSync, hasMagic } from "glob";
import { z } from "zod";
import { isFile, isFolder } from "../common/files.ts";
import { isCode } from "../programs/names.ts";
import type { ProgramSource, SourceEndings } from "../programs/program.ts";
import { readSourceFile } from "../programs/text.ts";
import { filesByOwnName, type Refuse, workingName } from "./case-list/paths.ts";
import { duration, points } from "./quantities.ts";
import { strictMap } from "./shape.ts";
import { list, text, words } from "./values.ts";

const FORM = "Give a list of test files, or { files, framework, public, points }.";

const settingsSchema = strictMap({
  files: list.optional().describe("Test files, folders or globs, from the problem's folder"),
  support: list.optional().describe("Other files that the tests need: helpers, settings, data"),
  framework: text.optional().describe("By default it is recognised from the files"),
  public: list.optional().describe("Globs over the names of the tests that students see in full"),
  points: z
    .union([points, z.record(z.string(), points)], { error: "Give a number, or { GLOB: number }." })
    .optional()
    .describe("Of all the tests together, or by glob, of each test that matches"),
  hints: z
    .record(z.string(), text)
    .optional()
    .describe("By glob: what a student who fails the test is told, even of a hidden one"),
  submission: text.optional().describe("The file name under which the tests get the submission"),
  command: words.optional().describe("Another runner, which writes JUnit XML or TAP. No shell"),
  report: list
    .optional()
    .describe("The files that `command` writes. By default those it names, or else what it prints"),
  timeLimit: duration.optional().describe("For the whole of `command`. By default 30s"),
});

export const unitTestsSchema = z.union([settingsSchema, list], { error: FORM });

type Settings = z.output<typeof settingsSchema>;

/** A runner that is no framework of ours. */
export interface TestCommand {
  words: string[];
  /** Names in the working folder. With none, the report is standard output. */
  reports: string[];
  timeLimitMs: number;
}

/** A problem's `unitTests`. Files are named by their paths from the problem's folder. */
export interface UnitTests extends Pick<Settings, "framework" | "points" | "hints" | "submission"> {
  /** Every file of the problem that the tests take. None of them is a case or a tool. */
  paths: string[];
  /** The source files under `files`. Those in which a framework finds no test are support. */
  candidates: ProgramSource["files"];
  /** Other source files, and settings. */
  support: ProgramSource["files"];
  /** What is no source file. */
  data: { name: string; path: string }[];
  publicGlobs: string[];
  command?: TestCommand;
  /** Its node_modules may hold the framework. */
  courseFolder: string;
}

interface Place {
  root: string;
  folder: string;
  endings: SourceEndings;
  encoding: string | undefined;
}

const DEFAULT_COMMAND_TIME_MS = 30_000;
/** A relative path that ends as a report does, alone or as the value of an option. */
const REPORT_ARGUMENT = /(?:^|[=:])(?:\.\/)?(\w[\w./-]*\.(?:xml|tap))$/;
const SETTINGS_FILE = /\.(ini|toml|cfg|properties)$|(^|\/)(package|tsconfig)\.json$/i;
/** pytest reads these unasked from a test's folder and those above it, so they come along. */
const IMPLIED_FILES = ["conftest.py", "__init__.py", "pytest.ini", "pyproject.toml"];

/** The files that a path or a glob stands for. */
function namesOf(written: string, folder: string, refuse: Refuse): string[] {
  const path = written.replaceAll("\\", "/").replace(/\/+$/, "");
  const isGlob = hasMagic(path) && !isFile(join(folder, path)) && !isFolder(join(folder, path));
  const matches = isGlob ? globSync(path, { cwd: folder, posix: true }).sort() : [path];
  if (matches.length === 0) {
    refuse(`"${written}" matches no file`, "Give paths from the problem's folder.");
  }
  return matches.flatMap((match) =>
    filesByOwnName(folder, match, refuse).map(({ name }) =>
      workingName(posix.join(posix.dirname(match), name), refuse),
    ),
  );
}

function impliedBy(name: string, folder: string): string[] {
  if (!name.endsWith(".py")) return [];
  const parts = name.split("/");
  return parts
    .flatMap((_, depth) => IMPLIED_FILES.map((file) => posix.join(...parts.slice(0, depth), file)))
    .filter((implied) => implied !== "__init__.py" && isFile(join(folder, implied)));
}

/** Courses hand out JUnit, and other libraries, as jars. The problem's outrank the course's. */
function jarsNear({ root, folder }: Place): UnitTests["data"] {
  const jarsIn = (cwd: string, globs: string[]): [string, string][] =>
    globSync(globs, { cwd, nodir: true, posix: true })
      .sort()
      .map((name) => [name, join(cwd, name)]);
  const jars = new Map([...jarsIn(root, ["lib/*.jar"]), ...jarsIn(folder, ["*.jar", "lib/*.jar"])]);
  return [...jars].map(([name, path]) => ({ name, path }));
}

/** As in `--junitxml=report.xml`. One that the problem holds, such as a pom.xml, is no report. */
function reportsNamedIn(command: string[], folder: string): string[] {
  return command
    .flatMap((word) => REPORT_ARGUMENT.exec(word)?.[1] ?? [])
    .filter((name) => !isFile(join(folder, name)));
}

function readCommand(settings: Settings, folder: string, refuse: Refuse): TestCommand | undefined {
  const { command, report = [], timeLimit, framework } = settings;
  if (!command) {
    if (report.length === 0 && timeLimit === undefined) return undefined;
    refuse(
      "`report` and `timeLimit` are of use only to a `command`",
      "Remove them. The problem's own `timeLimit` holds for each test.",
    );
  }
  if (command.length === 0) refuse("`command` is empty", "Give one, such as: bats --tap .");
  if (framework) refuse("has both a `framework` and a `command`", "Remove one.");
  const shellWord = command.find((word) => ["&&", "||", "|", ";", ">", "<"].includes(word));
  if (shellWord) {
    refuse(`no shell runs, so "${shellWord}" does nothing`, "Put it in a script: sh run-tests.sh");
  }
  const reports = report.length > 0 ? report : reportsNamedIn(command, folder);
  return {
    words: command,
    reports: reports.map((name) => workingName(name, refuse)),
    timeLimitMs: timeLimit ?? DEFAULT_COMMAND_TIME_MS,
  };
}

export function readUnitTests(
  written: z.output<typeof unitTestsSchema>,
  place: Place,
  refuse: Refuse,
): UnitTests {
  const { root, folder, endings, encoding } = place;
  const settings: Settings = Array.isArray(written) ? { files: written } : written;
  const command = readCommand(settings, folder, refuse);
  const expand = (paths: string[] = []): string[] =>
    paths.flatMap((path) => namesOf(path, folder, refuse));
  const namedByCommand = command?.words.filter(
    (word) => !command.reports.includes(word) && isFile(join(folder, word)),
  );
  const listed = expand([...(settings.files ?? []), ...(namedByCommand ?? [])]);
  if (listed.length === 0 && !command) refuse("names no test file", FORM);
  const implied = expand(listed.flatMap((name) => impliedBy(name, folder)));
  const helpers = new Set([...expand(settings.support), ...implied]);
  const files = [...new Set([...listed, ...helpers])].map((name) => ({
    name,
    path: join(folder, name),
  }));
  if (listed.some((name) => name.endsWith(".java"))) {
    files.push(...jarsNear(place).filter((jar) => !files.some(({ name }) => name === jar.name)));
  }
  const texts = files
    .filter(({ name }) => isCode(name, endings) || SETTINGS_FILE.test(name))
    .map((file) => ({ name: file.name, text: readSourceFile(file, encoding).text }));
  const mayHoldTests = ({ name }: { name: string }): boolean =>
    isCode(name, endings) && !helpers.has(name);
  return {
    paths: files.map(({ path }) => path),
    candidates: texts.filter(mayHoldTests),
    support: texts.filter((file) => !mayHoldTests(file)),
    data: files.filter(({ name }) => !isCode(name, endings)),
    publicGlobs: settings.public ?? [],
    framework: settings.framework,
    points: settings.points,
    hints: settings.hints,
    submission: settings.submission && workingName(settings.submission, refuse),
    command,
    courseFolder: root,
  };
}
