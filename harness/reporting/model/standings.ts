import { groupBy, sum } from "../../common/lists.ts";
import { hasJudgeError } from "../../record/judge-error.ts";
import type {
  CaseResult,
  GradeRecord,
  StudentRecord,
  SubmissionResult,
} from "../../record/schema.ts";
import { type Wait, waitsOf } from "./waits.ts";

export interface Standing {
  student: StudentRecord;
  /** In the order of the record's problems; undefined where that pair was not graded. */
  results: (SubmissionResult | undefined)[];
  /** Of the work that is due. */
  score: number;
  maxScore: number;
  /** The total is open. */
  pending: boolean;
  waits: Wait[];
}

export interface PassRate {
  passed: number;
  handedIn: number;
}

export const isFailure = ({ verdict }: Pick<CaseResult, "verdict">): boolean =>
  verdict !== "AC" && verdict !== "SKIPPED";

/** A failure that is the program's own, and not the judge's. */
export const isStudentFailure = (result: Pick<CaseResult, "verdict">): boolean =>
  isFailure(result) && result.verdict !== "JE";

export const isDue = ({ notYetDue }: Pick<SubmissionResult, "notYetDue">): boolean => !notYetDue;

export const hasNotes = ({ notes }: { notes?: string[] | undefined }): boolean =>
  Boolean(notes?.length);

// A sum of thirds falls just short of its true value, and must still reach a threshold.
const roundingAllowance = 1e-9;

/** For comparing with a threshold, not for showing. */
export const percentOf = (score: number, maxScore: number): number =>
  (100 * score) / maxScore + roundingAllowance;

/** A note that is on one of the student's submissions is shown there, and not again. */
function withoutRepeatedNotes(student: StudentRecord, results: SubmissionResult[]): StudentRecord {
  const onResults = new Set(results.flatMap(({ notes = [] }) => notes));
  return { ...student, notes: student.notes?.filter((note) => !onResults.has(note)) };
}

export function standingsOf(record: GradeRecord): Standing[] {
  const byStudent = groupBy(record.results, (result) => result.student);
  return record.students.map((student) => {
    const ownResults = byStudent.get(student.id) ?? [];
    const byProblem = new Map(ownResults.map((result) => [result.problem, result]));
    const due = ownResults.filter(isDue);
    const waits = [...new Set(due.flatMap(waitsOf))];
    return {
      student: withoutRepeatedNotes(student, ownResults),
      results: record.problems.map(({ id }) => byProblem.get(id)),
      score: sum(due.map((result) => result.score)),
      maxScore: sum(due.map((result) => result.maxScore)),
      pending: waits.length > 0,
      waits,
    };
  });
}

export function passRateOf(
  results: (Pick<SubmissionResult, "verdict"> | null | undefined)[],
): PassRate {
  return {
    passed: results.filter((result) => result?.verdict === "AC").length,
    handedIn: results.filter((result) => result && result.verdict !== "MISSING").length,
  };
}

/** The submissions that the judge failed on, by cause. */
export const judgeErrorsOf = (record: GradeRecord): Map<string, SubmissionResult[]> =>
  groupBy(
    record.results.filter(hasJudgeError),
    (result) => result.cases.find(({ verdict }) => verdict === "JE")?.message || result.message,
  );
