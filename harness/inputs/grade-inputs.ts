import { CourseError, collectFaults, type Fault } from "../common/errors.ts";
import { findYaml } from "../course/settings-file.ts";
import { parseAddress } from "../distributed/workers/address.ts";
import { type OpenGradebook, openGradebook } from "../gradebook/gradebook.ts";
import { type OpenMarks, openMarks } from "../gradebook/marks/open-marks.ts";
import { readOverrides } from "../gradebook/overrides.ts";
import { checkFormats } from "../reporting/write-reports.ts";
import type { Intake } from "../submissions/index.ts";
import { type OpenedCourse, openCourse } from "./open-course.ts";
import type { GradeOptions } from "./options.ts";
import { checkOutFolder, refuseToReplace, SHEET_REPORTS } from "./output.ts";
import { takeInClass, withWantedStudents } from "./take-in.ts";
import { readTermInputs, type TermInputs } from "./term-inputs.ts";

export interface GradeInputs extends TermInputs {
  opened: OpenedCourse;
  gradebook: OpenGradebook | undefined;
  /** Left out for a shard, whose marks are added by `merge`. */
  marks: OpenMarks | undefined;
}

const NOBODY: Intake = { layout: "", students: [], warnings: [] };

export const needsWholeClass = (flag: string): Fault => ({
  file: flag,
  cause: "a shard has only a part of each total",
  remedy: "Give it to `casejudge merge`.",
});

/**
 * Throws at once, since the course's own faults are all known only after its cases are prepared.
 */
function checkUsage({ out, gradebook, marks, roster, shard, redis }: GradeOptions): void {
  if (shard && gradebook) throw new CourseError(needsWholeClass("--gradebook"));
  if (shard && marks) throw new CourseError(needsWholeClass("--marks"));
  checkOutFolder(out);
  refuseToReplace([gradebook, roster, marks], out, SHEET_REPORTS);
  if (redis !== undefined) parseAddress(redis);
}

/**
 * Reads every file that grading needs. What is wrong with them joins `opened.faults`, and must be
 * thrown before any grading.
 */
export async function readGradeInputs(path: string, options: GradeOptions): Promise<GradeInputs> {
  checkUsage(options);
  const opened = await openCourse(path, options);
  const { course, faults } = opened;
  const check = <T>(step: () => T | Promise<T>): Promise<T | undefined> =>
    collectFaults(faults, step);
  const { encoding, problems } = course;
  const found = await check(() => takeInClass(opened, options));
  const overrides = await check(() => {
    const file = options.overrides ?? findYaml(course.root, "overrides");
    return file ? readOverrides(file, encoding) : [];
  });
  const term = await readTermInputs(course, found ?? NOBODY, overrides ?? [], options);
  const intake = found && (await check(() => withWantedStudents(term.intake, options)));
  await check(() => checkFormats(options.formats ?? [], intake?.students.length));
  const sheet = {
    ...term.recordFields,
    otherAssignments: course.term?.assignments.filter(
      ({ id }) => !term.recordFields.assignments?.some((graded) => graded.id === id),
    ),
    column: options.gradebookColumn,
    encoding,
    problems: problems.map(({ id }) => id),
    areProblemsNamed: Boolean(options.problems?.length),
  };
  const gradebook = await check(() =>
    options.gradebook ? openGradebook(options.gradebook, sheet) : undefined,
  );
  const marks = await check(() => {
    if (!found || options.shard) return undefined;
    const otherProblems = course.names.map(({ id }) => id);
    const marked = { problems, otherProblems, students: found.students };
    return openMarks({ ...marked, path: options.marks, out: options.out, encoding });
  });
  return { ...term, opened, intake: intake ?? NOBODY, gradebook, marks };
}

/** Matches files to problems, and judges nothing. */
export async function matchClass(
  path: string,
  options: GradeOptions,
): Promise<{ intake: Intake; problems: string[] }> {
  const { opened, intake } = await readGradeInputs(path, { ...options, out: undefined });
  if (opened.faults.length > 0) throw new CourseError(...opened.faults);
  return { intake, problems: opened.course.problems.map(({ id }) => id) };
}
