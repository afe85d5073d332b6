// A project has flags only when it is built with the sanitizers. They must reach every call of a
// compiler, whatever its Makefile does with CFLAGS.
import { copyFileSync, mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { packagePath } from "../../common/package.ts";
import { BUILT_FILE_MODE } from "../build-folder.ts";
import { shellQuoted } from "./compiler-wrappers.ts";

const FILTER = "sanitizing-compiler.sh";
/** Such as gcc-12 and x86_64-linux-gnu-g++. */
const OTHER_COMPILER_NAME = /^(\w+-linux-gnu-)?(gcc|g\+\+|clang|clang\+\+)(-\d+)?$/;
const FOLDER_OF_COMPILER = /(?<![\w/.-])(\/usr(\/local)?)?\/bin\/(?=cc\b|gcc|[gc]\+\+|clang)/g;

/** With /usr/bin/gcc as gcc, which is then found among the wrappers. */
export const withCompilersFromPath = (text: string): string => text.replace(FOLDER_OF_COMPILER, "");

function withOtherNames(compilers: Map<string, string>): Map<string, string> {
  const folders = new Set([...compilers.values()].map((path) => dirname(path)));
  const others = [...folders].flatMap((folder) =>
    readdirSync(folder)
      .filter((name) => OTHER_COMPILER_NAME.test(name))
      .map((name) => [name, join(folder, name)] as const),
  );
  return new Map([...others, ...compilers]);
}

/** As `writeCompilerWrappers`, with `flags` added. */
export function writeSanitizingWrappers(
  scripts: string,
  compilers: Map<string, string>,
  buildFolder: string,
  flags: string[],
): void {
  const write = (name: string, ...lines: string[]): void =>
    writeFileSync(join(scripts, name), ["#!/bin/sh", ...lines, ""].join("\n"), {
      mode: BUILT_FILE_MODE,
    });
  const words = (list: string[]): string => list.map(shellQuoted).join(" ");
  const compileFlags = flags.filter((flag) => !/^-[lL]/.test(flag));
  // The link may be made from a subfolder.
  const linkFlags = flags.map((flag) => (flag === "-L." ? `-L${buildFolder}` : flag));
  mkdirSync(scripts);
  copyFileSync(packagePath("harness/languages/project", FILTER), join(scripts, FILTER));
  for (const [name, path] of withOtherNames(compilers)) {
    // The debugging tables keep whole paths, which hold from whatever folder a file is compiled.
    const start = `exec ${words([path, `-fmacro-prefix-map=${buildFolder}=.`])} "$@"`;
    write(
      name,
      `run_plainly() { ${start}; }`,
      `compile() { ${start} ${words(compileFlags)}; }`,
      `link() { ${start} ${words(linkFlags)}; }`,
      `. ${shellQuoted(join(scripts, FILTER))}`,
    );
  }
  write("strip", "# The program keeps its lines.");
}
