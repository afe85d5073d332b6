import { allFinished } from "../../../common/concurrent.ts";
import { CourseError } from "../../../common/errors.ts";
import { listed } from "../../../common/words.ts";
import type { Refuse } from "../../../course/case-list/paths.ts";
import type { Problem } from "../../../course/course.ts";
import { settingsFileOf } from "../../../course/settings-file.ts";
import type { UnitTests } from "../../../course/unit-tests.ts";
import { MissingToolchain } from "../../../languages/language.ts";
import { isHeader, isTest, withoutEnding } from "../../../programs/names.ts";
import { storeContent } from "../../prepare/stored-files.ts";
import type { PrepareServices } from "../../services.ts";
import { blamingTool } from "../../tools.ts";
import { chooseFramework } from "./choose-framework.ts";
import {
  type Listing,
  listByReference,
  listByTests,
  requireEmptyProgramFails,
  type TestList,
} from "./list-tests.ts";
import { casesOfTests } from "./names.ts";
import { planTests, testFilesOf, UnservedLanguage } from "./plan.ts";
import { namesForCommand, usualNames } from "./submission-names.ts";
import type { TestSetup, UnitTestSuite } from "./suite.ts";

/** The one case of a problem whose tests could not be listed. */
const UNLISTED = "unit tests";

const otherCaseNames = ({ cases, listedCases = [], calls = [], checks = [] }: Problem): string[] =>
  [...cases, ...listedCases, ...calls, ...checks].map(({ name }) => name);

async function readSetup(
  services: PrepareServices,
  problem: Problem,
  unitTests: UnitTests,
  refuse: Refuse,
): Promise<TestSetup> {
  const { candidates, command, submission } = unitTests;
  const chosen = command ? { command, tests: candidates } : chooseFramework(unitTests, refuse);
  const given = unitTests.data.map(({ name, path }) => ({ name, file: { path } }));
  const contents = new Map([...(problem.files ?? []), ...given].map((one) => [one.name, one.file]));
  const data: TestSetup["data"] = [];
  for (const [name, content] of contents) {
    data.push({ name, file: await storeContent(services, problem, content) });
  }
  const setup: TestSetup = {
    runner: "command" in chosen ? { command: chosen.command } : { framework: chosen.framework.id },
    tests: chosen.tests,
    support: [...candidates.filter((file) => !chosen.tests.includes(file)), ...unitTests.support],
    submissionNames: submission ? [withoutEnding(submission)] : usualNames(problem, chosen.tests),
    data,
    courseFolder: unitTests.courseFolder,
  };
  if (!command || submission) return setup;
  return {
    ...setup,
    submissionNames: await namesForCommand(testFilesOf(setup), services.languages),
  };
}

/** Throws a CourseError, or MissingToolchain. */
async function listTests(listing: Listing): Promise<TestList> {
  const { services, problem, setup } = listing;
  const { reference } = problem;
  if (!reference) return listByTests(listing);
  try {
    const plan = await planTests(services.languages, problem, setup, reference.source);
    return await listByReference(listing, reference, plan);
  } catch (error) {
    if (error instanceof MissingToolchain) throw error;
    const servesOtherCases = otherCaseNames(problem).length > 0 || problem.generator;
    if (!(error instanceof UnservedLanguage && servesOtherCases)) {
      return blamingTool(reference, () => Promise.reject(error));
    }
    services.warnings.add(`${reference.file} is not held to the unit tests. ${error.message}`);
    return listByTests(listing);
  }
}

/** Its submissions get JE, and the course's other problems are graded. */
function unlistedSuite(problem: Problem, setup: TestSetup, why: string): UnitTestSuite {
  // Each glob of a group must match a case, and matches one of its own name.
  const taken = otherCaseNames(problem);
  const globs = problem.groups.flatMap(({ cases }) => cases).filter((it) => !taken.includes(it));
  const stated = problem.unitTests?.points;
  const points = typeof stated === "number" && globs.length === 0 ? stated : undefined;
  const names = [...new Set([UNLISTED, ...globs])];
  const cases = names.map((name) => ({ id: name, name, sample: false, points }));
  return { kind: "unit-test", setup, cases, list: [], skippedIds: [], missingFramework: why };
}

/** Where the list may be shorter than the instructor thinks. */
function doubtsAboutList({ problem, setup }: Listing, { tests, skipped }: TestList): string[] {
  const doubts: string[] = [];
  if (skipped.length > 0) {
    const names = listed(skipped.map(({ name }) => name));
    doubts.push(`these tests are skipped or expected to fail, and so are no cases: ${names}.`);
  }
  const unread = (problem.unitTests?.candidates ?? []).filter(
    (file) => isTest(file.name) && !isHeader(file.name) && !setup.tests.includes(file),
  );
  if (unread.length > 0) {
    doubts.push(
      `no test was recognised in ${listed(unread.map(({ name }) => name))}. ` +
        "Set `framework` if there are some, or else list it under `support`.",
    );
  }
  if ("command" in setup.runner && !problem.reference) {
    doubts.push(
      `with no reference, the tests are the ${tests.length} that the command reports for an ` +
        "empty submission. Add a reference if there are more.",
    );
  }
  return doubts;
}

export async function gatherUnitTests(
  services: PrepareServices,
  problem: Problem,
): Promise<UnitTestSuite | undefined> {
  const { unitTests } = problem;
  if (!unitTests) return undefined;
  const file = settingsFileOf(problem);
  const refuse: Refuse = (cause, remedy) => {
    throw new CourseError({ file, cause: `unitTests: ${cause}`, remedy });
  };
  const setup = await readSetup(services, problem, unitTests, refuse);
  const listing = { services, problem, setup, refuse };
  const listingTests = listTests(listing);
  try {
    await allFinished<unknown>([listingTests, requireEmptyProgramFails(listing)]);
  } catch (error) {
    if (!(error instanceof MissingToolchain)) throw error;
    services.warnings.add(`${file}: the unit tests cannot be run. ${error.message}`);
    return unlistedSuite(problem, setup, error.message);
  }
  const { tests, skipped } = await listingTests;
  const skippedNames = listed(skipped.map(({ name }) => name));
  if (tests.length === 0) refuse(`every test is skipped: ${skippedNames}`, "Enable them.");
  for (const doubt of doubtsAboutList(listing, { tests, skipped })) {
    services.warnings.add(`${file}: ${doubt}`);
  }
  const cases = casesOfTests(tests, unitTests, otherCaseNames(problem), refuse);
  const list = cases.map(({ id, sample }, index) => ({
    id,
    file: tests[index]?.file,
    isPublic: sample || problem.reveal === "all",
  }));
  return { kind: "unit-test", setup, cases, list, skippedIds: skipped.map(({ id }) => id) };
}
