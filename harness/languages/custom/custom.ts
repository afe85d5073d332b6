import type { CustomLanguage } from "../../course/course.ts";
import { endingOf } from "../../programs/names.ts";
import { existingPaths } from "../../sandbox/system-paths.ts";
import type { Language, Toolchain } from "../language.ts";
import { asArgument, identify, installationOf, requireCommand, searchPath } from "../tools.ts";

/** A word that is one list's placeholder becomes that many arguments. No shell is involved. */
function fill(
  words: string[],
  texts: Record<string, string>,
  lists: Record<string, string[]> = {},
): string[] {
  return words.flatMap(
    (word) =>
      lists[word] ??
      word.replace(/\{(source|folder)\}/g, (placeholder) => texts[placeholder] ?? placeholder),
  );
}

function locate(id: string, settings: CustomLanguage): Toolchain {
  const resolve = ([command = "", ...args]: string[]): string[] => [
    command.startsWith("{")
      ? command
      : requireCommand([command], `Install it, or correct languages.${id} in course.yaml`),
    ...args,
  ];
  const [build, run] = [settings.build && resolve(settings.build), resolve(settings.run)];
  const tools = [build?.[0], run[0]].filter(
    (tool): tool is string => tool?.startsWith("/") ?? false,
  );
  const env = { PATH: searchPath(...tools), ...settings.env };
  return {
    version: tools.map(identify).join(", "),
    access: [...tools.flatMap((tool) => installationOf(tool)), ...existingPaths(settings.readable)],
    async build({ source, folder, flags, compile }) {
      const sources = source.files.filter(({ name }) => settings.endings.includes(endingOf(name)));
      const lists = { "{sources}": sources.map(({ name }) => asArgument(name)) };
      const texts = { "{source}": asArgument(source.entry), "{folder}": folder };
      if (build)
        await compile({ argv: [...fill(build, texts, lists), ...flags], env, mayFork: true });
      return source.entry;
    },
    start: ({ folder, entry }, memoryLimitKiB) => ({
      argv: fill(run, { "{source}": `${folder}/${entry}`, "{folder}": folder }),
      env,
      stackKiB: memoryLimitKiB,
      mayFork: settings.processes,
    }),
  };
}

export const customLanguage = (id: string, settings: CustomLanguage): Language => ({
  id,
  name: settings.name ?? id,
  endings: settings.endings,
  memoryAllowanceKiB: settings.memoryAllowanceKiB,
  definition: settings,
  locate: async () => locate(id, settings),
});
