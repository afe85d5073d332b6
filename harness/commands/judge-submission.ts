import { basename, resolve } from "node:path";
import { openProblem } from "../inputs/open-problem.ts";
import type { SubmissionOptions } from "../inputs/options.ts";
import { judgeAll, prepareCourse, recordOf, withCourseEngine } from "../inputs/session.ts";
import { findProgram } from "../programs/files.ts";
import type { GradeRecord, SubmissionResult } from "../record/schema.ts";

/** A record with the one result of a file or a folder. */
export async function gradeFile(
  file: string,
  options: SubmissionOptions & { student?: string | undefined },
): Promise<GradeRecord> {
  const opened = await openProblem(file, options);
  const handin = { program: findProgram(file, opened.languages.endings) };
  const student = options.student ?? basename(resolve(file));
  return withCourseEngine(opened, options, [], async (engine) => {
    const prepared = await prepareCourse(engine, opened, options);
    const results = await judgeAll(
      engine,
      opened.course,
      prepared.map((each) => ({ student, prepared: each, handin })),
      options,
    );
    return recordOf(engine, opened.course, {
      prepared,
      students: [{ id: student }],
      results,
      onlyStudents: [student],
    });
  });
}

/** Judges one source file, or a folder that holds one program. */
export const judgeSubmission = async (
  file: string,
  options: SubmissionOptions = {},
): Promise<SubmissionResult> => (await gradeFile(file, options)).results[0] as SubmissionResult;
