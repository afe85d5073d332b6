import { posix } from "node:path";
import { endingOf, isHeader, isSource, nameKey, stemOf, withoutEnding } from "../programs/names.ts";
import type { ProgramSource } from "../programs/program.ts";
import { outlineOf } from "../syntax/outline.ts";
import { CompileError, type Language, type SourceFile } from "./language.ts";
import type { Languages } from "./languages.ts";

export interface EntryChoice {
  entry: string;
  language: Language;
  /** The other files that are just as likely to be the entry. */
  rivals: string[];
}

type FileTest = (file: SourceFile) => boolean;

const USUAL_ENTRY_NAMES = ["main", "index", "solution", "app"];

/** Keeps the files that pass each test in turn, and passes over a test that none of them does. */
function narrowDown(files: SourceFile[], tests: FileTest[]): SourceFile[] {
  let remaining = files;
  for (const test of tests) {
    if (remaining.length <= 1) break;
    const passing = remaining.filter(test);
    if (passing.length > 0) remaining = passing;
  }
  return remaining;
}

/** Whether an import, as a file's outline gives it, leads to the file `name`. */
function leadsTo(imported: string, name: string): boolean {
  if (isHeader(imported) || endingOf(name) === ".java") return false;
  if (/^\.\.?\//.test(imported)) return stemOf(imported) === stemOf(name);
  if (posix.basename(imported) === posix.basename(name)) return true;
  const isPython = endingOf(name).startsWith(".py");
  const modulePath = imported.replace(/^\.+/, "").replaceAll(".", "/");
  return isPython && `/${withoutEnding(name)}`.endsWith(`/${modulePath}`);
}

/** The file that a program starts from, and so its language. It may be named after `problemId`. */
export function findEntry(
  source: ProgramSource,
  languages: Languages,
  problemId = "",
): EntryChoice {
  const { files } = source;
  const isImported: FileTest = (file) =>
    files.some(
      (other) =>
        other !== file && outlineOf(other).imports.some((imported) => leadsTo(imported, file.name)),
    );
  const isCompiledTypeScript: FileTest = ({ name }) =>
    name.endsWith(".js") && files.some((other) => other.name === `${withoutEnding(name)}.ts`);
  const likelyNames = [nameKey(problemId), ...USUAL_ENTRY_NAMES];
  const candidates = files.filter(({ name }) =>
    source.entry ? name === source.entry : isSource(name, languages.endings),
  );
  const [entry, ...rivals] = narrowDown(candidates, [
    ({ name }) => stemOf(name) === "__main__",
    (file) => !isImported(file),
    (file) => outlineOf(file).runsCode,
    (file) => outlineOf(file).readsInput,
    (file) => outlineOf(file).hasMain,
    ({ name }) => likelyNames.includes(nameKey(stemOf(name))),
    (file) => !isCompiledTypeScript(file),
  ]).map(({ name }) => name);
  const language = entry && languages.byId(languages.endings.get(endingOf(entry)));
  if (!entry || !language) {
    const known = [...languages.endings.keys()].join(" ");
    throw new CompileError(
      `There is no source file in a known language. These endings are known: ${known}. ` +
        "A course can add others under languages in course.yaml.",
    );
  }
  return { entry, language, rivals };
}
