// The public library. Whatever is exported here is kept in every later release.

import type { Verification } from "./authoring/verify/verification.ts";
import type { GradeOptions, SubmissionOptions, VerifyOptions } from "./inputs/options.ts";
import type { GradeRecord, SubmissionResult } from "./record/schema.ts";

export type { Finding } from "./authoring/verify/findings.ts";
export type { ProblemVerification, Verification } from "./authoring/verify/verification.ts";
export { CourseError, type Fault } from "./common/errors.ts";
export type {
  GradeOptions,
  JudgeOptions,
  ProgressEvent,
  SubmissionOptions,
  VerifyOptions,
} from "./inputs/options.ts";
export * from "./kit/index.ts";
export type {
  CaseResult,
  GradeRecord,
  ProblemRecord,
  StudentRecord,
  SubmissionResult,
  Verdict,
} from "./record/schema.ts";

// Loaded on first use: they start a parser with a top-level await, which would break
// require("casejudge"), and a generator that imports only the kit needs none of them.

/** Judges every student on every problem. Rejects with a CourseError if the course is broken. */
export async function gradeCourse(path: string, options?: GradeOptions): Promise<GradeRecord> {
  return (await import("./commands/grade-course.ts")).gradeCourse(path, options);
}

/** Judges one source file, or a folder that holds one program. */
export async function judgeSubmission(
  file: string,
  options?: SubmissionOptions,
): Promise<SubmissionResult> {
  return (await import("./commands/judge-submission.ts")).judgeSubmission(file, options);
}

/** Checks that a course, or a Kattis package, is sound. Rejects only if it cannot be read. */
export async function verifyCourse(path: string, options?: VerifyOptions): Promise<Verification> {
  return (await import("./commands/verify-course.ts")).verifyCourse(path, options);
}
