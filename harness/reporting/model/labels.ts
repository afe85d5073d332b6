import { roundScore } from "../../common/points.ts";
import { KIB, showTime } from "../../common/units.ts";
import { counted } from "../../common/words.ts";
import type {
  Adjustment,
  CaseResult,
  GradeRecord,
  SubmissionResult,
  Verdict,
} from "../../record/schema.ts";
import { showOnOneLine } from "./invisible.ts";
import { joinNonEmpty } from "./strings.ts";

export const verdictNames: Record<Verdict, string> = {
  AC: "Accepted",
  WA: "Wrong answer",
  TLE: "Time limit exceeded",
  MLE: "Memory limit exceeded",
  OLE: "Output limit exceeded",
  RE: "Runtime error",
  CE: "Compile error",
  JE: "Judge error",
  MISSING: "Nothing handed in",
  SKIPPED: "Skipped",
};

export const verdictOrder = Object.keys(verdictNames) as Verdict[];

/** Nothing is missing before it is due. */
export const isStillToCome = ({
  verdict,
  notYetDue,
}: Pick<SubmissionResult, "verdict" | "notYetDue">): boolean =>
  verdict === "MISSING" && Boolean(notYetDue);

export function nameOfOutcome(result: SubmissionResult): string {
  if (isStillToCome(result)) return "Not due yet";
  const hasOnlyMarks = result.verdict === "AC" && result.cases.length === 0 && result.marks;
  return hasOnlyMarks ? "Handed in" : verdictNames[result.verdict];
}

export const formatScore = (score: number): string => String(roundScore(score));

export const formatOutOf = (score: number, maxScore: number): string =>
  `${formatScore(score)} / ${formatScore(maxScore)}`;

export const formatTotal = (total: { score: number; maxScore: number; pending: boolean }): string =>
  formatOutOf(total.score, total.maxScore) + (total.pending ? " (not final)" : "");

/** Never rounds a near miss up to 100%. */
export function formatPercent(part: number, whole: number): string {
  if (whole === 0) return "-";
  const percent = Math.round((100 * part) / whole);
  return `${part < whole ? Math.min(percent, 99) : percent}%`;
}

export const formatMemory = (kiB: number): string => `${Math.round((10 * kiB) / KIB) / 10} MiB`;

/** In UTC, so that a report reads the same wherever it is made. */
export function formatMoment(moment: string): string {
  const date = new Date(moment);
  if (Number.isNaN(date.getTime())) return showOnOneLine(moment);
  const toTheMinute = date.toISOString().slice(0, "YYYY-MM-DDThh:mm".length);
  return `${toTheMinute.replace("T", " ")} UTC`;
}

export const submissionLabel = (result: Pick<SubmissionResult, "student" | "problem">): string =>
  `${result.student}/${result.problem}`;

export function describePassedCases(cases: CaseResult[]): string {
  const passed = cases.filter(({ verdict }) => verdict === "AC").length;
  return cases.length > 0 ? `${passed} of ${cases.length} cases passed` : "";
}

export const describeRerun = ({ rerun }: CaseResult): string =>
  rerun ? `run again after ${showTime(rerun.firstCpuMs)}` : "";

export function describeAdjustment({ kind, points, reason }: Adjustment): string {
  const name = kind === "late" ? "Late penalty" : "Adjusted";
  const change = `${name} ${points < 0 ? "" : "+"}${formatScore(points)}`;
  return reason ? `${change}: ${reason}` : change;
}

type AdjustedScore = Pick<SubmissionResult, "score" | "rawScore" | "adjustments">;

/** For the student: the score that the cases gave, then a line for each adjustment. */
export const adjustmentLines = ({ rawScore, adjustments = [] }: AdjustedScore): string[] => [
  ...(rawScore === undefined ? [] : [`Score before adjustments: ${formatScore(rawScore)}`]),
  ...adjustments.map(describeAdjustment),
];

/** The same on one line, for the instructor's lists. Empty where nothing was adjusted. */
export function describeScoreChange({ score, rawScore, adjustments = [] }: AdjustedScore): string {
  if (adjustments.length === 0) return "";
  const reasons = adjustments.map(describeAdjustment).join("; ");
  return `${formatScore(rawScore ?? score)} → ${formatScore(score)} (${reasons})`;
}

const mostIdsNamed = 3;

const namedOrCounted = (ids: string[], noun: string): string =>
  ids.length > mostIdsNamed ? counted(ids.length, noun) : ids.join(", ");

type AboutAssignment = Pick<GradeRecord, "only" | "assignment" | "assignments">;

/** Whether one assignment was graded, with all its problems. Its reports are then not partial. */
export function isWholeAssignment({ only, assignment, assignments }: AboutAssignment): boolean {
  const problems = assignments?.find(({ id }) => id === assignment)?.problems;
  return problems?.every((id) => only?.problems?.includes(id) ?? true) ?? false;
}

export const titleOf = ({ title, assignment }: Pick<GradeRecord, "title" | "assignment">): string =>
  joinNonEmpty([title, assignment], " · ");

/** For a record of part of the class or course: which part, as a sentence without its full stop. */
export function describePart(
  record: Pick<GradeRecord, "shard" | "only" | "assignment" | "assignments">,
): string | undefined {
  const { shard, only } = record;
  if (shard) {
    const caveat = "totals are partial until the shards are merged";
    return `Only shard ${shard.index} of ${shard.count}: ${caveat}`;
  }
  if (!only || (isWholeAssignment(record) && !only.students)) return undefined;
  const students = only.students && namedOrCounted(only.students, "student");
  const problems = only.problems && namedOrCounted(only.problems, "problem");
  return showOnOneLine(`This run graded only ${joinNonEmpty([students, problems], " on ")}`);
}
