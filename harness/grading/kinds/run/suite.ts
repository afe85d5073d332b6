import type { CaseSettings, Comparison, Judging } from "../../../course/course.ts";
import type { Expectation, ExpectedExit, NamedFile } from "../../../course/listed-case.ts";
import type { Blob, ReadyCase, ReadyProblem, Suite } from "../../ready.ts";

/** `equalsBytes` is for what is not text, which no comparison of lines or words suits. */
export type Expected = Expectation<Blob> | { equalsBytes: Blob };

/** What a case gives the program, and how the program should end. */
export interface RunSetup {
  input: Blob;
  args?: string[] | undefined;
  files?: NamedFile<Blob>[] | undefined;
  /** By default 0. */
  exit?: ExpectedExit | undefined;
  writes?: { name: string }[] | undefined;
}

/** One run of the program. An .in file with its answer is the simplest such case. */
export interface RunCase extends ReadyCase, CaseSettings, RunSetup {
  /** What the problem's `judging` holds standard output against. */
  answer: Blob;
  /** In place of `answer` and `judging`. */
  stdout?: Expected | undefined;
  stderr?: Expected | undefined;
  writes?: { name: string; expected: Expected }[] | undefined;
  /** Keeps the start of the output even where there is a diff. */
  keepsOutput?: boolean;
}

/** What holds for every run of one problem. */
export interface RunRules {
  judging: Judging;
  /** For standard error and written files. */
  comparison: Comparison;
  ignoresPrompts: boolean;
  /** With `ignoresPrompts`: what the lines of all the answers look like. None is a prompt. */
  resultForms?: string[] | undefined;
  /** In the working folder of every case. */
  files: NamedFile<Blob>[];
  /**
   * Every file that some case gives or expects. A student's own copy is kept out of the working
   * folder: it would stand in for one that should be missing, or that the program should write.
   */
  caseFileNames: string[];
}

export interface RunSuite extends Suite<RunCase>, RunRules {
  kind: "run";
}

export const runSuiteOf = ({ suites }: ReadyProblem): RunSuite | undefined =>
  suites.find((suite): suite is RunSuite => suite.kind === "run");
