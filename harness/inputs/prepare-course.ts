import { mapListingFaults } from "../common/concurrent.ts";
import { CourseError, collectFaults } from "../common/errors.ts";
import { type PreparedProblem, prepareProblem } from "../grading/prepare/prepare-problem.ts";
import type { JudgeServices, PrepareServices } from "../grading/services.ts";
import { preparePackage } from "../kattis/prepare.ts";
import type { OpenedCourse } from "./open-course.ts";
import { type JudgeOptions, progressOf } from "./options.ts";

/** Throws a CourseError with every fault of the course, those found in opening it too. */
export async function prepareCourse(
  services: PrepareServices & JudgeServices,
  { course, faults: earlierFaults, packages }: OpenedCourse,
  options: JudgeOptions,
): Promise<PreparedProblem[]> {
  const report = progressOf("Preparing cases", options);
  let done = 0;
  report(done, course.problems.length);
  const faults = [...earlierFaults];
  const problems = await collectFaults(faults, () =>
    mapListingFaults(course.problems, async (problem) => {
      const details = packages.get(problem.id);
      const prepared = details
        ? await preparePackage(services, { problem, details })
        : await prepareProblem(services, problem);
      report(++done, course.problems.length);
      return prepared;
    }),
  );
  if (!problems || faults.length > 0) throw new CourseError(...faults);
  return problems;
}
