import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { openMarks } from "../../../harness/gradebook/marks/open-marks.ts";
import { folderWith, writeFiles } from "../../support/files.ts";

export const sum = {
  id: "sum",
  cases: [{ name: "1" }],
  marks: [
    { name: "design", points: 20 },
    { name: "style", points: 10 },
  ],
};
export const header = "student,problem,design,style,comment\n";

/** A student is an id, or an identity with the `version` of their work: null for none. */
function resultOf({ id, version = "v1" }, problem) {
  const base = { student: id, problem: problem.id, maxScore: 100, cases: [] };
  if (version === null) return { ...base, verdict: "MISSING", score: 0 };
  const marks = problem.marks?.map(({ name, points }) => ({ name, maxScore: points }));
  return { ...base, verdict: "AC", score: 70, ...(marks && { marks, workVersion: version }) };
}

/** What `grade` does about marks, for a class whose cases all pass. `path` is below `out`. */
export function regrade(out, given, { path, problems = [sum], only, more } = {}) {
  const students = given.map((each) => (typeof each === "string" ? { id: each } : each));
  const graded = students.filter(({ id }) => !only || only.includes(id));
  const marks = openMarks({ path: path && join(out, path), out, problems, students });
  const record = marks.apply({
    ...(only && { only: { students: only } }),
    problems,
    students: graded,
    results: graded.flatMap((student) => problems.map((problem) => resultOf(student, problem))),
    warnings: [],
    ...more,
  });
  const { files, warnings } = marks.finish(record);
  writeFiles(out, Object.fromEntries(files.map((file) => [file.path, file.content.join("")])));
  return {
    results: record.results,
    scores: record.results.map(({ score }) => score),
    changed: record.results.filter((result) => result.changedSinceMarked).map((r) => r.student),
    warnings: [...record.warnings, ...warnings].join("\n"),
  };
}

/** One grading with this sheet. */
export const withSheet = (content, students = ["ann"], options = {}) =>
  regrade(folderWith({ "m.csv": content }), students, { path: "m.csv", ...options });

export const textIn = (out, name) => readFileSync(join(out, name), "utf8");

export const rowsIn = (out, name, delimiter = ",") =>
  parse(textIn(out, name), { bom: true, columns: true, delimiter });
