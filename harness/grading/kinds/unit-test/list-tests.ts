// Finds out which tests there are, by running them on the reference or on a stand-in.
import { CourseError, type Fault } from "../../../common/errors.ts";
import { shownPath } from "../../../common/files.ts";
import { listed } from "../../../common/words.ts";
import type { Refuse } from "../../../course/case-list/paths.ts";
import type { Problem, Tool } from "../../../course/course.ts";
import { CompileError } from "../../../languages/language.ts";
import type { BuildPlan } from "../../../languages/plan.ts";
import type { RunMode, TestStart } from "../../../languages/unit-tests/events.ts";
import { endingOf, withoutEnding } from "../../../programs/names.ts";
import type { ProgramSource } from "../../../programs/program.ts";
import { withoutPaths } from "../../nested-blobs.ts";
import type { PrepareServices } from "../../services.ts";
import { blamingTool } from "../../tools.ts";
import { type Attempt, attemptTests } from "./attempt.ts";
import { frameworkWithId, installedFramework, planTests, testFilesOf } from "./plan.ts";
import { testedProgram } from "./start-runner.ts";
import { decisivePartOf, type TestSetup } from "./suite.ts";
import type { TestResult } from "./test-result.ts";

export interface TestList {
  tests: TestStart[];
  skipped: TestStart[];
}

/** A problem whose tests are being listed. */
export interface Listing {
  services: PrepareServices;
  problem: Problem;
  setup: TestSetup;
  refuse: Refuse;
}

const SHOWN_FAILURES = 5;

/** What `read` makes of one run. It is saved unless `read` throws. */
function runOnce<Found>(
  { services, problem, setup }: Listing,
  plan: BuildPlan,
  [purpose, mode]: [string, RunMode],
  read: (attempt: Attempt) => Found,
): Promise<Found> {
  const { cache, builder, scratch } = services;
  const { timeLimitMs, memoryLimitKiB, outputLimitBytes } = problem;
  const limits = [timeLimitMs, memoryLimitKiB, outputLimitBytes];
  const key = [purpose, builder.journalKey(plan), withoutPaths(decisivePartOf(setup)), limits];
  return cache.withJournal(key, async (journal) => {
    const saved = journal.get<Found>(purpose);
    if (saved !== undefined) return saved;
    const attempt = await scratch.inNewFolder(async (folder) => {
      const executable = await builder.buildInto(plan, journal, folder);
      return attemptTests(services, testedProgram(services, problem, setup, executable), { mode });
    });
    const found = read(attempt);
    journal.set(purpose, found);
    return found;
  });
}

function listIn({ started, skippedIds }: Attempt): TestList {
  const all = [...started.values()];
  return {
    tests: all.filter(({ id }) => !skippedIds.has(id)),
    skipped: all.filter(({ id }) => skippedIds.has(id)),
  };
}

const withTrace = ({ message, stderr }: TestResult): string =>
  [message, stderr?.text.trimEnd()].filter(Boolean).join("\n").replaceAll("\n", "\n    ");

/** Why the list may be incomplete, if it may. */
function whyIncomplete(attempt: Attempt): string[] {
  const { broken, started, blamedIds, results, unreported, wasCutShort } = attempt;
  const reasons = broken.map(({ result }) => withTrace(result));
  const [blamedId] = blamedIds;
  if (blamedId !== undefined) return [...reasons, withTrace(results.get(blamedId) ?? unreported)];
  if (wasCutShort) return [...reasons, withTrace(unreported)];
  if (reasons.length > 0 || started.size > 0) return reasons;
  return [withTrace({ ...unreported, message: "The runner reported no test." })];
}

function referenceFaults(attempt: Attempt, file: string): Fault[] {
  const remedy = "Correct it or the tests, or raise the problem's limits.";
  const failures = listIn(attempt).tests.flatMap(({ id, name }) => {
    const result = attempt.results.get(id);
    return result?.verdict === "AC" ? [] : [`fails the test ${name}: ${result?.message}`];
  });
  const causes =
    failures.length > 0
      ? failures.map((cause) => cause.replaceAll("\n", "\n    "))
      : whyIncomplete(attempt).map((reason) => `does not get through the tests. ${reason}`);
  return causes.slice(0, SHOWN_FAILURES).map((cause) => ({ file, cause, remedy }));
}

