import { groupBy } from "../../common/lists.ts";
import type { SubmissionResult } from "../../record/schema.ts";
import { type Markable, type MarkRow, scoresKey, submissionKey } from "./types.ts";

/** The rows that speak of one submission. */
export interface RowsOfSubmission {
  own: MarkRow | undefined;
  /** The row that names the group, or else those of the members who have the same work. */
  shared: MarkRow[];
}

export type RowFinder = (result: SubmissionResult) => RowsOfSubmission;

export function rowFinder(
  rows: MarkRow[],
  students: Markable[],
  results: SubmissionResult[],
): RowFinder {
  const indexOf = (isGroup: boolean): Map<string, MarkRow> =>
    new Map(
      rows
        .filter(({ owner }) => owner.isGroup === isGroup)
        .map((row) => [submissionKey(row.owner.id, row.problem), row]),
    );
  const [studentRows, groupRows] = [indexOf(false), indexOf(true)];
  const groupOf = new Map(students.map(({ id, group }) => [id, group]));
  const members = groupBy(students, ({ group }) => group);
  const resultOf = new Map(
    results.map((result) => [submissionKey(result.student, result.problem), result]),
  );
  return ({ student, problem, workVersion }) => {
    const own = studentRows.get(submissionKey(student, problem));
    const group = groupOf.get(student);
    if (group === undefined) return { own, shared: [] };
    const groupRow = groupRows.get(submissionKey(group, problem));
    if (groupRow?.scores.length) return { own, shared: [groupRow] };
    const partnerRows = (members.get(group) ?? []).flatMap(({ id }) => {
      const key = submissionKey(id, problem);
      const hasSameWork = !resultOf.has(key) || resultOf.get(key)?.workVersion === workVersion;
      return (id !== student && hasSameWork && studentRows.get(key)) || [];
    });
    return { own, shared: [...(groupRow ? [groupRow] : []), ...partnerRows] };
  };
}

/** A member's own marks outrank the group's. Partners' rows count only if they agree. */
export function rowThatCounts({ own, shared }: RowsOfSubmission): MarkRow | undefined {
  if (own?.scores.length) return own;
  const marked = shared.filter(({ scores }) => scores.length > 0);
  if (new Set(marked.map(scoresKey)).size > 1) return own;
  const row = marked[0] ?? shared.find(({ comment }) => comment) ?? own;
  return row && { ...row, comment: own?.comment ?? row.comment };
}
