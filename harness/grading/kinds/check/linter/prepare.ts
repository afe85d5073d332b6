import { chmodSync, copyFileSync, mkdirSync, rmSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import type { LintCommand } from "../../../../course/checks/check.ts";
import { SOURCES_PLACEHOLDER } from "../../../../course/checks/command.ts";
import { BUILT_FILE_MODE } from "../../../../languages/build-folder.ts";
import { fillPlaceholders } from "../../../../languages/course-commands.ts";
import type { SourceFile } from "../../../../languages/language.ts";
import { asArgument } from "../../../../languages/tools.ts";
import { writeSource } from "../../../../languages/write-source.ts";
import type { Command } from "../../../../sandbox/runner.ts";
import type { Blob } from "../../../ready.ts";
import type { Linter } from "./locate.ts";

export interface LintedFiles {
  /** What {sources} stands for. */
  sources: SourceFile[];
  /** The code that they may import or include. */
  others: SourceFile[];
}

/** It starts a script with no first line too, and says with 126 or 127 that it could not. */
const ENV = "/usr/bin/env";
/** A second copy of the instructor's Python, for their scripts to import from. */
const OWN_MODULES = ".casejudge-check";

function place(folder: string, files: LintCommand<Blob>["files"]): void {
  for (const { name, file } of files) {
    const path = join(folder, name);
    mkdirSync(dirname(path), { recursive: true });
    rmSync(path, { force: true, recursive: true });
    copyFileSync(file.path, path);
    chmodSync(path, BUILT_FILE_MODE);
  }
}

/** Fills the empty `folder`, and gives the command to run there. */
export function prepareLinter(
  folder: string,
  linter: Linter,
  { files }: LintCommand<Blob>,
  { sources, others }: LintedFiles,
): Command {
  writeSource(folder, [...others, ...sources]);
  place(folder, files);
  const pythonFiles = files.filter(({ name }) => name.endsWith(".py"));
  place(join(folder, OWN_MODULES), pythonFiles);
  const importPath = new Set(
    pythonFiles.map(({ name }) => join(folder, OWN_MODULES, dirname(name))),
  );
  if (linter.modules) symlinkSync(linter.modules, join(folder, "node_modules"));
  const lists = { [SOURCES_PLACEHOLDER]: sources.map(({ name }) => asArgument(name)) };
  const [program = "", ...args] = fillPlaceholders(linter.words, {}, lists);
  return {
    // env would take a path with "=" in it for a variable.
    argv: program.includes("=") ? [program, ...args] : [ENV, program, ...args],
    env: {
      ...linter.env,
      // Or else a student's tokenize.py would be imported in place of the library's.
      PYTHONSAFEPATH: "1",
      PYTHONPATH: [...importPath].join(":"),
      PYTHONDONTWRITEBYTECODE: "1",
      // Node will not start if it is refused the system's OpenSSL settings.
      OPENSSL_CONF: "/dev/null",
      NO_COLOR: "1",
    },
    access: linter.access,
    mayFork: true,
  };
}
