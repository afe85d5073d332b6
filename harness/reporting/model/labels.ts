import { counted } from "../../common/words.ts";
import type { Adjustment, GradeRecord, StudentRecord, Verdict } from "../../record/schema.ts";
import { showOnOneLine } from "./invisible.ts";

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

export const judgeErrorNotice =
  "The judge could not finish grading this. That is not your fault, and the score is not final.";

/** Two decimals at most. The nudge keeps 1.005 from rounding down because of its binary form. */
export const roundScore = (score: number): number =>
  Math.round(score * 100 * (1 + Number.EPSILON)) / 100;

export const formatScore = (score: number): string => String(roundScore(score));

export const formatOutOf = (score: number, maxScore: number): string =>
  `${formatScore(score)} / ${formatScore(maxScore)}`;

/** Never rounds a near miss up to 100%. */
export const formatPercent = (part: number, whole: number): string =>
  whole === 0
    ? "-"
    : `${Math.min(Math.round((100 * part) / whole), part < whole ? 99 : Infinity)}%`;

export const formatMemory = (kiB: number): string => `${Math.round(kiB / 102.4) / 10} MiB`;

/** In UTC, so that a report reads the same wherever it is made. */
export function formatMoment(moment: string): string {
  const date = new Date(moment);
  return Number.isNaN(date.getTime())
    ? showOnOneLine(moment)
    : `${date.toISOString().slice(0, 16).replace("T", " ")} UTC`;
}

export const studentLabel = ({ id, name }: StudentRecord): string =>
  name && name !== id ? `${name} (${id})` : id;

export function describeAdjustment({ kind, points, reason }: Adjustment): string {
  const change = `${kind === "late" ? "Late penalty" : "Adjusted"} ${points < 0 ? "" : "+"}${formatScore(points)}`;
  return reason ? `${change}: ${reason}` : change;
}

const few = (ids: string[], noun: string): string =>
  ids.length > 3 ? counted(ids.length, noun) : ids.join(", ");

/** What a record of less than the whole class and course holds, as a sentence without its full stop. */
export function describePart({
  shard,
  only,
}: Pick<GradeRecord, "shard" | "only">): string | undefined {
  if (shard)
    return `Only shard ${shard.index} of ${shard.count}: totals are partial until the shards are merged`;
  if (!only) return undefined;
  const parts = [
    only.students && few(only.students, "student"),
    only.problems && few(only.problems, "problem"),
  ];
  return showOnOneLine(`This run graded only ${parts.filter(Boolean).join(" on ")}`);
}

export const firstLine = (text: string): string => text.trimStart().split("\n", 1)[0] ?? "";

/** At most `limit` UTF-16 units, never half a surrogate pair. */
export const shorten = (text: string, limit: number): string =>
  text.length <= limit ? text : `${text.slice(0, limit - 1).replace(/[\ud800-\udbff]$/, "")}…`;
