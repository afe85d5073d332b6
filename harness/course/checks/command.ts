import { readdirSync } from "node:fs";
import { dirname, isAbsolute, join, posix } from "node:path";
import { isFile, isFolder, isWithin } from "../../common/files.ts";
import { fileInProblem, filesByOwnName, type Refuse, workingName } from "../case-list/paths.ts";
import type { Content, NamedFile } from "../listed-case.ts";
import { splitWords } from "../values.ts";
import type { LintCommand } from "./check.ts";
import { isLinterSettings } from "./linter-settings.ts";

export const SOURCES_PLACEHOLDER = "{sources}";

const SHELL_OPERATOR = /^(&&|\|\|?|;|<|\d?>.*)$/;
const SOURCE_WILDCARD = /^[\w./-]*\*[\w./*-]*\.\w+$/;
const PLACEHOLDER = /^\$?\{\w+\}$/;
const IN_NODE_MODULES = /^(?:\.\.?\/)*node_modules\//;

/** Each of these would give every student the same result. */
function refuseSlips(words: string[], refuse: Refuse): void {
  const [command = ""] = words;
  if (command === "") refuse("`command` is empty", 'Give one, such as "pycodestyle {sources}".');
  if (command === "cd" || /^\w+=/.test(command)) {
    refuse(`no shell runs, so "${command}" is no command`, "Put it in a script, and name that.");
  }
  for (const [index, word] of words.entries()) {
    if (SHELL_OPERATOR.test(word)) {
      const remedy = "Put the commands in a script and name that, or make two checks.";
      refuse(`no shell runs, so "${word}" does nothing`, remedy);
    }
    // After an option, it may be a pattern that the linter itself reads.
    if (SOURCE_WILDCARD.test(word) && !words[index - 1]?.startsWith("-")) {
      refuse(`no shell runs, so "${word}" matches nothing`, "Write {sources} in its place.");
    }
    const isMisspelt = PLACEHOLDER.test(word) || word.includes(SOURCES_PLACEHOLDER);
    if (isMisspelt && word !== SOURCES_PLACEHOLDER) {
      refuse(`"${word}" is not filled in`, "Write {sources}, as a word of its own.");
    }
  }
}

/** The problem's files and folders that the words name, also as in --config=lint.cfg. */
const pathsNamedBy = (words: string[], folder: string): string[] =>
  words
    .map((word) => word.replace(/^-[\w-]+=/, ""))
    .filter((path) => !isAbsolute(path) && !IN_NODE_MODULES.test(path))
    .filter((path) => isFile(join(folder, path)));

function filesAt(folder: string, written: string, refuse: Refuse): NamedFile<Content>[] {
  if (!isFolder(join(folder, written))) {
    const path = fileInProblem(folder, written, refuse);
    return [{ name: workingName(written, refuse), file: { path } }];
  }
  const parent = posix.dirname(posix.normalize(written));
  return filesByOwnName(folder, written, refuse).map(({ name, file }) => ({
    name: posix.join(parent, name),
    file,
  }));
}

const settingsIn = (folder: string): NamedFile<Content>[] =>
  readdirSync(folder)
    .filter((name) => isLinterSettings(name) && isFile(join(folder, name)))
    .map((name) => ({ name, file: { path: join(folder, name) } }));

/** Where Node would look for packages, from `folder`. */
function moduleFoldersFrom(folder: string): string[] {
  const above = dirname(folder) === folder ? [] : moduleFoldersFrom(dirname(folder));
  return [join(folder, "node_modules"), ...above];
}

export function readCommand(
  written: { command: string | string[]; files?: string[] | undefined },
  { root, folder }: { root: string; folder: string },
  refuse: Refuse,
): LintCommand<Content> {
  const { command, files: listed = [] } = written;
  const words = Array.isArray(command) ? command : splitWords(command);
  refuseSlips(words, refuse);
  const [program = ""] = words;
  const isScript = program.includes("/") && !isAbsolute(program) && !IN_NODE_MODULES.test(program);
  // A script must be the problem's, or else a student could hand in a file of that name.
  const named = [...(isScript ? [program] : []), ...pathsNamedBy(words, folder), ...listed];
  const files = [
    ...settingsIn(root),
    ...settingsIn(folder),
    ...named.flatMap((path) => filesAt(folder, path, refuse)),
  ];
  return {
    words: words.map((word) => word.replace(IN_NODE_MODULES, "node_modules/")),
    files: [...new Map(files.map((file) => [file.name, file])).values()],
    // One that holds the course would give away its answers.
    moduleFolders: moduleFoldersFrom(folder).filter(
      (path) => isFolder(path) && !isWithin(path, root),
    ),
  };
}
