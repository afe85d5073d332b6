// A student's own tests and a test runner's settings are no part of an answer to calls or unit
// tests. A name alone does not tell: TestScores.java and test.py may be the answer.
import { posix } from "node:path";
import { definesWanted, type FunctionSearch } from "./functions.ts";
import { isTest } from "./names.ts";
import type { ProgramFile } from "./program.ts";
import type { FileTree } from "./tree.ts";

const RUNNER_FILES = [
  /^(conftest|noxfile|setup)\.py$/,
  /\.config\.[cm]?[jt]s$/,
  /^((vitest|jest)\.(setup|workspace)|setupTests)\.[cm]?[jt]s$/,
];
export const TEST_FOLDER = /(^|\/)(tests?|__tests__)\//i;
const FRAMEWORK_IMPORT =
  /^(pytest|unittest|vitest|node:test|@jest\/globals|mocha|org\.junit|junit|org\.testng)($|\.)/;
/** Those of GoogleTest, Catch2 and doctest, whose headers an outline need not list. */
const FRAMEWORK_MACROS = ["TEST_F", "TEST_CASE", "EXPECT_EQ", "EXPECT_TRUE", "ASSERT_EQ"];

const isRunnerFile = ({ name }: ProgramFile): boolean =>
  RUNNER_FILES.some((pattern) => pattern.test(posix.basename(name)));

const isNamedAsTest = ({ name }: ProgramFile): boolean => isTest(name) || TEST_FOLDER.test(name);

function holdsTests(file: ProgramFile, tree: FileTree): boolean {
  const { imports, names, definitions } = tree.outlineOf(file);
  return (
    imports.some((imported) => FRAMEWORK_IMPORT.test(imported)) ||
    FRAMEWORK_MACROS.some((macro) => names.has(macro)) ||
    (definitions.length > 0 && definitions.every((name) => name.startsWith("test_")))
  );
}

/** Whatever the problem: nobody needs to be told that such a file was left out. */
export const isPlainlyForTesting = (file: ProgramFile, tree: FileTree): boolean =>
  isRunnerFile(file) || (isNamedAsTest(file) && holdsTests(file, tree));

/** `files` as they are, unless the problem takes functions. */
export function withoutOwnTests(
  files: ProgramFile[],
  search: FunctionSearch & { isNamesake(file: ProgramFile): boolean },
): ProgramFile[] {
  const { tree, needs, isNamesake } = search;
  if (!needs.takesFunctions) return files;
  const isTheAnswer = (file: ProgramFile): boolean =>
    isNamesake(file) && !TEST_FOLDER.test(file.name);
  const possible = files.filter((file) => {
    if (isTheAnswer(file)) return true;
    if (isPlainlyForTesting(file, tree)) return false;
    return !holdsTests(file, tree) || definesWanted(file, search);
  });
  const likely = possible.filter(
    (file) => isTheAnswer(file) || !isNamedAsTest(file) || definesWanted(file, search),
  );
  return likely.length > 0 ? likely : possible;
}
