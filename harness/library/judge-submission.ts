import { basename, dirname, resolve } from "node:path";
import { CourseError } from "../common/errors.ts";
import { nameMatcher } from "../course/intake/problem-names.ts";
import { findProgram } from "../course/program-files.ts";
import { stemOf } from "../course/program-names.ts";
import { judgeProgram } from "../grading/judge.ts";
import { judgeEntries } from "../grading/schedule.ts";
import type { GradeRecord, SubmissionResult } from "../record/schema.ts";
import type { SubmissionOptions } from "./options.ts";
import { type OpenedCourse, openCourse, prepareCourse, recordOf, withCourseEngine } from "./session.ts";

/** The course, with only the problem that `file` is meant for. */
export async function openProblem(file: string, options: SubmissionOptions): Promise<OpenedCourse> {
  const open = (problem?: string): Promise<OpenedCourse> =>
    openCourse(options.course ?? ".", { ...options, problems: problem === undefined ? [] : [problem] });
  if (options.problem !== undefined) return open(options.problem);
  const { names } = (await open()).course;
  const ids = names.map(({ id }) => id);
  const { named } = nameMatcher(names);
  const fitting = [named(stemOf(file)), named(basename(dirname(resolve(file)))), ids].find((each) => each.length === 1);
  if (fitting) return open(fitting[0]);
  throw new CourseError({
    file,
    cause: "its name does not tell which problem it is for",
    remedy: `Add --problem with one of: ${ids.join(", ")}.`,
  });
}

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
    const results = await judgeEntries(
      prepared.map((each) => ({ student, prepared: each, handin })),
      {
        judge: (ready, source, onCase) => judgeProgram(engine, ready, source, onCase),
        width: 1,
        encoding: opened.course.encoding,
        signal: engine.signal,
        onProgress: (done, total) => options.onProgress?.({ phase: "Judging", done, total }),
      },
    );
    return recordOf(engine, opened.course, { prepared, students: [{ id: student }], results });
  });
}

/** Judges one source file, or a folder that holds one program. */
export const judgeSubmission = async (file: string, options: SubmissionOptions = {}): Promise<SubmissionResult> =>
  (await gradeFile(file, options)).results[0] as SubmissionResult;
