import { gradeCourse } from "../../../harness/commands/grade-course.ts";
import { folderWith } from "../../support/files.ts";

/** The problem "one", whose only case wants a 1. `handedIn` is "student/file" -> text. */
export const courseWith = (settings, handedIn, files = {}) =>
  folderWith({
    "cases/one/1.in": "\n",
    "cases/one/1.out": "1\n",
    "cases/one/problem.yaml": settings,
    ...Object.fromEntries(
      Object.entries(handedIn).map(([name, text]) => [`submissions/${name}`, text]),
    ),
    ...files,
  });

export async function graded(course, options) {
  const record = await gradeCourse(course, { timeFactor: 5, ...options });
  const of = (student) => record.results.find((result) => result.student === student);
  const check = (student, name) => of(student).cases.find((one) => one.name === `check/${name}`);
  return { record, of, check };
}

export const notebookOf = (...cells) =>
  JSON.stringify({ cells: cells.map((source) => ({ cell_type: "code", source })) });
