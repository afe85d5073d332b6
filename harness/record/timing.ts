// What the pages need of the term. It imports no zod, which they must not bundle.
import type { Timing } from "./term.ts";

/** Whether the score is no grade yet, since it lacks a late penalty that may be due. */
export const hasOpenLateness = (result: {
  score: number;
  latenessDoubt?: string | undefined;
  isScoreSet?: boolean | undefined;
}): boolean => result.latenessDoubt !== undefined && result.score > 0 && !result.isScoreSet;

/** The other members of a student's group. */
export const partnersOf = <S extends { id: string; group?: string | undefined }>(
  { id, group }: Pick<S, "id" | "group">,
  students: S[],
): S[] => (group ? students.filter((other) => other.group === group && other.id !== id) : []);

/** "2026-10-05 23:59", on the course's clock wherever it is read. */
export const showMoment = (iso: string): string => iso.replace(/T(\d\d:\d\d).*/, " $1");

const MINUTES_IN_HOUR = 60;

/** "26 h 5 min". Not in days, since a change of the clocks makes a day longer or shorter. */
export function showMinutes(total: number): string {
  const [hours, minutes] = [Math.floor(total / MINUTES_IN_HOUR), total % MINUTES_IN_HOUR];
  return [hours > 0 && `${hours} h`, minutes > 0 && `${minutes} min`].filter(Boolean).join(" ");
}

/** For the student and the instructor alike, as one or two sentences. */
export function describeTiming({ due, extension, submitted, lateMinutes }: Timing): string {
  const extended = extension === undefined ? "" : `, by an extension (${extension})`;
  const delay = lateMinutes ? `, ${showMinutes(lateMinutes)} after the deadline` : "";
  const sentences = [
    due && `Due ${showMoment(due)}${extended}.`,
    submitted && `Handed in ${showMoment(submitted)}${delay}.`,
  ];
  return sentences.filter(Boolean).join(" ");
}
