import { basename, resolve } from "node:path";
import { makeRecord } from "../grading/make-record.ts";
import { judgeClass, localJudge } from "../grading/run/judge-class.ts";
import { withCourseEngine } from "../inputs/open-course.ts";
import { findProgramFor, openProblem } from "../inputs/open-problem.ts";
import { progressOf, type SubmissionOptions } from "../inputs/options.ts";
import { prepareCourse } from "../inputs/prepare-course.ts";
import type { GradeRecord, SubmissionResult } from "../record/schema.ts";

/** A record with the one result of a file or a folder. */
export async function gradeFile(
  file: string,
  options: SubmissionOptions & { student?: string | undefined },
): Promise<GradeRecord> {
  const opened = await openProblem(file, options);
  const handin = { program: findProgramFor(opened, file) };
  const student = options.student ?? basename(resolve(file));
  return withCourseEngine(opened, options, [], async (engine) => {
    const problems = await prepareCourse(engine, opened, options);
    const submissions = problems.map((prepared) => ({ student, prepared, handin }));
    const report = progressOf("Judging", options);
    return makeRecord(engine, {
      course: opened.course,
      problems,
      students: [{ id: student }],
      results: await judgeClass(submissions, localJudge(engine), report),
      onlyStudents: [student],
    });
  });
}

/** Judges one source file, or a folder that holds one program. */
export const judgeSubmission = async (
  file: string,
  options: SubmissionOptions = {},
): Promise<SubmissionResult> => (await gradeFile(file, options)).results[0] as SubmissionResult;
