// What the cases do not show of a submission: when it came, from whom, and what a person gave it.
import type { StudentRecord, SubmissionResult } from "../../record/schema.ts";
import { describeTiming, partnersOf } from "../../record/timing.ts";
import { showOnOneLine } from "./invisible.ts";
import { formatScore } from "./labels.ts";

type GivenMark = NonNullable<SubmissionResult["marks"]>[number];

export const commentLabel = "Marker's comment";

export const formatMark = ({ score, maxScore }: GivenMark): string =>
  `${score === undefined ? "?" : formatScore(score)} / ${formatScore(maxScore)}`;

export const describeRequirement = ({ failedRequirement: name }: SubmissionResult): string =>
  name ? `It earns no points, since it fails ${name}, which is required.` : "";

/** Sentences for the student and the instructor alike. */
export function circumstancesOf(result: SubmissionResult): string[] {
  const { timing, notYetDue, handedInBy } = result;
  const sentences = [
    timing && describeTiming(timing),
    notYetDue && "It is not due yet, so it counts in no total.",
    handedInBy && `Handed in by ${handedInBy} for the group.`,
  ];
  return sentences.flatMap((sentence) => sentence || []);
}

/** Empty for a student who works alone. */
export function describeGroup(student: StudentRecord, students: StudentRecord[]): string {
  if (!student.group) return "";
  const partners = partnersOf(student, students).map(({ id, name }) => name ?? id);
  const company = partners.length > 0 ? `, with ${partners.join(", ")}` : "";
  return showOnOneLine(`In the group ${student.group}${company}`);
}

/** For the class page: a result's own notes, and what else the instructor must look at. */
export function notesOn(result: SubmissionResult): string[] | undefined {
  const { notes = [], changedSinceMarked, latenessDoubt } = result;
  const changed = changedSinceMarked && "The work has changed since it was marked.";
  const all = [...notes, changed, latenessDoubt].flatMap((note) => note || []);
  return all.length > 0 ? [...new Set(all)] : undefined;
}
