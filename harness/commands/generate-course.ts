import { mapListingFaults } from "../common/concurrent.ts";
import { CourseError } from "../common/errors.ts";
import { counted } from "../common/words.ts";
import type { Problem } from "../course/course.ts";
import { gatherCalls } from "../grading/kinds/call/gather-calls.ts";
import { type GeneratedFile, planFiles, writeCase } from "../grading/kinds/run/case-files.ts";
import type { PrepareServices } from "../grading/services.ts";
import { openCourse, withCourseEngine } from "../inputs/open-course.ts";
import type { CourseOptions } from "../inputs/options.ts";

/** Calls have no files of their own. Making them shows that the reference can answer them. */
async function makeCalls(services: PrepareServices, problem: Problem): Promise<void> {
  const count = (await gatherCalls(services, problem))?.cases.length;
  if (count === undefined) return;
  services.warnings.add(
    `${problem.id}: made ${counted(count, "call")}. Calls live in the cache, not in files; ` +
      "the class report shows each with its result.",
  );
}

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
      await makeCalls(engine, problem);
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
