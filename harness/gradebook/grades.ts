import { groupBy, sum } from "../common/lists.ts";
import { roundScore } from "../common/points.ts";
import { hasJudgeError } from "../record/judge-error.ts";
import { hasOpenMarks } from "../record/open-marks.ts";
import type { GradeRecord, StudentRecord, SubmissionResult } from "../record/schema.ts";
import { hasOpenLateness } from "../record/timing.ts";
import { problemsOfColumn, type Target } from "./targets.ts";

/** A grade and what the instructor should know of it, or why the cell is left as it was. */
export type CellDecision = { grade: number; caveats: string[] } | { leftBecause: string };

export interface ColumnGrades {
  /** What holds for the whole column, as sentences. */
  remarks: string[];
  /** Undefined where the remarks already say why there is no grade. */
  decide(student: StudentRecord, results: SubmissionResult[]): CellDecision | undefined;
}

/** Of the most submissions that any problem has. So few may be strays from another assignment. */
const RARE_SHARE = 0.25;

const isOverridden = ({ adjustments = [] }: SubmissionResult): boolean =>
  adjustments.some(({ kind }) => kind === "override");

export const isAbsent = (result: SubmissionResult): boolean =>
  result.verdict === "MISSING" && !result.adjustments?.length && !result.marks;

/** An archive that cannot be opened is CE or JE for every problem, and shows work on none. */
const showsWork = ({ verdict, sources, cases, marks = [] }: SubmissionResult): boolean =>
  sources !== undefined ||
  marks.some(({ score }) => score !== undefined) ||
  cases.length > 0 ||
  !["MISSING", "CE", "JE"].includes(verdict);

function caveatsOf(student: StudentRecord, counted: SubmissionResult[]): string[] {
  const lostPoints = counted.some(({ score, maxScore }) => score < maxScore);
  const hasNotes = counted.some(({ notes }) => notes?.length);
  return [
    (hasNotes || (lostPoints && student.notes?.length)) &&
      "entered, but read the notes on the work before you upload",
    counted.some(({ changedSinceMarked }) => changedSinceMarked) &&
      "entered with marks that were given before the work changed",
    counted.some(hasJudgeError) && "entered with an override in place of a judge error",
  ].filter((caveat) => typeof caveat === "string");
}

function scalingRemarks({ fullScore, heading }: Target, points: number, ids: string[]): string[] {
  if (fullScore === points) return [];
  const coursePoints = `the ${roundScore(points)} points of ${ids.join(", ")}`;
  return fullScore === undefined
    ? [`"${heading}" gives no full score, so ${coursePoints} were not scaled.`]
    : [`${coursePoints} were scaled to the ${fullScore} of "${heading}".`];
}

function unsubmittedRemedy({ assignments }: GradeRecord, submitted: string[]): string {
  if (assignments?.length) return "Grade one assignment, with --assignment.";
  const flags = submitted.map((id) => `--problem ${id}`).join(" ") || "--problem";
  return (
    `Grade only this assignment's problems, with ${flags}. ` +
    "A problem that is named there counts even if nobody handed it in."
  );
}

/** Why these results make no grade yet, if they do not. */
function whyOpen(counted: SubmissionResult[]): string | undefined {
  if (counted.some((result) => hasJudgeError(result) && !isOverridden(result)))
    return "waiting on a judge error";
  if (counted.some(hasOpenMarks)) return "waiting for marks";
  return counted.some(hasOpenLateness) ? "the late penalty is not known" : undefined;
}

/**
 * The grades for one column. A course often holds the whole term and a download one assignment, so
 * a problem that nobody handed in is not counted as zero unless the instructor named it.
 */
export function columnGrades(
  target: Target,
  record: GradeRecord,
  areProblemsNamed: boolean,
): ColumnGrades {
  const problems = problemsOfColumn(target, record);
  const ids = problems.map(({ id }) => id);
  const submissions = groupBy(record.results.filter(showsWork), ({ problem }) => problem);
  const submitted = record.problems.map(({ id }) => id).filter((id) => submissions.has(id));
  const unsubmitted = areProblemsNamed ? [] : ids.filter((id) => !submissions.has(id));
  const submitterCount = (id: string): number => submissions.get(id)?.length ?? 0;
  const mostSubmitters = Math.max(0, ...submitted.map(submitterCount));
  const rarelySubmitted = ids.filter((id) => submitterCount(id) <= mostSubmitters * RARE_SHARE);

  function remarks(): string[] {
    const notFilled = `"${target.heading}" was not filled, since`;
    if (ids.length === 0) return [`${notFilled} its work is not yet due.`];
    if (unsubmitted.length > 0) {
      const remedy = unsubmittedRemedy(record, submitted);
      return [`${notFilled} nobody handed in ${unsubmitted.join(", ")}. ${remedy}`];
    }
    const scaling = scalingRemarks(target, sum(problems.map(({ points }) => points)), ids);
    if (areProblemsNamed || rarelySubmitted.length === 0) return scaling;
    const rare =
      `few handed in ${rarelySubmitted.join(", ")}, and the others got 0 for it in ` +
      `"${target.heading}". If it is of another assignment, choose the problems with --problem.`;
    return [...scaling, rare];
  }

  function decide(student: StudentRecord, results: SubmissionResult[]): CellDecision | undefined {
    if (ids.length === 0) return undefined;
    const counted = results.filter(({ problem }) => ids.includes(problem));
    if (counted.length < ids.length) return { leftBecause: "not fully graded in this run" };
    if (counted.some(({ notYetDue }) => notYetDue))
      return { leftBecause: "has an extension that has not run out" };
    if ((target.assignment ? counted : results).every(isAbsent))
      return { leftBecause: "handed in nothing that matches a problem" };
    const leftBecause = whyOpen(counted);
    if (leftBecause) return { leftBecause };
    if (counted.some((result) => unsubmitted.includes(result.problem) && !isOverridden(result)))
      return undefined;
    const score = sum(counted.map((result) => result.score));
    const maxScore = sum(counted.map((result) => result.maxScore));
    const grade = target.fullScore && maxScore > 0 ? (score * target.fullScore) / maxScore : score;
    return { grade: roundScore(grade), caveats: caveatsOf(student, counted) };
  }

  return { remarks: remarks(), decide };
}
