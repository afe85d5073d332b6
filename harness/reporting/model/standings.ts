import { groupBy, sum } from "../../common/lists.ts";
import { hasJudgeError } from "../../record/judge-error.ts";
import type {
  CaseResult,
  GradeRecord,
  StudentRecord,
  SubmissionResult,
} from "../../record/schema.ts";

export interface Standing {
  student: StudentRecord;
  /** In the order of the record's problems; undefined where that pair was not graded. */
  results: (SubmissionResult | undefined)[];
  score: number;
  maxScore: number;
  /** A judge error leaves the total open. */
  pending: boolean;
}

export interface PassRate {
  passed: number;
  handedIn: number;
}

export const isFailure = ({ verdict }: Pick<CaseResult, "verdict">): boolean =>
  verdict !== "AC" && verdict !== "SKIPPED";

/** Whether the score is no grade yet: the judge failed, and the instructor has not set one. */
export const isPending = (result: SubmissionResult): boolean =>
  hasJudgeError(result) && !result.adjustments?.some(({ kind }) => kind === "override");

/** For comparing with a threshold: sums of thirds fall a hair short of their true value. */
export const percentOf = (score: number, maxScore: number): number =>
  (100 * score) / maxScore + 1e-9;

export function standingsOf(record: GradeRecord): Standing[] {
  const byStudent = groupBy(record.results, (result) => result.student);
  return record.students.map((student) => {
    const own = byStudent.get(student.id) ?? [];
    const byProblem = new Map(own.map((result) => [result.problem, result]));
    return {
      student,
      results: record.problems.map(({ id }) => byProblem.get(id)),
      score: sum(own.map((result) => result.score)),
      maxScore: sum(own.map((result) => result.maxScore)),
      pending: own.some(isPending),
    };
  });
}

export function passRateOf(results: (SubmissionResult | undefined)[]): PassRate {
  return {
    passed: results.filter((result) => result?.verdict === "AC").length,
    handedIn: results.filter((result) => result && result.verdict !== "MISSING").length,
  };
}

/** The submissions that the judge failed on, by cause. */
export const judgeErrorsOf = (record: GradeRecord): Map<string, SubmissionResult[]> =>
  groupBy(
    record.results.filter(hasJudgeError),
    (result) => result.cases.find((each) => each.verdict === "JE")?.message || result.message,
  );
