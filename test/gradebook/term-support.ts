import { join } from "node:path";
import { CourseError } from "../../harness/common/errors.ts";
import { adjustRecord } from "../../harness/gradebook/adjust.ts";
import { readGradeInputs } from "../../harness/inputs/grade-inputs.ts";
import { studentRecords } from "../../harness/inputs/take-in.ts";
import { hasOpenLateness } from "../../harness/record/timing.ts";
import { folderWith } from "../support/files.ts";

export const casesOf = (...problems) =>
  Object.fromEntries(
    problems.flatMap((id) => [
      [`cases/${id}/sample/1.in`, "1 2\n"],
      [`cases/${id}/sample/1.out`, "3\n"],
    ]),
  );

/** hw1 has sum and max, and hw2 has min. `settings` go into hw1. */
export const termYaml = (settings = "latePenalty: { perDay: 10%, grace: 15min, atMost: 50% }") => `
timeZone: Europe/Lisbon
assignments:
  hw1: { problems: [sum, max], due: 2025-10-05 23:59, ${settings} }
  hw2: { problems: min, due: 2025-10-12 23:59, latePenalty: 20% }
`;

export const work = (...paths) =>
  Object.fromEntries(paths.map((path) => [`submissions/${path}`, "print(3)\n"]));

/**
 * Grades as though every program were right, and runs none. `scores` gives each student's score
 * for a problem, or "open".
 */
export async function gradeOnPaper(files, options = { assignment: "hw1" }) {
  const root = folderWith({ ...casesOf("sum", "max", "min"), "course.yaml": termYaml(), ...files });
  const sheet = (name) => (files[name] === undefined ? undefined : join(root, name));
  const sheets = { roster: sheet("roster.csv"), gradebook: sheet("export.csv") };
  const inputs = await readGradeInputs(root, { ...sheets, ...options });
  const { opened, intake, rules, resultFields } = inputs;
  if (opened.faults.length > 0) throw new CourseError(...opened.faults);
  const { problems } = opened.course;
  const results = intake.students.flatMap(({ id: student, handins }) =>
    problems.map(({ id: problem }) => {
      const { program, late } = handins.get(problem) ?? {};
      const judged = program ? { verdict: "AC", score: 100 } : { verdict: "MISSING", score: 0 };
      const facts = { late, ...resultFields(student, problem) };
      return { student, problem, maxScore: 100, cases: [], ...judged, ...facts };
    }),
  );
  const students = studentRecords(intake);
  const judged = { ...inputs.recordFields, problems, students, results, warnings: intake.warnings };
  const record = adjustRecord(judged, rules);
  const resultsFor = (id) => record.results.filter(({ problem }) => problem === id);
  return {
    record,
    intake,
    gradebook: inputs.gradebook,
    warnings: record.warnings.join("\n"),
    result: (id, problem = "sum") => resultsFor(problem).find(({ student }) => student === id),
    scores: (problem = "sum") =>
      Object.fromEntries(
        resultsFor(problem).map((each) => [
          each.student,
          hasOpenLateness(each) ? "open" : each.score,
        ]),
      ),
  };
}
