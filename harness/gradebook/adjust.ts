import { suggest } from "../common/words.ts";
import type { LatePenalty } from "../course/course.ts";
import { roundPoints } from "../grading/score/score.ts";
import { hasJudgeError } from "../record/judge-error.ts";
import type { Adjustment, GradeRecord, StudentRecord, SubmissionResult } from "../record/schema.ts";
import type { Amount, Override } from "./overrides.ts";

export interface AdjustmentRules {
  latePenalty?: LatePenalty | undefined;
  overrides: Override[];
  /** The record holds only some students or problems, so an override that matches nothing is no mistake. */
  partial?: boolean | undefined;
}

const pointsOf = (amount: Amount, whole: number): number =>
  "points" in amount ? amount.points : (amount.percent * whole) / 100;

function adjust(
  given: SubmissionResult,
  overrides: Override[],
  penalty: LatePenalty | undefined,
  warnings: string[],
): SubmissionResult {
  const { rawScore = given.score, adjustments: _earlier, ...result } = given;
  const adjustments: Adjustment[] = [];
  let score = rawScore;
  const moveTo = (target: number, kind: Adjustment["kind"], reason: string): void => {
    const next = roundPoints(Math.max(0, target));
    adjustments.push({ kind, points: roundPoints(next - score), reason });
    score = next;
  };
  const place = `${result.student}/${result.problem}`;

  const ruling = overrides.findLast(({ late }) => late !== undefined);
  if (ruling?.late && result.verdict !== "MISSING") result.late = true;
  if (result.late && penalty && score > 0) {
    const rule = "points" in penalty ? "handed in late" : `${penalty.percent}% of the score`;
    if (ruling?.late === false) moveTo(score, "late", `waived (${ruling.reason})`);
    else moveTo(score - pointsOf(penalty, score), "late", ruling?.reason ?? rule);
  }

  const final = overrides.findLast((each) => each.score);
  for (const { add, reason } of overrides) {
    if (!add) continue;
    if (final)
      warnings.push(
        `The override that adds to ${place} is not applied: another sets the final score.`,
      );
    else if (hasJudgeError(result))
      warnings.push(
        `The override that adds to ${place} is not applied to a judge error. Use score.`,
      );
    else moveTo(score + pointsOf(add, result.maxScore), "override", reason);
  }
  if (final?.score) moveTo(pointsOf(final.score, result.maxScore), "override", final.reason);
  if (score > Math.max(rawScore, result.maxScore)) {
    warnings.push(
      `An override gives ${place} ${score} points, more than the full ${result.maxScore}.`,
    );
  }
  return adjustments.length > 0
    ? { ...result, score, rawScore, adjustments }
    : { ...result, score };
}

function studentsCalled(name: string, students: StudentRecord[]): StudentRecord[] {
  const exact = students.filter(({ id }) => id === name);
  const isCalled = ({ id, lmsId, otherIds = [] }: StudentRecord): boolean =>
    [id, lmsId, ...otherIds].some((each) => each?.toLowerCase() === name.toLowerCase());
  const byName = (): StudentRecord[] =>
    students.filter((each) => each.name?.toLowerCase() === name.toLowerCase());
  const byId = exact.length > 0 ? exact : students.filter(isCalled);
  return byId.length > 0 ? byId : byName();
}

/** Applies the late penalty and the overrides. It starts from the raw scores, so it can be applied again. */
export function adjustRecord(
  record: GradeRecord,
  { latePenalty, overrides, partial }: AdjustmentRules,
): GradeRecord {
  const warnings = [...record.warnings];
  const problems = record.problems.map(({ id }) => id);
  const byStudent = new Map<string, Override[]>();
  const unknown = (kind: string, name: string, known: string[]): void => {
    if (!partial)
      warnings.push(
        `An override is not applied: there is no ${kind} "${name}". ${suggest(name, known)}`,
      );
  };
  for (const override of overrides) {
    const [student, ...others] = studentsCalled(override.student, record.students);
    if (!student)
      unknown(
        "student",
        override.student,
        record.students.map(({ id }) => id),
      );
    else if (others.length > 0)
      warnings.push(`An override is not applied: "${override.student}" fits several students.`);
    else if (override.problem && !problems.includes(override.problem))
      unknown("problem", override.problem, problems);
    else byStudent.set(student.id, [...(byStudent.get(student.id) ?? []), override]);
  }
  const results = record.results.map((result) => {
    const own = byStudent
      .get(result.student)
      ?.filter(({ problem }) => !problem || problem === result.problem);
    return adjust(result, own ?? [], latePenalty, warnings);
  });
  return { ...record, results, warnings: [...new Set(warnings)] };
}
