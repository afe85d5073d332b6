// What the commands that a course writes have in common, in `languages` and in a problem's `build`.
import { realpathSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { globSync } from "glob";
import { existingPaths } from "../sandbox/system-paths.ts";
import { installationOf } from "./tools.ts";

/** Data and settings of common tools, which lie outside their installation and hold no secrets. */
const SHARED_TOOL_DATA = [
  "/etc/{mono,perl,java-*,ssl/openssl.cnf}",
  "/usr/share/{aclocal*,autoconf,automake*,bison,cmake*,go-*,java,nodejs,perl*,pkgconfig,zoneinfo}",
];

/** For every such command. valgrind's debugger needs a named pipe, which the sandbox may refuse. */
export const TOOL_ENVIRONMENT = { VALGRIND_OPTS: "--vgdb=no" };

/** A tool's folders under share/: cmake-3.25 for cmake, lua for lua5.4. */
function ownDataOf(tool: string): string[] {
  const real = realpathSync(tool);
  const name = basename(real).match(/^[a-z]+/i)?.[0];
  if (!name || basename(dirname(real)) !== "bin") return [];
  const cwd = join(real, "../../share");
  return globSync([name, `${name}?(-)[0-9]*`], { cwd, absolute: true });
}

/** All that these tools are likely to read. A course adds the rest under `readable`. */
export const accessFor = (tools: string[]): string[] =>
  existingPaths([
    ...tools.flatMap((tool) => [...installationOf(tool), ...ownDataOf(tool)]),
    ...globSync(SHARED_TOOL_DATA),
  ]);

/** The files of the machine that a command names, as in `sh /opt/run.sh` or `--rules=/opt/r`. */
export const pathsNamedIn = (words: string[]): string[] =>
  existingPaths(words.flatMap((word) => word.match(/(?<=^|[\s=:@]|^-\w)\/[^\s:;'"]+/g) ?? []));

/** A word that is a list's placeholder becomes that many arguments. No shell is involved. */
export function fillPlaceholders(
  words: string[],
  texts: Record<string, string>,
  lists: Record<string, string[]> = {},
): string[] {
  return words.flatMap((word) =>
    Object.hasOwn(lists, word)
      ? (lists[word] ?? [])
      : word.replace(/\{\w+\}/g, (placeholder) => texts[placeholder] ?? placeholder),
  );
}
