import { counted, listed } from "../common/words.ts";
import type { GradeRecord } from "../record/schema.ts";
import { showOnOneLine } from "./model/invisible.ts";
import { formatScore } from "./model/labels.ts";
import { percentOf, standingsOf } from "./model/standings.ts";

export interface Demands {
  /** Every submission must be AC; one that is missing is not. */
  requirePass?: boolean | undefined;
  /** Every student's total must reach this percentage. */
  failUnder?: number | undefined;
}

function unmetPass({ results }: GradeRecord): string[] {
  const failing = results.filter(({ verdict }) => verdict !== "AC");
  if (failing.length === 0) return [];
  const names = failing.map(
    ({ student, problem, verdict }) => `${student}/${problem} (${verdict})`,
  );
  return [
    `--require-pass: ${failing.length} of ${counted(results.length, "submission")} did not pass: ${showOnOneLine(listed(names))}.`,
  ];
}

function unmetScore(record: GradeRecord, percent: number): string[] {
  const names = standingsOf(record)
    .filter(({ score, maxScore }) => maxScore > 0 && percentOf(score, maxScore) < percent)
    .map(
      ({ student, score, maxScore }) =>
        `${student.id} (${formatScore(score)} of ${formatScore(maxScore)})`,
    );
  if (names.length === 0) return [];
  return [
    `--fail-under: ${counted(names.length, "student")} scored under ${percent}%: ${showOnOneLine(listed(names))}.`,
  ];
}

/** A sentence for each demand that the record does not meet. Print them through `safeText`. */
export function unmetDemands(record: GradeRecord, { requirePass, failUnder }: Demands): string[] {
  if (record.results.length === 0 && (requirePass || failUnder))
    return ["No submission was found, so none passed."];
  return [
    ...(requirePass ? unmetPass(record) : []),
    ...(failUnder === undefined ? [] : unmetScore(record, failUnder)),
  ];
}
