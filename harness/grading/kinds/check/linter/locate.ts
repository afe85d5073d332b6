import { realpathSync } from "node:fs";
import { homedir } from "node:os";
import { basename, join, posix } from "node:path";
import { globSync } from "glob";
import { isFile, isFolder } from "../../../../common/files.ts";
import { hashOf } from "../../../../common/hash.ts";
import { memoised } from "../../../../common/memo.ts";
import type { LintCommand } from "../../../../course/checks/check.ts";
import {
  accessFor,
  pathsNamedIn,
  TOOL_ENVIRONMENT,
} from "../../../../languages/course-commands.ts";
import { installedStateOf } from "../../../../languages/installed.ts";
import { MissingToolchain, type Toolchain } from "../../../../languages/language.ts";
import type { Languages } from "../../../../languages/languages.ts";
import { identify, searchPath } from "../../../../languages/tools.ts";
import { existingPaths } from "../../../../sandbox/system-paths.ts";
import type { Blob } from "../../../ready.ts";
import { findTool, interpretersOf } from "./find-tool.ts";

/** A check's command, as it can be run on this machine. */
export interface Linter {
  words: string[];
  env: Record<string, string>;
  access: string[];
  /** The course's node_modules, from which the linter's settings may import. */
  modules: string | undefined;
  /** Changes when the linter does, or anything that it may load. */
  identity: string;
}

type Command = LintCommand<Blob>;

const MODULES = "node_modules/";
/** Each of npm, pnpm and Yarn rewrites one of these when it installs. */
const INSTALLATION_RECORDS = [".package-lock.json", ".modules.yaml", ".yarn-integrity", ".bin"];

/** npx would only look for the tool, and try the network if it is missing. */
function withoutNpx(words: string[]): string[] {
  if (words[0] !== "npx") return words;
  const start = words.findIndex((word, index) => index > 0 && !word.startsWith("-"));
  return start < 0 ? words : words.slice(start);
}

/** The path to start it by, and the file that holds it. */
async function findProgram(
  name: string,
  command: Command,
): Promise<{ word: string; path: string }> {
  const script = command.files.find((file) => file.name === posix.normalize(name));
  if (script) return { word: `./${script.name}`, path: script.file.path };
  const inModules = name.startsWith(MODULES) ? name.slice(MODULES.length) : `.bin/${name}`;
  const path = await findTool(
    ...command.moduleFolders.map((folder) => join(folder, inModules)),
    name,
  );
  if (path) return { word: path, path };
  throw new MissingToolchain(
    `${name} is not installed, or not on PATH. ` +
      "Install it, or correct the check's `command` in problem.yaml, and grade again.",
  );
}

/** The settings and packages of the virtual environment that a tool belongs to, if any. */
const environmentOf = (tool: string): string[] =>
  isFile(join(tool, "../../pyvenv.cfg"))
    ? ["pyvenv.cfg", "bin", "lib", "lib64"].map((name) => join(tool, "../..", name))
    : [];

async function locate(command: Command): Promise<Linter> {
  const [name = "", ...args] = withoutNpx(command.words);
  const { word, path } = await findProgram(name, command);
  // A script may start either, whatever it is itself written in.
  const runtimes = [
    (await findTool("python3").catch(() => undefined)) ?? [],
    process.execPath,
  ].flat();
  const tools = [...(word === path ? [path] : []), ...(await interpretersOf(path)), ...runtimes];
  const moduleFolders = command.moduleFolders.filter(isFolder);
  // Where `pip install --user` puts things. The linter gets a home folder of its own.
  const userBase = process.env.PYTHONUSERBASE ?? join(homedir(), ".local");
  const named = pathsNamedIn(args).filter(isFile);
  const installations = existingPaths([
    ...accessFor(tools),
    ...tools.flatMap((tool) => [...environmentOf(tool), ...environmentOf(realpathSync(tool))]),
    ...globSync("lib/python*", { cwd: userBase, absolute: true }),
  ]);
  const records = moduleFolders.flatMap((folder) =>
    INSTALLATION_RECORDS.map((file) => join(folder, file)),
  );
  const watched = [...tools, ...named, ...records];
  const version = tools.map(identify).join(", ");
  const bins = moduleFolders.map((folder) => join(folder, ".bin"));
  return {
    words: [word, ...args],
    env: {
      ...TOOL_ENVIRONMENT,
      PATH: [...bins, searchPath(...tools)].join(":"),
      PYTHONUSERBASE: userBase,
    },
    access: [...installations, ...named, ...existingPaths(moduleFolders)],
    modules: moduleFolders[0],
    identity: hashOf(version, installedStateOf({ access: installations, watched } as Toolchain)),
  };
}

const located = new WeakMap<Languages, Map<string, Promise<Linter>>>();

/** It is looked for once, as the toolchains of `languages` are. Throws MissingToolchain. */
export const locateLinter = (command: Command, languages: Languages): Promise<Linter> =>
  memoised(
    memoised(located, languages, () => new Map()),
    hashOf(command),
    () => locate(command),
  );

const PYTHON_LINTER = /^(pycodestyle|pydocstyle|pyflakes|flake8|pylint|ruff|black|isort|mypy)$/;
const LANGUAGES_OF_LINTERS: [RegExp, string[]][] = [
  [PYTHON_LINTER, ["python"]],
  [/^(eslint|biome|oxlint|jshint|standard)$/, ["javascript", "typescript"]],
  [/^(clang-tidy|cppcheck|cpplint|gcc|g\+\+)$/, ["c", "cpp"]],
  [/^checkstyle$/, ["java"]],
];

/** The languages that a well-known linter reads. It would fail or pass any other for nothing. */
export function languagesOfLinter({ words }: Command): string[] | undefined {
  const [program = "", option, module = ""] = withoutNpx(words);
  const name = option === "-m" ? module : basename(program);
  return LANGUAGES_OF_LINTERS.find(([names]) => names.test(name))?.[1];
}
