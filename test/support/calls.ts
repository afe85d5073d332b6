import { gradeCourse } from "../../harness/commands/grade-course.ts";
import { folderWith } from "./files.ts";

/** A course with the problem "work". `students` maps "id/file" to its source. */
export const callCourse = (cases, students = {}, files = {}) =>
  folderWith({
    ...(cases && { "cases/work/cases.yaml": cases }),
    ...Object.fromEntries(
      Object.entries(students).map(([path, source]) => [`submissions/${path}`, source]),
    ),
    ...files,
  });

/** Grades such a course. `of(student)` gives the result, with its cases `byName` and `failed`. */
export async function gradeCalls(cases, students, files, options = {}) {
  const record = await gradeCourse(callCourse(cases, students, files), options);
  function of(student) {
    const result = record.results.find((each) => each.student === student);
    const shortName = ({ name }) => name.replace(/^\w+\//, "");
    const byName = Object.fromEntries(result.cases.map((each) => [shortName(each), each]));
    const failures = result.cases.filter(({ verdict }) => verdict !== "AC");
    const failed = result.cases.length > 0 ? failures.map(shortName) : result.message;
    return { ...result, byName, failed };
  }
  return { record, of };
}
