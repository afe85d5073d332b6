// The public library. Whatever is exported here is kept in every later release.

export type { Finding } from "./authoring/verify/findings.ts";
export type { ProblemVerification, Verification } from "./authoring/verify/verification.ts";
export { CourseError, type Fault } from "./common/errors.ts";
export * from "./kit/index.ts";
export { gradeCourse } from "./library/grade-course.ts";
export { judgeSubmission } from "./library/judge-submission.ts";
export type { GradeOptions, JudgeOptions, ProgressEvent, SubmissionOptions, VerifyOptions } from "./library/options.ts";
export { verifyCourse } from "./library/verify-course.ts";
export type {
  CaseResult,
  GradeRecord,
  ProblemRecord,
  StudentRecord,
  SubmissionResult,
  Verdict,
} from "./record/schema.ts";
