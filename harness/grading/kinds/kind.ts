import type { Problem } from "../../course/course.ts";
import type { Executable } from "../../languages/build.ts";
import type { Source } from "../../languages/language.ts";
import type { Languages } from "../../languages/languages.ts";
import type { BuildPlan } from "../../languages/plan.ts";
import type { ProgramSource } from "../../programs/program.ts";
import type { CaseRecord, CaseResult } from "../../record/schema.ts";
import type { JudgedCase } from "../causes/judged-case.ts";
import type { ReadyProblem, Suite } from "../ready.ts";
import type { JudgeServices, PrepareServices, RunServices } from "../services.ts";
import type { Tools } from "../tools.ts";

/** One program, and a problem's cases of one kind. */
export interface SuiteTask<KindSuite extends Suite> {
  /** With all its suites and cases. */
  problem: ReadyProblem;
  suite: KindSuite;
  /** As it was handed in. */
  program: ProgramSource;
  /** For a kind that `inspects`: the cases on which the program has run. */
  judged?: JudgedCase[];
}

/** Its `suite` holds only the cases that have no saved result. */
export interface SuiteJob<KindSuite extends Suite> extends SuiteTask<KindSuite> {
  plan: BuildPlan;
  /** One case is being run again, with the sanitizers. Its result will not be kept. */
  isSecondLook?: boolean;
  /** Builds `plan`, once. It takes a slot, and throws CompileError. */
  build(): Promise<Executable>;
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

  /**
   * How a program is built for these cases. By default, as a whole program. Saved results depend
   * on the plan's key. Throws CompileError or MissingToolchain.
   */
  plan?(languages: Languages, task: SuiteTask<KindSuite>): Promise<BuildPlan>;

  /** Its cases ask how a program is written, so one that builds for no other case earns none. */
  inspects?: boolean;

  /**
   * `judge` may be called again for one case, with a plan that adds the sanitizers. It must then
   * start the program on `slot.main` of the pool that it is given. Memory checks need this.
   */
  allowsSecondLook?: boolean;

  /** Runs the program, and reports every case. One that is left out gets JE. */
  judge(services: JudgeServices, job: SuiteJob<KindSuite>): Promise<void>;

  /** Notes for the instructor, on why a program that fails may have been judged unfairly. */
  doubtsAbout?(suite: KindSuite, source: Source): string[];

  /** Notes for the instructor that its results call for, whatever the verdict. */
  notesOn?(results: CaseResult[]): string[];

  /** Each case as reports show it. */
  describe(suite: KindSuite, problem: Problem): CaseRecord[];

  /** Whether a program that does nothing would pass every case. */
  passesEmptyProgram(services: RunServices, suite: KindSuite): Promise<boolean>;
}
