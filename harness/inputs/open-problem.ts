import { existsSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { CourseError } from "../common/errors.ts";
import { isFolder } from "../common/files.ts";
import { findProgram } from "../programs/files.ts";
import { stemOf } from "../programs/names.ts";
import type { ProgramFiles } from "../programs/program.ts";
import { nameMatcher } from "../submissions/problem-names.ts";
import { type OpenedCourse, openCourse } from "./open-course.ts";
import type { SubmissionOptions } from "./options.ts";

/** The course, with only the problem that `file` is meant for. */
export async function openProblem(file: string, options: SubmissionOptions): Promise<OpenedCourse> {
  const course = options.course ?? ".";
  if (!existsSync(file))
    throw new CourseError({
      file,
      cause: "does not exist",
      remedy: "Give the path of a source file or of a folder.",
    });
  if (course === "." && !isFolder("cases"))
    throw new CourseError({
      file: process.cwd(),
      cause: "is not a course: it has no cases/ folder",
      remedy: "Name the course with --course DIR.",
    });
  const open = (problem?: string): Promise<OpenedCourse> =>
    openCourse(course, { ...options, problems: problem === undefined ? [] : [problem] });
  if (options.problem !== undefined) return open(options.problem);
  const { names } = (await open()).course;
  const ids = names.map(({ id }) => id);
  const { named } = nameMatcher(names);
  const folder = dirname(resolve(file));
  const projectFolder = basename(folder) === "src" ? dirname(folder) : folder;
  const candidates = [named(stemOf(file)), named(basename(projectFolder)), ids];
  const fitting = candidates.find((found) => found.length === 1);
  if (fitting) return open(fitting[0]);
  throw new CourseError({
    file,
    cause: "its name does not tell which problem it is for",
    remedy: `Add --problem with one of: ${ids.join(", ")}.`,
  });
}

/** The program at `file`, with all that its problem takes as part of it. */
export function findProgramFor({ course, languages }: OpenedCourse, file: string): ProgramFiles {
  const problem = course.names.find(({ id }) => id === course.problems[0]?.id);
  return findProgram(file, languages.endings, problem);
}
