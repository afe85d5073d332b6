// What a test framework must say, so that each of an instructor's tests can be a case.
//
// A framework plans a build that joins the tests, a submission and a small runner of ours. The
// built program runs tests in one process, and reports on them as events.ts describes. All else is
// the same for every framework, and lies in grading/kinds/unit-test/: limits, going on after a hang
// or a crash, the list of tests, points and hiding.
import type { DataFile, SourceFile } from "../language.ts";
import type { Languages } from "../languages.ts";
import type { BuildPlan } from "../plan.ts";

/** The instructor's files, named by their paths from the problem's folder. */
export interface TestFiles {
  /** Those that hold tests. There is at least one. */
  tests: SourceFile[];
  /** Other source files and settings, such as helpers, headers and a conftest.py. */
  support: SourceFile[];
  /** Everything else. Each run finds these in its working folder, with no help from the plan. */
  data: DataFile[];
  /** What the tests may call the submission, with no ending: the problem's id, and the like. */
  submissionNames?: string[];
}

/** Where a course may bring its own copy of a framework. */
export interface BroughtTools {
  jars: DataFile[];
  /** It may not exist on a worker. */
  courseFolder?: string | undefined;
}

/** A framework as installed on this machine. */
export interface InstalledFramework {
  /** As "pytest 8.3.2". */
  version: string;

  /**
   * Joins a submission, or the reference, to the tests. `own` comes from `planOwnCode`, and is in
   * one of the framework's languages. Make the result with `revisePlan`, whose key must hold
   * `version`. Throws CompileError or MissingToolchain. The plan must:
   * - offer the submission under the name that the tests import, with a line in `guesses` where
   *   that took a choice, and keep the student's file names and line numbers in traces;
   * - leave out the student's own tests and settings, and let the instructor's files win;
   * - quote no line or value of the tests in a CompileError or a warning, since students see those.
   */
  plan(own: BuildPlan, files: TestFiles): Promise<BuildPlan>;

  /**
   * For a problem with no reference: a program to be started in the mode "list", in which something
   * stands in for the submission. Throws CompileError if only a reference can tell the tests.
   */
  planListing(files: TestFiles, flags: Record<string, string[]>): Promise<BuildPlan>;
}

export interface TestFramework {
  /** The value of `framework` in problem.yaml. */
  id: string;
  name: string;
  /** The ids of the languages that a submission may be in. */
  languages: string[];
  /** The ids of frameworks whose files it runs too, where a problem has files of both. */
  alsoRuns?: string[];
  /** What the runner itself may use, on top of the language's allowance. */
  memoryAllowanceKiB: number;
  /** Ample CPU time for all that comes before the first event. No test is charged for it. */
  startUpMs: number;

  /** Whether this file holds tests that were written for it. It is asked of files of any ending. */
  recognises(file: SourceFile): boolean;

  /** Its answer is remembered. Throws MissingToolchain, whose message has the remedy. */
  locate(languages: Languages, brought: BroughtTools): Promise<InstalledFramework>;
}
