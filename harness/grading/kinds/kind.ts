import type { Problem } from "../../course/course.ts";
import type { Executable } from "../../languages/build.ts";
import type { Source } from "../../languages/language.ts";
import type { CaseRecord, CaseResult } from "../../record/schema.ts";
import type { ProblemLimits, Suite } from "../ready.ts";
import type { PrepareServices, RunServices } from "../services.ts";
import type { Tools } from "../tools.ts";

/** One built program, and the cases of one kind that it has no saved result for. */
export interface SuiteJob<KindSuite extends Suite> {
  problem: ProblemLimits;
  suite: KindSuite;
  executable: Executable;
  /** Saves a case's result at once. One run may give any number of them, in any order. */
  report(result: CaseResult): void;
  /** Gives a case JE, because the judge itself failed on it. */
  reportFault(name: string, error: unknown): void;
}

/**
 * A kind of case. Scoring, hiding, the cache, workers, shards and reports see only names, points
 * and results, so this is all that a new kind must say.
 */
export interface CaseKind<KindSuite extends Suite = Suite> {
  /** The problem's cases of this kind, complete with answers. Throws a CourseError. */
  gather(services: PrepareServices, problem: Problem): Promise<KindSuite | undefined>;

  /** Builds the tools that judging will need, here or on a worker. Throws a CourseError. */
  setUp(tools: Tools, suite: KindSuite): Promise<void>;

  /**
   * What a saved result depends on, beside the build and the limits: for the whole suite, and for
   * each case. Blobs count by their content.
   */
  cacheKeys(suite: KindSuite): { shared: unknown; cases: unknown[] };

  /** Runs the program, and reports every case. One that is left out gets JE. */
  judge(services: RunServices, job: SuiteJob<KindSuite>): Promise<void>;

  /** Notes for the instructor, on why a program that fails may have been judged unfairly. */
  doubtsAbout?(suite: KindSuite, source: Source): string[];

  /** Each case as reports show it. */
  describe(suite: KindSuite, problem: Problem): CaseRecord[];

  /** Whether a program that does nothing would pass every case. */
  passesEmptyProgram(services: RunServices, suite: KindSuite): Promise<boolean>;
}
