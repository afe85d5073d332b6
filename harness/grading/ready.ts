import type { BuildRules, CaseSettings, Judging } from "../course/course.ts";
import type { SubmissionResult } from "../record/schema.ts";

/** A file, known by its content. */
export interface Blob {
  path: string;
  hash: string;
  bytes: number;
}

export interface ReadyCase extends CaseSettings {
  input: Blob;
  answer: Blob;
  /** Keeps the start of the output even where there is a diff. */
  keepsOutput?: boolean;
}

/** All that judging a submission needs, as plain data: with its blobs, it can travel to a worker. */
export interface ReadyProblem {
  id: string;
  /** Before the time factor. */
  timeLimitMs: number;
  memoryLimitKiB: number;
  outputLimitBytes?: number;
  build: BuildRules;
  judging: Judging;
  cases: ReadyCase[];
}

/** A program's result, before it has an owner and a score. */
export type Judgement = Omit<SubmissionResult, "student" | "problem" | "score" | "maxScore">;
