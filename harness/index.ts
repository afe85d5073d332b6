// The public library. Whatever is exported here is kept in every later release.

export type { Finding } from "./authoring/verify/findings.ts";
export { CourseError, type Fault } from "./common/errors.ts";
export * from "./kit/index.ts";
export { gradeCourse } from "./library/grade-course.ts";
export { judgeSubmission } from "./library/judge-submission.ts";
export type { GradeOptions, JudgeOptions, ProgressEvent, SubmissionOptions } from "./library/options.ts";
export {
  type ProblemVerification,
  type Verification,
  type VerifyOptions,
  verifyCourse,
} from "./library/verify-course.ts";
export type { CaseResult, GradeRecord, SubmissionResult, Verdict } from "./record/schema.ts";
