import { CourseError } from "../../common/errors.ts";
import { roundScore } from "../../common/points.ts";
import { counted } from "../../common/words.ts";
import type { GradeRecord } from "../../record/schema.ts";
import { formatOutOf } from "../model/labels.ts";
import { type RedactedSubmission, redactAll } from "../model/redact.ts";
import { isDue, standingsOf } from "../model/standings.ts";
import { waitNotices } from "../model/waits.ts";
import type { Format } from "./format.ts";
import { describeCase, describeSubmission } from "./plain-text.ts";

const place = "gradescope/results.json";

// Gradescope reads text as HTML unless told otherwise.
const asText = { name_format: "text", output_format: "text", visibility: "visible" };

/** One test carries the problem's points: groups and adjustments do not divide among cases. */
function testsOf({ problem, view }: RedactedSubmission): object[] {
  const problemTest = {
    name: problem.title,
    ...(isDue(view) && { score: roundScore(view.score), max_score: roundScore(view.maxScore) }),
    status: view.verdict === "AC" ? "passed" : "failed",
    output: describeSubmission(view),
    ...asText,
  };
  const caseTests = view.cases.map((caseView) => ({
    name: `${problem.title}: ${caseView.name}`,
    status: caseView.verdict === "AC" ? "passed" : "failed",
    output: describeCase(caseView),
    ...asText,
  }));
  return [problemTest, ...caseTests];
}

export const notOneStudentError = (count: number): CourseError =>
  new CourseError({
    file: "--format gradescope",
    cause: `Gradescope takes one student's results, and there are ${counted(count, "student")}`,
    remedy:
      count === 0
        ? "Put the student's files in submissions/<student>/."
        : "Grade one alone, with `grade --student ID`.",
  });

function gradescopeJson(record: GradeRecord): string {
  const [standing, ...others] = standingsOf(record);
  if (!standing || others.length > 0) throw notOneStudentError(record.students.length);
  const total = `Total: ${formatOutOf(standing.score, standing.maxScore)}`;
  const results = {
    score: roundScore(standing.score),
    output: standing.waits.includes("judge")
      ? `${waitNotices.judge} Please tell your instructor.`
      : [total, ...standing.waits.map((wait) => waitNotices[wait])].join("\n"),
    output_format: "text",
    stdout_visibility: "hidden",
    tests: redactAll(standing.results, record.problems).flatMap(testsOf),
  };
  return `${JSON.stringify(results, undefined, 2)}\n`;
}

export const gradescope: Format = {
  place,
  files: (record) => [{ path: place, content: [gradescopeJson(record)] }],
};
