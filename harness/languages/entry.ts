import { endingOf, isSource, nameKey, stemOf } from "../programs/names.ts";
import type { ProgramSource } from "../programs/program.ts";
import { CompileError, type Language, type SourceFile } from "./language.ts";
import type { Languages } from "./languages.ts";

const USUAL_ENTRIES = ["main", "index", "solution", "app"];

/** Applies each test in turn, passing over one that no file meets. */
function narrow(files: SourceFile[], tests: ((file: SourceFile) => boolean)[]): SourceFile[] {
  return tests.reduce(
    (left, test) => (left.length > 1 && left.some(test) ? left.filter(test) : left),
    files,
  );
}

/** The file that a program starts from, and so its language. `problemId` is a likely name for it. */
export function findEntry(
  source: ProgramSource,
  languages: Languages,
  problemId = "",
): { entry: string; language: Language; rivals: string[] } {
  const languageOf = (name: string): Language | undefined =>
    languages.byId(languages.endings.get(endingOf(name)));
  const isImported = ({ name }: SourceFile): boolean => {
    const word = stemOf(name).replace(/\W/g, "\\$&");
    const pattern = new RegExp(
      `(?:^[ \\t]*(?:import|from) +\\.?|["']\\.{1,2}/(?:[\\w./-]*/)?)${word}\\b`,
      "m",
    );
    return source.files.some((other) => other.name !== name && pattern.test(other.text));
  };
  const candidates = narrow(
    source.files.filter((file) =>
      source.entry ? file.name === source.entry : isSource(file.name, languages.endings),
    ),
    [
      ({ name }) => stemOf(name) === "__main__",
      (file) => !isImported(file),
      ({ name, text }) => languageOf(name)?.entryPattern?.test(text) ?? false,
      ({ name }) => [nameKey(problemId), ...USUAL_ENTRIES].includes(nameKey(stemOf(name))),
      // main.js beside main.ts is the compiler's output.
      ({ name }) =>
        !name.endsWith(".js") ||
        !source.files.some((other) => other.name === name.replace(/js$/, "ts")),
    ],
  );
  const [entry, ...rivals] = candidates.map(({ name }) => name);
  const language = entry && languageOf(entry);
  if (!entry || !language) {
    const known = [...languages.endings.keys()].join(" ");
    throw new CompileError(
      `There is no source file in a known language. These endings are known: ${known}. A course can add others under languages in course.yaml.`,
    );
  }
  return { entry, language, rivals };
}
