// The public library. Whatever is exported here is kept in every later release.

export type { Finding } from "./authoring/verify/findings.ts";
export type { ProblemVerification, Verification } from "./authoring/verify/verification.ts";
export { gradeCourse } from "./commands/grade-course.ts";
export { judgeSubmission } from "./commands/judge-submission.ts";
export { verifyCourse } from "./commands/verify-course.ts";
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
