// A project is a program that the problem's `build` commands make, such as with its own Makefile.
import { basename, isAbsolute, join } from "node:path";
import { endingOf } from "../../programs/names.ts";
import { SandboxFailure } from "../../sandbox/runner.ts";
import { existingPaths } from "../../sandbox/system-paths.ts";
import { keepPlainFiles, withScratchFolder } from "../build-folder.ts";
import { accessFor, fillPlaceholders, pathsNamedIn, TOOL_ENVIRONMENT } from "../course-commands.ts";
import { type BuildJob, CompileError, type Language, type Toolchain } from "../language.ts";
import { behindRustup } from "../rust/rustup.ts";
import { isScript, requireStartable } from "../startable.ts";
import { asArgument, filesUnder, identify, requireCommand, searchPath } from "../tools.ts";
import { writeSource } from "../write-source.ts";
import { installedCompilers, writeCompilerWrappers } from "./compiler-wrappers.ts";
import { isBuildScript, prepareProject, removeBuildState } from "./project-files.ts";
import { withCompilersFromPath, writeSanitizingWrappers } from "./sanitizing-wrappers.ts";
import { errorForFailedStep } from "./step-failure.ts";

export interface ProjectSettings {
  steps: string[][];
  program: string;
  /** Whether the problem lets programs start processes, as a script must. */
  mayFork: boolean;
  language: Language;
  /** Of the languages that the project is written in. */
  toolchains: Toolchain[];
}

/** It looks a command up on the build's PATH, and reports a missing script as a failed build. */
const ENV = "/usr/bin/env";

const BUILD_ENVIRONMENT = {
  // What __DATE__ and __TIME__ give.
  SOURCE_DATE_EPOCH: "946684800",
  GOPROXY: "off",
  GOTOOLCHAIN: "local",
  CARGO_NET_OFFLINE: "true",
};

/** The installed tools that the steps start. A relative path is a script of the project. */
function toolsOf(steps: string[][]): Promise<string[]> {
  const commands = steps.map(([command = ""]) => command);
  const installed = commands.filter((command) => isAbsolute(command) || !command.includes("/"));
  const remedy = "Install it, or correct build in problem.yaml";
  return Promise.all(installed.map((command) => behindRustup(requireCommand([command], remedy))));
}

/** Throws MissingToolchain. */
export async function projectToolchain(settings: ProjectSettings): Promise<Toolchain> {
  const { steps, program, mayFork, language, toolchains } = settings;
  const compilers = installedCompilers();
  const stepTools = await toolsOf(steps);
  const tools = [...new Set([...stepTools, ...compilers.values()])];
  const languageAccess = toolchains.flatMap(({ access }) => access);
  const languageCommands = existingPaths(
    languageAccess.map((path) => (basename(path) === "bin" ? path : join(path, "bin"))),
  );
  const path = [...languageCommands, searchPath(...tools)].join(":");

  async function build({ source, folder, flags, compile }: BuildJob): Promise<string> {
    const sanitizes = flags.length > 0;
    if (sanitizes) {
      const scripts = source.files
        .filter(({ name }) => isBuildScript(name) || endingOf(name) === ".sh")
        .map(({ name, text }) => ({ name, text: withCompilersFromPath(text) }));
      writeSource(folder, scripts);
    }
    prepareProject(folder, source.files, program);
    const sources = source.files
      .filter(({ name }) => language.endings.includes(endingOf(name)))
      .map(({ name }) => asArgument(name));
    let output = "";
    await withScratchFolder(folder, async (scratch) => {
      const wrappers = join(scratch, "bin");
      if (sanitizes) writeSanitizingWrappers(wrappers, compilers, folder, flags);
      else writeCompilerWrappers(wrappers, compilers, folder);
      const env = {
        ...BUILD_ENVIRONMENT,
        ...TOOL_ENVIRONMENT,
        PATH: `${wrappers}:${path}`,
        HOME: scratch,
        TMPDIR: scratch,
      };
      for (const step of steps) {
        const words = sanitizes ? step.map(withCompilersFromPath) : step;
        const argv = [ENV, ...fillPlaceholders(words, {}, { "{sources}": sources })];
        output = await compile({ argv, env, mayFork: true }).catch((error) => {
          if (!(error instanceof CompileError)) throw error;
          keepPlainFiles(folder);
          throw errorForFailedStep(error, step, folder);
        });
      }
    });
    requireStartable(folder, program, output);
    if (!mayFork && isScript(join(folder, program)))
      throw new SandboxFailure(
        `${program} is a script, which must start other programs. To allow that, set ` +
          "processes: true in problem.yaml, and grade again.",
      );
    removeBuildState(folder, program);
    return program;
  }

  return {
    version: [...toolchains.map(({ version }) => version), ...tools.map(identify)].join(", "),
    access: [...new Set([...languageAccess, ...accessFor(tools)])],
    watched: [
      ...tools,
      ...pathsNamedIn(steps.flat()),
      ...toolchains.flatMap(({ watched = [] }) => watched),
    ],
    build,
    start(built, memoryLimitKiB) {
      // What makes a language's own runs repeatable, such as Python's hash seed, serves here too.
      const settings = toolchains.map((toolchain) => toolchain.start(built, memoryLimitKiB).env);
      return {
        argv: [`${built.folder}/${built.entry}`],
        env: Object.assign({}, ...settings, TOOL_ENVIRONMENT, { PATH: path }),
        stackKiB: memoryLimitKiB,
        // A program that starts no others needs none of the tools.
        ...(!mayFork && { access: [] }),
      };
    },
    // A script such as `java -jar list.jar` expects to be started in the project's folder.
    workingFiles: ({ folder, entry }) => (isScript(join(folder, entry)) ? filesUnder(folder) : []),
  };
}
