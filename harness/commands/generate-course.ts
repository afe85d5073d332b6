import { mapListingFaults } from "../common/concurrent.ts";
import { CourseError } from "../common/errors.ts";
import { type GeneratedFile, planFiles, writeCase } from "../grading/kinds/run/case-files.ts";
import { openCourse, withCourseEngine } from "../inputs/open-course.ts";
import type { CourseOptions } from "../inputs/options.ts";

/**
 * Writes the generators' inputs and the references' answers as files. One that differs is replaced
 * only with `force`.
 */
export async function generateCourse(
  path: string,
  options: CourseOptions & { force?: boolean | undefined },
): Promise<{ files: GeneratedFile[]; warnings: string[] }> {
  const opened = await openCourse(path, options);
  if (opened.faults.length > 0) throw new CourseError(...opened.faults);
  const { problems } = opened.course;
  return withCourseEngine(opened, options, [], async (engine) => {
    let done = 0;
    const report = (): void =>
      options.onProgress?.({ phase: "Generating", done, total: problems.length });
    report();
    const planned = await mapListingFaults(problems, async (problem) => {
      const cases = await planFiles(engine, problem);
      done++;
      report();
      return cases;
    });
    return {
      files: planned.flat().flatMap((files) => writeCase(files, options.force ?? false)),
      warnings: [...engine.warnings],
    };
  });
}
