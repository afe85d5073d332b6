import type { NamedFile } from "../../../course/listed-case.ts";
import type { TestCommand } from "../../../course/unit-tests.ts";
import type { TestFiles } from "../../../languages/unit-tests/framework.ts";
import type { Blob, ReadyCase, Suite } from "../../ready.ts";

/** The instructor's files, and what runs them. */
export interface TestSetup extends Pick<TestFiles, "tests" | "support"> {
  runner: { framework: string } | { command: TestCommand };
  /** The likeliest first. */
  submissionNames: string[];
  data: NamedFile<Blob>[];
  /** Only for finding a framework, whose version then decides. */
  courseFolder?: string;
}

/** What results depend on. It is the same wherever the course lies. */
export const decisivePartOf = ({ courseFolder, ...decisive }: TestSetup): unknown => decisive;

export interface ListedTest {
  /** The runner's. */
  id: string;
  file?: string | undefined;
  isPublic: boolean;
}

export interface UnitTestCase extends ReadyCase {
  id: string;
}

export interface UnitTestSuite extends Suite<UnitTestCase> {
  kind: "unit-test";
  setup: TestSetup;
  /**
   * Every test, in the order in which they run. One may leave state for the next, so all of them
   * run even if only some of `cases` lack a result.
   */
  list: ListedTest[];
  /** The ids of tests that are no cases, since the reference skips them. */
  skippedIds: string[];
  /** Why the tests could not be listed on this machine, with the remedy. */
  missingFramework?: string;
}
