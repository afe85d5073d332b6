import { z } from "zod";
import { CourseError, collectFaults, type Fault } from "../common/errors.ts";
import { naturally } from "../common/order.ts";
import { version } from "../common/package.ts";
import type { Course } from "../course/course.ts";
import { inspectCourse } from "../course/load-course.ts";
import { encodingSchema } from "../course/settings.ts";
import { checkShape } from "../course/yaml.ts";
import { cacheFolderOf, type Engine, withEngine } from "../grading/engine.ts";
import { listingFaults } from "../grading/prepare/gather.ts";
import { type PreparedProblem, prepareProblem, problemRecord } from "../grading/prepare/prepare.ts";
import { judgeProgram } from "../grading/run/judge.ts";
import { type Entry, judgeEntries, type Schedule } from "../grading/run/schedule.ts";
import { isKattisPackage, loadKattisPackage } from "../kattis/package/package.ts";
import type { KattisDetails } from "../kattis/package/types.ts";
import { preparePackage } from "../kattis/prepare.ts";
import { Languages } from "../languages/languages.ts";
import type { GradeRecord, StudentRecord, SubmissionResult } from "../record/schema.ts";
import type { CourseOptions, JudgeOptions } from "./options.ts";

const optionsSchema = z.object({
  jobs: z.int().min(1).max(1024).optional(),
  timeFactor: z.number().positive().max(1000).optional(),
  sandbox: z.enum(["strict", "auto", "off"]).optional(),
  encoding: encodingSchema.optional(),
  problems: z.array(z.string()).optional(),
  students: z.array(z.string()).optional(),
  formats: z.array(z.string()).optional(),
  explainBudgetMs: z.number().positive().optional(),
});

export interface OpenedCourse {
  course: Course;
  /** Found so far. Preparing adds its own, and throws them all together. */
  faults: Fault[];
  languages: Languages;
  /** What the problems that are Kattis packages hold beyond a plain problem, by problem id. */
  packages: Map<string, KattisDetails>;
}

export async function openCourse(path: string, options: CourseOptions): Promise<OpenedCourse> {
  checkShape("options", options, optionsSchema);
  const endingsWith = (added: Course["languages"]): Languages["endings"] =>
    new Languages(added).endings;
  const packages: OpenedCourse["packages"] = new Map();
  const { course, faults } = await inspectCourse(path, {
    endingsWith,
    readPackage(folder, surroundings) {
      if (!isKattisPackage(folder)) return undefined;
      const { problem, details } = loadKattisPackage(folder, surroundings);
      packages.set(problem.id, details);
      return problem;
    },
    encoding: options.encoding,
    problems: options.problems,
  });
  if (course.problems.length === 0) throw new CourseError(...faults);
  return { course, faults, languages: new Languages(course.languages), packages };
}

/** `privatePaths` are what programs may not read, beside the course. */
export const withCourseEngine = <T>(
  { course, languages }: OpenedCourse,
  options: JudgeOptions,
  privatePaths: string[],
  body: (engine: Engine) => Promise<T>,
): Promise<T> =>
  withEngine(
    {
      cacheFolder: cacheFolderOf(course.root),
      privatePaths: [course.root, ...privatePaths],
      languages,
    },
    { ...options, ...checkShape("options", options, optionsSchema) },
    body,
  );

/** Throws a CourseError with every fault of the course. */
export async function prepareCourse(
  engine: Engine,
  { course, faults, packages }: OpenedCourse,
  { onProgress }: JudgeOptions,
): Promise<PreparedProblem[]> {
  const total = course.problems.length;
  let done = 0;
  onProgress?.({ phase: "Preparing cases", done, total });
  const all = [...faults];
  const prepared = await collectFaults(all, () =>
    listingFaults(course.problems, async (problem) => {
      const details = packages.get(problem.id);
      const one = details
        ? await preparePackage(engine, { problem, details })
        : await prepareProblem(engine, problem);
      onProgress?.({ phase: "Preparing cases", done: ++done, total });
      return one;
    }),
  );
  if (!prepared || all.length > 0) throw new CourseError(...all);
  return prepared;
}

/** `elsewhere` takes the place of this machine's judge. */
export const judgeAll = (
  engine: Engine,
  { encoding }: Course,
  entries: Entry[],
  { onProgress }: JudgeOptions,
  elsewhere?: Pick<Schedule, "judge" | "width">,
): Promise<SubmissionResult[]> =>
  judgeEntries(entries, {
    judge:
      elsewhere?.judge ?? ((ready, source, onCase) => judgeProgram(engine, ready, source, onCase)),
    width: elsewhere?.width ?? 2 * engine.pool.size,
    encoding,
    signal: engine.signal,
    onProgress: (done, total) => total > 0 && onProgress?.({ phase: "Judging", done, total }),
  });

export interface RecordParts {
  prepared: PreparedProblem[];
  students: StudentRecord[];
  results: SubmissionResult[];
  warnings?: string[];
  /** Present if these students were asked for by name. */
  onlyStudents?: readonly string[] | undefined;
}

function selectionOf(
  { problems, names }: Course,
  students: readonly string[] = [],
): Pick<GradeRecord, "only"> {
  const only = {
    ...(students.length > 0 && { students: [...new Set(students)].sort(naturally) }),
    ...(problems.length < names.length && { problems: problems.map(({ id }) => id) }),
  };
  return only.students || only.problems ? { only } : {};
}

export const recordOf = (
  engine: Engine,
  course: Course,
  { prepared, students, results, warnings = [], onlyStudents }: RecordParts,
): GradeRecord => ({
  version: 1,
  title: course.title,
  gradedAt: new Date().toISOString(),
  judgeVersion: version,
  sandbox: engine.sandbox.record,
  timeFactor: engine.timeFactor,
  toolchains: engine.languages.versions,
  ...selectionOf(course, onlyStudents),
  warnings: [...course.warnings, ...warnings, ...engine.warnings],
  problems: prepared.map((each) => problemRecord(each, engine.timeFactor)),
  students,
  results,
});
