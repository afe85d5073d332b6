// Why a score is no grade yet.
import { hasJudgeError } from "../../record/judge-error.ts";
import { hasOpenMarks } from "../../record/open-marks.ts";
import type { SubmissionResult } from "../../record/schema.ts";
import { hasOpenLateness } from "../../record/timing.ts";

export type Wait = "judge" | "marks" | "lateness";

/** For the student. */
export const waitNotices: Record<Wait, string> = {
  judge:
    "The judge could not finish grading this. That is not your fault, and the score is not final.",
  marks: "Some points are given by hand and are still to come, so the score is not final.",
  lateness: "A late penalty may still apply, so the score is not final.",
};

/** For the instructor's lists. */
export const waitNames: Record<Wait, string> = {
  judge: "judge error, not graded",
  marks: "not marked yet",
  lateness: "late penalty not known",
};

/** The judge failed, and the instructor has not set a score. */
export const waitsForJudge = (result: SubmissionResult): boolean =>
  hasJudgeError(result) && !result.adjustments?.some(({ kind }) => kind === "override");

export function waitsOf(result: SubmissionResult): Wait[] {
  const waits: Wait[] = [];
  if (waitsForJudge(result)) waits.push("judge");
  if (hasOpenMarks(result)) waits.push("marks");
  if (hasOpenLateness(result)) waits.push("lateness");
  return waits;
}

export const isPending = (result: SubmissionResult): boolean => waitsOf(result).length > 0;

/** Stands in a table in place of an open score, which must not pass for a grade. */
export function openScoreWord(waits: Wait[]): string | undefined {
  if (waits.length === 0) return undefined;
  return waits.includes("judge") ? "JE" : "open";
}

/** Follows an open score. A late penalty can only lower it. */
export function openScoreSign(waits: Wait[]): string {
  if (waits.length === 0) return "";
  return waits.every((wait) => wait === "lateness") ? " − ?" : " + ?";
}
