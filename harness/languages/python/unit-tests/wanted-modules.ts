import { posix } from "node:path";
import { groupBy } from "../../../common/lists.ts";
import { withoutEnding } from "../../../programs/names.ts";
import type { SourceFile } from "../../language.ts";
import type { TestFiles } from "../../unit-tests/framework.ts";
import { testSyntaxOf } from "./test-syntax.ts";

/** A module that the tests take from the submission. */
export interface WantedModule {
  /** As "shapes/circle", with no ending. */
  path: string;
  /** What they take from it. */
  names: string[];
}

export const isPython = ({ name }: { name: string }): boolean => /\.py3?$/.test(name);

export const topOf = (path: string): string => withoutEnding(path).split("/")[0] ?? "";

export const instructorCode = ({ tests, support }: TestFiles): SourceFile[] =>
  [...tests, ...support].filter(isPython);

/** The modules that a file imports, as paths. */
export function importsOf(file: SourceFile): WantedModule[] {
  return testSyntaxOf(file).uses.flatMap(({ module, names }) => {
    const leadingDots = module.search(/[^.]|$/);
    const rest = module.slice(leadingDots).replaceAll(".", "/");
    if (leadingDots === 0) return [{ path: rest, names }];
    const base = posix.join(posix.dirname(file.name), "../".repeat(leadingDots - 1));
    if (rest !== "") return [{ path: posix.join(base, rest), names }];
    return names.map((name) => ({ path: posix.join(base, name), names: [] }));
  });
}

/** `libraries` are the top-level modules that are installed. */
export function wantedModules(files: TestFiles, libraries: ReadonlySet<string>): WantedModule[] {
  const { submissionNames = [] } = files;
  const code = instructorCode(files);
  // A test's own folder is on the import path, beside the top.
  const isGiven = (path: string): boolean =>
    code.some(({ name }) => `/${name}`.endsWith(`/${path}.py`) || `/${name}`.includes(`/${path}/`));
  const imported = code.flatMap(importsOf).filter(({ path }) => !isGiven(path));
  const unknown = imported.filter(({ path }) => !libraries.has(topOf(path)));
  // A problem called queue or statistics means the student's module, and not the library's.
  const namesakes = imported.filter(({ path }) => submissionNames.includes(path));
  const namedInStrings = code
    .flatMap((file) => testSyntaxOf(file).fileNames)
    .map((name) => ({
      path: withoutEnding(posix.normalize(name).replace(/^(\.*\/)+/, "")),
      names: [],
    }))
    .filter(({ path }) => !isGiven(path));
  const byDefault = submissionNames.slice(0, 1).map((path) => ({ path, names: [] }));
  const found = [unknown, namesakes, namedInStrings, byDefault].find((all) => all.length > 0) ?? [];
  const inside = found.filter(({ path }) => !path.startsWith("../"));
  return [...groupBy(inside, ({ path }) => path)].map(([path, uses]) => ({
    path,
    names: [...new Set(uses.flatMap(({ names }) => names))],
  }));
}
