import type { CustomLanguage } from "../../course/course.ts";
import { endingOf } from "../../programs/names.ts";
import { existingPaths } from "../../sandbox/system-paths.ts";
import { accessFor, fillPlaceholders, pathsNamedIn, TOOL_ENVIRONMENT } from "../course-commands.ts";
import type { Language, SourceFile, Toolchain } from "../language.ts";
import { behindRustup } from "../rust/rustup.ts";
import { asArgument, identify, requireCommand, searchPath } from "../tools.ts";

/** For compiled languages that courses add. In most others, an empty file is a sound program. */
const SOUND_PROGRAMS: Record<string, string> = {
  ".cs": "class Probe { static void Main() { System.Console.WriteLine(); } }\n",
};

async function locate(id: string, settings: CustomLanguage): Promise<Toolchain> {
  async function withToolPath([command = "", ...args]: string[]): Promise<string[]> {
    if (command.startsWith("{")) return [command, ...args];
    const remedy = `Install it, or correct languages.${id} in course.yaml`;
    return [await behindRustup(requireCommand([command], remedy)), ...args];
  }
  const buildCommand = settings.build && (await withToolPath(settings.build));
  const runCommand = await withToolPath(settings.run);
  const tools = [buildCommand?.[0], runCommand[0]].filter(
    (tool): tool is string => tool?.startsWith("/") ?? false,
  );
  const readable = existingPaths(settings.readable);
  const env = { PATH: searchPath(...tools), ...TOOL_ENVIRONMENT, ...settings.env };
  return {
    version: tools.map(identify).join(", "),
    access: [...accessFor(tools), ...readable],
    watched: [...tools, ...pathsNamedIn([...(buildCommand ?? []), ...runCommand]), ...readable],
    async build({ source, folder, flags, compile }) {
      if (!buildCommand) return source.entry;
      const sources = source.files.filter(({ name }) => settings.endings.includes(endingOf(name)));
      const words = fillPlaceholders(
        buildCommand,
        { "{source}": asArgument(source.entry), "{folder}": folder },
        { "{sources}": sources.map(({ name }) => asArgument(name)) },
      );
      await compile({ argv: [...words, ...flags], env, mayFork: true });
      return source.entry;
    },
    start: ({ folder, entry }, memoryLimitKiB) => ({
      argv: fillPlaceholders(runCommand, { "{source}": `${folder}/${entry}`, "{folder}": folder }),
      env,
      stackKiB: memoryLimitKiB,
      mayFork: settings.processes,
    }),
  };
}

function likelySoundProgramFor(endings: string[], builtIn: Language[]): SourceFile | undefined {
  for (const ending of endings) {
    const known = builtIn.find((language) => language.endings.includes(ending));
    const text = known?.soundProgram ?? SOUND_PROGRAMS[ending];
    if (text) return { name: `probe${ending}`, text };
  }
  return undefined;
}

export const customLanguage = (
  id: string,
  settings: CustomLanguage,
  builtIn: Language[],
): Language => ({
  id,
  name: settings.name ?? id,
  endings: settings.endings,
  memoryAllowanceKiB: settings.memoryAllowanceKiB,
  soundProgram: settings.example,
  likelySoundProgram: likelySoundProgramFor(settings.endings, builtIn),
  definition: settings,
  locate: () => locate(id, settings),
});