/** The tests that the reference runs. Throws a CourseError unless it passes them. */
export function listByReference(
  listing: Listing,
  reference: Tool,
  plan: BuildPlan,
): Promise<TestList> {
  return blamingTool(reference, () =>
    runOnce(listing, plan, ["tests of the reference", "all"], (attempt) => {
      const faults = referenceFaults(attempt, reference.file);
      if (faults.length > 0) throw new CourseError(...faults);
      return listIn(attempt);
    }),
  );
}

async function planListing(listing: Listing): Promise<BuildPlan> {
  const { services, problem, setup } = listing;
  const { languages } = services;
  if ("command" in setup.runner) return planTests(languages, problem, setup, emptyProgram(listing));
  const framework = frameworkWithId(setup.runner.framework);
  const installed = await installedFramework(framework, languages, setup);
  return installed.planListing(testFilesOf(setup), problem.build.flags);
}

/** A runner that cannot load a file often reports the file itself, as one failed test. */
function filesReportedAsTests({ started }: Attempt, { runner, tests }: TestSetup): string[] {
  if (!("command" in runner)) return [];
  const names = [...started.values()].map(({ name }) => name);
  const spellings = (file: string): string[] => [file, withoutEnding(file).replaceAll("/", ".")];
  return tests
    .filter(({ name }) => spellings(name).some((spelling) => names.includes(spelling)))
    .map(({ name }) => `${name} does not load.`);
}

/** For a problem with no reference. Throws a CourseError, or MissingToolchain. */
export async function listByTests(listing: Listing): Promise<TestList> {
  const { problem, setup, refuse } = listing;
  const giveUp = (reason: string): never =>
    refuse(
      `the tests cannot be listed without a solution. ${reason}`,
      `Correct the tests if they are at fault, or add a solution as reference/${problem.id}.`,
    );
  try {
    const plan = await planListing(listing);
    return await runOnce(listing, plan, ["list of tests", "list"], (attempt) => {
      const reasons = [...whyIncomplete(attempt), ...filesReportedAsTests(attempt, setup)];
      return reasons.length > 0 ? giveUp(listed(reasons, "\n    ")) : listIn(attempt);
    });
  } catch (error) {
    if (error instanceof CompileError) return giveUp(error.message);
    throw error;
  }
}

/** A program with the reference's file names and no code. */
function emptyProgram({ services, problem, setup }: Listing): ProgramSource {
  const { reference } = problem;
  if (reference) {
    const { files, entry } = reference.source;
    return { files: files.map(({ name }) => ({ name, text: "\n" })), entry };
  }
  const ofTests = setup.tests.flatMap(
    ({ name }) => services.languages.endings.get(endingOf(name)) ?? [],
  );
  const served =
    "command" in setup.runner ? ofTests : frameworkWithId(setup.runner.framework).languages;
  const allowed = problem.build.languages ?? served;
  // Where nothing tells, any language will do, and Node is always there.
  const language = served.find((id) => allowed.includes(id)) ?? allowed[0] ?? "javascript";
  const name = `${setup.submissionNames[0]}${services.languages.byId(language)?.endings[0]}`;
  return { files: [{ name, text: "\n" }], entry: name };
}

/** Tests that reach a solution among the instructor's own files would give everyone full marks. */
export async function requireEmptyProgramFails(listing: Listing): Promise<void> {
  const { services, problem, setup } = listing;
  const program = emptyProgram(listing);
  if (problem.blankAnswers) return;
  const passesAll = (attempt: Attempt): boolean => {
    const { tests } = listIn(attempt);
    const allPass = tests.every(({ id }) => attempt.results.get(id)?.verdict === "AC");
    return tests.length > 0 && allPass && whyIncomplete(attempt).length === 0;
  };
  try {
    const plan = await planTests(services.languages, problem, setup, program);
    if (!(await runOnce(listing, plan, ["empty program under tests", "all"], passesAll))) return;
  } catch (error) {
    if (error instanceof CompileError) return;
    throw error;
  }
  throw new CourseError({
    file: shownPath(problem.folder),
    cause: "a program that does nothing would pass every test",
    remedy:
      "See that the tests import the submission, and that `unitTests` lists no solution. " +
      "If it is meant, add `blankAnswers: true` to problem.yaml.",
  });
}
