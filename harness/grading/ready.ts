import type { BuildRules } from "../course/course.ts";
import type { ScoredCase } from "../course/shares.ts";
import type { SubmissionResult } from "../record/schema.ts";

/** A file, known by its content. */
export interface Blob {
  path: string;
  hash: string;
  bytes: number;
}

/** What cases of every kind have. */
export interface ReadyCase extends ScoredCase {
  /** The instructor's, for a student who fails the case. */
  hint?: string;
  /** For students, in place of a name that holds a hidden case's values. */
  nameWhenHidden?: string;
}

/** A problem's cases of one kind. The kind adds whatever else it needs, as plain data and blobs. */
export interface Suite<Case extends ReadyCase = ReadyCase> {
  kind: string;
  cases: Case[];
}

export interface ProblemLimits {
  /** Before the time factor. */
  timeLimitMs: number;
  memoryLimitKiB: number;
  outputLimitBytes?: number;
  build: BuildRules;
}

/** All that judging a submission needs. With its blobs, it can travel to a worker. */
export interface ReadyProblem extends ProblemLimits {
  id: string;
  suites: Suite[];
  /** With false, the causes of failures are not looked for. */
  causes?: boolean;
}

/** A program's result, before it has an owner and a score. */
export type Judgement = Omit<SubmissionResult, "student" | "problem" | "score" | "maxScore"> & {
  /** About the machine that judged it. They go to the record, once each. */
  warnings?: string[];
};

export const casesOf = ({ suites }: ReadyProblem): ReadyCase[] =>
  suites.flatMap(({ cases }) => cases);

export const withOnlyCases = (
  problem: ReadyProblem,
  isWanted: (name: string) => boolean,
): ReadyProblem => ({
  ...problem,
  suites: problem.suites.map((suite) => ({
    ...suite,
    cases: suite.cases.filter(({ name }) => isWanted(name)),
  })),
});
