import type { Course } from "../course/course.ts";
import { takeShard } from "../distributed/shard.ts";
import { adjustRecord } from "../gradebook/adjust.ts";
import type { Engine } from "../grading/engine.ts";
import { type Entry, entriesOf } from "../grading/run/schedule.ts";
import { type GradeInputs, readGradeInputs } from "../inputs/grade-inputs.ts";
import type { GradeOptions } from "../inputs/options.ts";
import { judgeAll, prepareCourse, recordOf, withCourseEngine } from "../inputs/session.ts";
import { submissionsPath } from "../inputs/take-in.ts";
import type { GradeRecord } from "../record/schema.ts";
import { writeReports } from "../reporting/write-reports.ts";
import { withExplanations } from "./explain-class.ts";

async function judgeHereOrOnWorkers(
  engine: Engine,
  course: Course,
  entries: Entry[],
  options: GradeOptions,
): Promise<Pick<GradeRecord, "results" | "workers">> {
  if (options.redis === undefined)
    return { results: await judgeAll(engine, course, entries, options) };
  const { withRemoteJudge } = await import("../distributed/workers/coordinator.ts");
  const context = {
    languages: course.languages,
    onWaiting: (message: string) => options.onNotice?.(message),
  };
  return withRemoteJudge(engine, options.redis, context, async (remote) => ({
    results: await judgeAll(engine, course, entries, options, remote),
    workers: remote.workers,
  }));
}

async function judgeClass(
  engine: Engine,
  { opened, intake, overrides }: GradeInputs,
  options: GradeOptions,
): Promise<GradeRecord> {
  const { course } = opened;
  const prepared = await prepareCourse(engine, opened, options);
  const all = entriesOf(intake.students, prepared);
  const { entries, ...part } = options.shard
    ? takeShard(all, options.shard, engine, [course.latePenalty, overrides])
    : { entries: all };
  const { results: judged, ...remote } = await judgeHereOrOnWorkers(
    engine,
    course,
    entries,
    options,
  );
  const results = options.explain
    ? await withExplanations(engine, course, entries, judged, options)
    : judged;
  const students = intake.students.map(({ handins: _, notes, ...identity }) => ({
    ...identity,
    ...(notes.length > 0 && { notes }),
  }));
  return {
    ...recordOf(engine, course, {
      prepared,
      students,
      results,
      warnings: intake.warnings,
      onlyStudents: options.students,
    }),
    ...part,
    ...remote,
  };
}

/** Judges every student on every problem. Rejects with a CourseError, before any grading, if the course is broken. */
export async function gradeCourse(path: string, options: GradeOptions = {}): Promise<GradeRecord> {
  const inputs = await readGradeInputs(path, options);
  const { opened, overrides, gradebook } = inputs;
  const raw = await withCourseEngine(
    opened,
    options,
    [submissionsPath(opened, options)],
    (engine) => judgeClass(engine, inputs, options),
  );
  const record = adjustRecord(raw, {
    latePenalty: opened.course.latePenalty,
    overrides,
    partial: Boolean(raw.only),
  });
  const filled = gradebook?.fill(record);
  record.warnings.push(...(filled?.warnings ?? []));
  if (options.out)
    await writeReports(record, options.out, {
      formats: options.formats,
      extraFiles: filled && [filled.file],
    });
  return record;
}
