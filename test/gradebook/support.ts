import { join } from "node:path";
import { openGradebook } from "../../harness/gradebook/gradebook.ts";
import { withRoster } from "../../harness/gradebook/roster.ts";
import { folderWith } from "../support/files.ts";

const problems = ["sum", "max"];
const saved = (content) => join(folderWith({ "sheet.csv": content }), "sheet.csv");

export const open = (content, column, options = {}) =>
  openGradebook(saved(content), { column, problems, ...options });

function fieldsOf(given) {
  if (typeof given === "number") return { verdict: "WA", score: given };
  return typeof given === "string" ? { verdict: given, score: 0 } : given;
}

/** Each student has a score, a verdict or a result for sum and max, which are worth 100 each. */
export function fill(content, students, column, options) {
  const resultOf = (student, given, at) => ({
    student,
    problem: problems[at],
    maxScore: 100,
    cases: [],
    ...fieldsOf(given),
  });
  const { file, warnings } = open(content, column, options).fill({
    problems: problems.map((id) => ({ id, points: 100 })),
    students: students.map(([student]) => student),
    results: students.flatMap(([{ id }, ...results]) =>
      results.map((given, at) => resultOf(id, given, at)),
    ),
  });
  return { text: [...file.content].join(""), warnings: warnings.join("\n") };
}

/** Applies a roster to students, given as ids or identities, who have all handed in sum. */
export function applyRoster(content, students, layout = "folders") {
  const handedIn = students.map((student) => ({
    ...(typeof student === "string" ? { id: student } : student),
    notes: [],
    handins: new Map([["sum", { program: { files: [] } }]]),
  }));
  return withRoster({ layout, students: handedIn, warnings: [] }, saved(content));
}
