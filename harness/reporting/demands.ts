import { sum } from "../common/lists.ts";
import { counted, listed } from "../common/words.ts";
import { hasOpenMarks } from "../record/open-marks.ts";
import type { GradeRecord } from "../record/schema.ts";
import { showOnOneLine } from "./model/invisible.ts";
import { formatScore, submissionLabel } from "./model/labels.ts";
import { isDue, percentOf, type Standing, standingsOf } from "./model/standings.ts";

export interface Demands {
  /** Every submission must be AC; one that is missing is not. */
  requirePass?: boolean | undefined;
  /** Every student's total must reach this percentage. */
  failUnder?: number | undefined;
}

function unmetPassDemand(record: GradeRecord): string[] {
  const results = record.results.filter(isDue);
  const failing = results.filter(({ verdict }) => verdict !== "AC");
  if (failing.length === 0) return [];
  const names = failing.map((result) => `${submissionLabel(result)} (${result.verdict})`);
  const howMany = `${failing.length} of ${counted(results.length, "submission")}`;
  return [`--require-pass: ${howMany} did not pass: ${showOnOneLine(listed(names))}.`];
}

const nameWithTotal = ({ student, score, maxScore }: Standing): string =>
  `${student.id} (${formatScore(score)} of ${formatScore(maxScore)})`;

/** Points that nobody has given yet are neither earned nor lost. */
function withoutOpenMarks(standing: Standing): Standing {
  const open = standing.results
    .flatMap((result) => (result && isDue(result) && hasOpenMarks(result) && result.marks) || [])
    .filter(({ score }) => score === undefined);
  return { ...standing, maxScore: standing.maxScore - sum(open.map(({ maxScore }) => maxScore)) };
}

function unmetScoreDemand(record: GradeRecord, percent: number): string[] {
  const names = standingsOf(record)
    .map(withoutOpenMarks)
    .filter(({ score, maxScore }) => maxScore > 0 && percentOf(score, maxScore) < percent)
    .map(nameWithTotal);
  if (names.length === 0) return [];
  const howMany = counted(names.length, "student");
  return [`--fail-under: ${howMany} scored under ${percent}%: ${showOnOneLine(listed(names))}.`];
}

/** A sentence for each demand that the record does not meet. Print them through `safeText`. */
export function unmetDemands(record: GradeRecord, { requirePass, failUnder }: Demands): string[] {
  if (record.results.length === 0 && (requirePass || failUnder))
    return ["No submission was found, so none passed."];
  return [
    ...(requirePass ? unmetPassDemand(record) : []),
    ...(failUnder === undefined ? [] : unmetScoreDemand(record, failUnder)),
  ];
}
