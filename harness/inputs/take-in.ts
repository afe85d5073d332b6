import { join, resolve } from "node:path";
import { CourseError } from "../common/errors.ts";
import { suggest } from "../common/words.ts";
import { withRoster } from "../gradebook/roster.ts";
import { cacheFolderOf } from "../grading/engine.ts";
import type { StudentRecord } from "../record/schema.ts";
import { type Intake, readClass } from "../submissions/index.ts";
import type { OpenedCourse } from "./open-course.ts";
import type { GradeOptions } from "./options.ts";

export const submissionsPath = ({ course }: OpenedCourse, options: GradeOptions): string =>
  resolve(options.submissions ?? join(course.root, "submissions"));

/** The students that the options ask for, with what each handed in. */
export async function takeIn(opened: OpenedCourse, options: GradeOptions): Promise<Intake> {
  const { course, languages } = opened;
  const { students: wanted = [], layout, roster } = options;
  const found = await readClass({
    path: submissionsPath(opened, options),
    problems: course.names,
    endings: languages.endings,
    layout,
    courseRoot: course.root,
    cacheDir: cacheFolderOf(course.root),
    encoding: course.encoding,
    student: wanted.length === 1 ? wanted[0] : undefined,
  });
  const intake = roster ? withRoster(found, roster, course.encoding) : found;
  if (wanted.length === 0) return intake;
  const ids = intake.students.map(({ id }) => id);
  const faults = wanted
    .filter((id) => !ids.includes(id))
    .map((id) => ({
      file: "--student",
      cause: `there is no student "${id}"`,
      remedy: suggest(id, ids),
    }));
  if (faults.length > 0) throw new CourseError(...faults);
  return { ...intake, students: intake.students.filter(({ id }) => wanted.includes(id)) };
}

export const studentRecords = ({ students }: Intake): StudentRecord[] =>
  students.map(({ handins, notes, ...identity }) => ({
    ...identity,
    ...(notes.length > 0 && { notes }),
  }));
