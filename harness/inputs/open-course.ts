import { join } from "node:path";
import { z } from "zod";
import { CourseError, type Fault } from "../common/errors.ts";
import { shownPath } from "../common/files.ts";
import type { Course, Problem } from "../course/course.ts";
import { inspectCourse } from "../course/load-course.ts";
import { encodingSchema } from "../course/settings.ts";
import { checkShape } from "../course/shape.ts";
import { cacheFolderOf, type Engine, withEngine } from "../grading/engine.ts";
import { isKattisPackage, loadKattisPackage } from "../kattis/package/package.ts";
import type { KattisDetails } from "../kattis/package/types.ts";
import { driverFaults } from "../languages/drivers.ts";
import { Languages } from "../languages/languages.ts";
import type { CourseOptions, GradeOptions, JudgeOptions } from "./options.ts";

const optionsSchema = z.object({
  jobs: z.int().min(1).max(1024).optional(),
  timeFactor: z.number().positive().max(1000).optional(),
  sandbox: z.enum(["strict", "auto", "off"]).optional(),
  encoding: encodingSchema.optional(),
  problems: z.array(z.string()).optional(),
  assignment: z.string().optional(),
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

/** Drivers that no submission could be built with. */
const unusableDrivers = ({ folder, build }: Problem, languages: Languages): Fault[] =>
  Object.keys(build.drivers).flatMap((language) =>
    driverFaults(language, build, languages).map((fault) => ({
      file: shownPath(join(folder, "driver", language)),
      ...fault,
    })),
  );

export async function openCourse(
  path: string,
  options: CourseOptions & Pick<GradeOptions, "assignment">,
): Promise<OpenedCourse> {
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
    assignment: options.assignment,
  });
  if (course.problems.length === 0) throw new CourseError(...faults);
  const languages = new Languages(course.languages);
  faults.push(...course.problems.flatMap((problem) => unusableDrivers(problem, languages)));
  return { course, faults, languages, packages };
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
