import { resolve } from "node:path";
import { CourseError, collectFaults } from "../common/errors.ts";
import type { Intake } from "../course/intake/index.ts";
import { readOverrides } from "../course/overrides.ts";
import { findYaml } from "../course/settings-file.ts";
import { adjustRecord } from "../grading/adjust.ts";
import type { Engine } from "../grading/engine.ts";
import { entriesOf } from "../grading/schedule.ts";
import type { GradeRecord } from "../record/schema.ts";
import { checkFormats, writeReports } from "../reporting/write-reports.ts";
import { withExplanations } from "./explain-class.ts";
import { openGradebook } from "./gradebook.ts";
import type { GradeOptions } from "./options.ts";
import { judgeAll, type OpenedCourse, openCourse, prepareCourse, recordOf, withCourseEngine } from "./session.ts";
import { submissionsPath, takeIn } from "./take-in.ts";

async function judgeClass(
  engine: Engine,
  opened: OpenedCourse,
  intake: Intake | undefined,
  options: GradeOptions,
): Promise<GradeRecord> {
  const prepared = await prepareCourse(engine, opened, options);
  const { students = [], warnings } = intake ?? {};
  const entries = entriesOf(students, prepared);
  const judged = await judgeAll(engine, opened.course, entries, options);
  const results = options.explain ? await withExplanations(engine, opened.course, entries, judged, options) : judged;
  const people = students.map(({ handins: _, notes, ...identity }) => ({
    ...identity,
    ...(notes.length > 0 && { notes }),
  }));
  return recordOf(engine, opened.course, { prepared, students: people, results, warnings });
}

function refuseToOverwrite({ out, gradebook, roster }: GradeOptions): void {
  const written = out ? ["gradebook.csv", "grades.csv"].map((name) => resolve(out, name)) : [];
  const file = [gradebook, roster].find((each) => each && written.includes(resolve(each)));
  if (file)
    throw new CourseError({
      file,
      cause: "a report would replace it",
      remedy: "Move it, or choose another folder with --out.",
    });
}

/** Judges every student on every problem. Rejects with a CourseError, before any grading, if the course is broken. */
export async function gradeCourse(path: string, options: GradeOptions = {}): Promise<GradeRecord> {
  const opened = await openCourse(path, options);
  const { course, faults } = opened;
  const check = <T>(step: () => T | Promise<T>): Promise<T | undefined> => collectFaults(faults, step);
  const intake = await check(() => takeIn(opened, options));
  await check(() => checkFormats(options.formats ?? [], intake?.students.length));
  const overrides = await check(() => {
    const file = options.overrides ?? findYaml(course.root, "overrides");
    return file ? readOverrides(file) : [];
  });
  await check(() => refuseToOverwrite(options));
  const problems = course.problems.map(({ id }) => id);
  const gradebook = await check(() =>
    options.gradebook
      ? openGradebook(options.gradebook, { column: options.gradebookColumn, encoding: course.encoding, problems })
      : undefined,
  );

  const raw = await withCourseEngine(opened, options, [submissionsPath(opened, options)], (engine) =>
    judgeClass(engine, opened, intake, options),
  );
  const partial = Boolean(options.students?.length || options.problems?.length || options.shard);
  const record = adjustRecord(raw, { latePenalty: course.latePenalty, overrides: overrides ?? [], partial });
  const filled = gradebook?.fill(record);
  record.warnings.push(...(filled?.warnings ?? []));
  if (options.out)
    await writeReports(record, options.out, { formats: options.formats, extraFiles: filled && [filled.file] });
  return record;
}
