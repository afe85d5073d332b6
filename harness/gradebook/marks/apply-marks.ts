import { sum } from "../../common/lists.ts";
import { roundPoints } from "../../grading/score/score.ts";
import type { GradeRecord, SubmissionResult } from "../../record/schema.ts";
import type { MarkedProblem, Marking } from "./types.ts";

const unmarked = ({ marks = [] }: MarkedProblem): NonNullable<SubmissionResult["marks"]> =>
  marks.map(({ name, points }) => ({ name, maxScore: points }));

/**
 * Where a problem has only marks, the work need be no program: a document is as good, and whoever
 * handed in anything at all may have given a talk, or a file under another name.
 */
export function withWorkForMarksAlone(record: GradeRecord): SubmissionResult[] {
  const { problems, students, results } = record;
  const hasOnlyMarks = problems.filter(({ cases, marks }) => cases.length === 0 && marks?.length);
  const present = new Set([
    ...students.filter(({ notes }) => notes?.length).map(({ id }) => id),
    ...results.filter(({ verdict }) => verdict !== "MISSING").map(({ student }) => student),
  ]);
  return results.map((result) => {
    const problem = hasOnlyMarks.find(({ id }) => id === result.problem);
    if (!problem || result.notYetDue) return result;
    if (result.verdict === "CE") return { ...result, verdict: "AC", message: "" };
    const needsMarks = result.verdict === "MISSING" && present.has(result.student);
    return needsMarks ? { ...result, marks: unmarked(problem) } : result;
  });
}

/** Adds the marks to the score that the cases gave. */
export function withMarking(
  result: SubmissionResult,
  problem: MarkedProblem,
  { scores, comment }: Marking,
): SubmissionResult {
  const commented = { ...result, ...(comment !== undefined && { comment }) };
  if (scores.length === 0 || result.failedRequirement) return commented;
  const marks = unmarked(problem).map((mark) => {
    const score = scores.find(({ name }) => name === mark.name)?.score;
    // Remembered marks may be older than the mark's maximum.
    return score === undefined || score > roundPoints(mark.maxScore) ? mark : { ...mark, score };
  });
  const points = sum(marks.map(({ score = 0 }) => score));
  return {
    ...commented,
    marks,
    score: roundPoints(result.score + points),
    ...(result.rawScore !== undefined && { rawScore: roundPoints(result.rawScore + points) }),
  };
}
