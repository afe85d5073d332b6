// What the tests may call a submission.
import type { Problem } from "../../../course/course.ts";
import { MissingToolchain, type SourceFile } from "../../../languages/language.ts";
import type { Languages } from "../../../languages/languages.ts";
import { importsOf } from "../../../languages/node/unit-tests/imports.ts";
import { CODE_ENDING, fileAt, pathOf } from "../../../languages/node/unit-tests/resolve.ts";
import { pythonInstallation } from "../../../languages/python/unit-tests/installation.ts";
import { testSyntaxOf } from "../../../languages/python/unit-tests/test-syntax.ts";
import { isPython, wantedModules } from "../../../languages/python/unit-tests/wanted-modules.ts";
import type { TestFiles } from "../../../languages/unit-tests/framework.ts";
import { stemOf, withoutEnding } from "../../../programs/names.ts";

const TEST_MARK = /^tests?_|[_.]?(tests?|spec)$/i;

/** With no endings, and the likeliest first. */
export function usualNames({ id, reference }: Problem, tests: SourceFile[]): string[] {
  const entry = reference?.source.entry;
  const ofTests = tests.map(({ name }) => stemOf(name).replace(TEST_MARK, ""));
  return [...new Set([entry ? withoutEnding(entry) : id, id, ...ofTests])].filter(Boolean);
}

function wantedByScripts({ tests, support, data }: TestFiles): string[] {
  const givenNames = [...tests, ...support, ...data].map(({ name }) => name);
  return [...tests, ...support]
    .filter(({ name }) => CODE_ENDING.test(name))
    .flatMap((file) =>
      importsOf(file).flatMap(({ specifier }) => pathOf(specifier, file.name) ?? []),
    )
    .filter((path) => !fileAt(path, givenNames) && !path.startsWith("../"))
    .map((path) => path.replace(CODE_ENDING, ""));
}

async function wantedByPython(files: TestFiles, languages: Languages): Promise<string[]> {
  if (!files.tests.some(isPython)) return [];
  try {
    const { libraries } = await pythonInstallation(languages);
    // Tests that start "prime.py" want that, whatever optional library they also import.
    const started = files.tests
      .filter(isPython)
      .flatMap((file) => testSyntaxOf(file).fileNames.map(withoutEnding))
      .filter((name) => files.submissionNames?.includes(name));
    return [...started, ...wantedModules(files, libraries).map(({ path }) => path)];
  } catch (error) {
    // The command may bring its own Python. If it needs ours, planning says so.
    if (error instanceof MissingToolchain) return [];
    throw error;
  }
}

/**
 * A command gets the submission under the first name only, so the module that its tests import must
 * come first.
 */
export async function namesForCommand(files: TestFiles, languages: Languages): Promise<string[]> {
  const { submissionNames: usual = [] } = files;
  const wanted = [
    ...new Set([...wantedByScripts(files), ...(await wantedByPython(files, languages))]),
  ];
  const likeliest = wanted.length === 1 ? wanted : usual.filter((name) => wanted.includes(name));
  return [...new Set([...likeliest, ...usual])];
}
