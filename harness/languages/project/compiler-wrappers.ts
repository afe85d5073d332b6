import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { findCommand } from "../../common/machine.ts";
import { BUILT_FILE_MODE } from "../build-folder.ts";

export const C_COMPILERS = ["cc", "gcc", "clang", "c++", "g++", "clang++"];

/** Name -> path, of those that are installed. */
export const installedCompilers = (): Map<string, string> =>
  new Map(
    C_COMPILERS.flatMap((name) => {
      const path = findCommand(name);
      return path ? [[name, path] as const] : [];
    }),
  );

export const shellQuoted = (word: string): string => `'${word.replaceAll("'", "'\\''")}'`;

/**
 * Writes a script for each compiler into `scripts`, a folder for the front of PATH. They keep the
 * build folder's name out of __FILE__ and debugging tables, where it would move the program's data
 * from one build to the next. CFLAGS would not do: a Makefile may set it, or test for it.
 */
export function writeCompilerWrappers(
  scripts: string,
  compilers: Map<string, string>,
  buildFolder: string,
): void {
  mkdirSync(scripts);
  for (const [name, path] of compilers) {
    const command = [path, `-ffile-prefix-map=${buildFolder}=.`].map(shellQuoted).join(" ");
    const script = `#!/bin/sh\nexec ${command} "$@"\n`;
    writeFileSync(join(scripts, name), script, { mode: BUILT_FILE_MODE });
  }
}
