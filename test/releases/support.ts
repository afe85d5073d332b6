// Each folder of fixtures/ holds a course and what that release wrote for it. Never edit them:
// a failure against them is a broken promise to users.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { repository } from "../support/cli.ts";

export const fixtures = join(repository, "test/releases/fixtures");
export const releases = readdirSync(fixtures).filter((name) => /^\d/.test(name));

export const textOf = (...path) => readFileSync(join(...path), "utf8");
export const jsonOf = (...path) => JSON.parse(textOf(...path));

/** What a student's grade rests on, without messages and measurements. */
export const gradesOf = ({ results }) =>
  results.map(({ student, problem, verdict, score, maxScore, cases, ...rest }) => ({
    student,
    problem,
    verdict,
    score,
    maxScore,
    late: rest.late,
    adjustments: rest.adjustments,
    groups: rest.groups,
    cases: cases.map(({ name, verdict, credit }) => ({ name, verdict, credit })),
  }));
