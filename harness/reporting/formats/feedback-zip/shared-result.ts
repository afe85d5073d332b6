import { sum } from "../../../common/lists.ts";
import type { SubmissionResult } from "../../../record/schema.ts";

const REDUCED_NOTICE =
  "This page goes to the whole group, and leaves out what holds for one member only. " +
  "Your own score is in the gradebook.";

const markingOf = ({ marks, comment }: SubmissionResult): unknown => [marks, comment];

const adjustingOf = ({ score, adjustments, timing }: SubmissionResult): unknown => [
  score,
  adjustments,
  timing?.extension,
];

/**
 * What all members of a group may see of their results on one problem. The reason for one member's
 * override or extension, and a comment to one of them, are no business of the others.
 */
export function sharedResult(
  results: SubmissionResult[],
): { result: SubmissionResult; isReduced: boolean } | undefined {
  const [first] = results;
  if (!first) return undefined;
  const agreeOn = (part: (result: SubmissionResult) => unknown): boolean =>
    results.every((result) => JSON.stringify(part(result)) === JSON.stringify(part(first)));
  if (agreeOn(markingOf) && agreeOn(adjustingOf)) return { result: first, isReduced: false };

  const { rawScore, adjustments, timing, late, isScoreSet, marks, comment, ...judged } = first;
  const withheldMarks = agreeOn((result) => result.marks) ? [] : (marks ?? []);
  const sharedComment = agreeOn((result) => result.comment) ? comment : undefined;
  const result = {
    ...judged,
    score: (rawScore ?? first.score) - sum(withheldMarks.map(({ score = 0 }) => score)),
    marks: withheldMarks.length > 0 ? withheldMarks.map(({ score, ...open }) => open) : marks,
    comment: [sharedComment, REDUCED_NOTICE].filter(Boolean).join("\n\n"),
  };
  return { result, isReduced: true };
}
