import { basename, join, resolve } from "node:path";
import { faultyNames, unmetDemands } from "../authoring/verify/expected.ts";
import { type VerifiedProblem, verifyProblem } from "../authoring/verify/problem.ts";
import type { Verification } from "../authoring/verify/verification.ts";
import { allFinished } from "../common/concurrent.ts";
import { CourseError, collectFaults } from "../common/errors.ts";
import { isFolder, shownPath } from "../common/files.ts";
import { sum } from "../common/lists.ts";
import { type Expected, readExpected } from "../course/expected.ts";
import { findYaml } from "../course/settings-file.ts";
import { type Conditions, makeRecord } from "../grading/make-record.ts";
import { judgeClass, localJudge } from "../grading/run/judge-class.ts";
import { listSubmissions, type Submission } from "../grading/run/submission.ts";
import type { JudgeServices, PrepareServices } from "../grading/services.ts";
import { type OpenedCourse, openCourse, withCourseEngine } from "../inputs/open-course.ts";
import { courseAround, openPackage, refuseArchive } from "../inputs/open-package.ts";
import { progressOf, type VerifyOptions } from "../inputs/options.ts";
import { checkOutFolder } from "../inputs/output.ts";
import { submissionsPath, takeIn } from "../inputs/take-in.ts";
import { isKattisPackage } from "../kattis/package/package.ts";
import { verifyPackage } from "../kattis/verify/package.ts";
import { writeReports } from "../reporting/write-reports.ts";
import type { Student } from "../submissions/index.ts";

interface ExampleClass {
  students: Student[];
  demands?: { file: string; expected: Expected[] };
}

const NO_CLASS: ExampleClass = { students: [] };

async function readExampleClass(
  opened: OpenedCourse,
  options: VerifyOptions,
): Promise<ExampleClass> {
  const folder = submissionsPath(opened, options);
  if (!isFolder(folder) && !options.submissions) return NO_CLASS;
  const path = isFolder(folder) ? findYaml(folder, "expected") : undefined;
  if (!path && !options.out && !options.submissions) return NO_CLASS;
  const isWanted = ({ student }: Expected): boolean =>
    !options.students?.length || options.students.includes(student);
  const demands = path
    ? {
        file: shownPath(path),
        expected: readExpected(path, opened.course.encoding).filter(isWanted),
      }
    : undefined;
  return { students: (await takeIn(opened, options)).students, demands };
}

function verifyProblems(
  services: JudgeServices & PrepareServices,
  { course, packages }: OpenedCourse,
  { onProgress }: VerifyOptions,
): Promise<VerifiedProblem[]> {
  // A step is a problem, or an example submission of a package.
  const total = sum(
    course.problems.map(({ id }) => 1 + (packages.get(id)?.submissions.length ?? 0)),
  );
  let done = 0;
  const advance = (steps: number): void => {
    done += steps;
    onProgress?.({ phase: "Verifying", done, total });
  };
  advance(0);
  return allFinished(
    course.problems.map(async (problem) => {
      const details = packages.get(problem.id);
      const verified = details
        ? await verifyPackage(services, { problem, details }, advance)
        : await verifyProblem(services, problem);
      advance(1);
      return verified;
    }),
  );
}

async function verify(
  services: JudgeServices & PrepareServices & Conditions,
  opened: OpenedCourse,
  { students, demands }: ExampleClass,
  options: VerifyOptions,
): Promise<Verification> {
  const verified = await verifyProblems(services, opened, options);
  const prepared = verified.flatMap((problem) => problem.prepared ?? []);
  const demanded = new Set(
    demands?.expected.map(({ student, problem }) => `${student}/${problem}`),
  );
  const submissions = listSubmissions(students, prepared);
  const isDemanded = ({ student, prepared: { problem } }: Submission): boolean =>
    demanded.has(`${student}/${problem.id}`);
  const ofClass = await judgeClass(
    options.out ? submissions : submissions.filter(isDemanded),
    localJudge(services),
    progressOf("Judging", options),
  );
  const known = {
    student: students.map(({ id }) => id),
    problem: opened.course.names.map(({ id }) => id),
  };
  const expected = demands && {
    checked: submissions.filter(isDemanded).length,
    findings: [
      ...faultyNames(demands.file, demands.expected, known),
      ...unmetDemands(demands.expected, ofClass),
    ],
  };

  const problems = verified.map(({ summary }) => summary);
  const results = [...ofClass, ...verified.flatMap((problem) => problem.results)];
  const people = [...new Set(results.map(({ student }) => student))].map((id) => ({ id }));
  const sound = [...problems, expected].every(
    (part) => !part?.findings.some(({ level }) => level === "error"),
  );
  return {
    sound,
    problems,
    expected,
    record: makeRecord(services, {
      course: opened.course,
      problems: prepared,
      students: people,
      results,
      onlyStudents: options.students,
    }),
  };
}

/** A problem's own folder stands for its course, narrowed to that problem. */
function openCourseOrProblem(path: string, options: VerifyOptions): Promise<OpenedCourse> {
  const course = isFolder(join(path, "cases")) ? undefined : courseAround(path);
  return course
    ? openCourse(course, { ...options, problems: [basename(path)] })
    : openCourse(path, options);
}

/**
 * Checks that a course, or a Kattis package, is sound. Rejects with a CourseError only if it cannot
 * be read; whatever is found by running its programs is in the result.
 */
export async function verifyCourse(
  path: string,
  options: VerifyOptions = {},
): Promise<Verification> {
  const root = resolve(path);
  refuseArchive(root);
  checkOutFolder(options.out);
  const isPackage = !isFolder(join(root, "cases")) && isKattisPackage(root);
  const opened = isPackage ? openPackage(root, options) : await openCourseOrProblem(root, options);
  const { faults } = opened;
  if (isPackage && options.students?.length)
    faults.push({
      file: "--student",
      cause: "a package is verified with all its submissions",
      remedy: "Leave it out.",
    });
  const examples = isPackage
    ? NO_CLASS
    : await collectFaults(faults, () => readExampleClass(opened, options));
  if (!examples || faults.length > 0) throw new CourseError(...faults);
  const verification = await withCourseEngine(
    opened,
    options,
    [submissionsPath(opened, options)],
    (engine) => verify(engine, opened, examples, options),
  );
  if (options.out) await writeReports(verification.record, options.out);
  return verification;
}
