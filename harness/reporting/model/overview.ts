import { groupBy } from "../../common/lists.ts";
import type {
  GradeRecord,
  ProblemRecord,
  StudentRecord,
  SubmissionResult,
} from "../../record/schema.ts";
import { notesOn } from "./circumstances.ts";
import { titleOf } from "./labels.ts";
import { type ProblemStats, problemStats } from "./problem-stats.ts";
import { judgeErrorsOf, type Standing } from "./standings.ts";
import { type Wait, waitsOf } from "./waits.ts";

export interface Cell
  extends Pick<
    SubmissionResult,
    "verdict" | "score" | "maxScore" | "rawScore" | "adjustments" | "late" | "notes" | "notYetDue"
  > {
  pending: boolean;
  waits: Wait[];
  /** Some case was run again. */
  rerun: boolean;
}

export interface Row
  extends StudentRecord,
    Pick<Standing, "score" | "maxScore" | "pending" | "waits"> {
  /** In the order of the problems; null where that pair was not graded. */
  cells: (Cell | null)[];
}

export interface ProblemOverview extends Omit<ProblemRecord, "cases" | "statement">, ProblemStats {
  caseCount: number;
}

/** What the class page needs at once. Cases, sources and statements are unpacked on demand. */
export interface Overview extends Omit<GradeRecord, "problems" | "students" | "results"> {
  problems: ProblemOverview[];
  rows: Row[];
  judgeErrors: { cause: string; submissions: Pick<SubmissionResult, "student" | "problem">[] }[];
  judgedBy: { name: string; submissions: number }[];
}

export interface ProblemDetail extends ProblemRecord {
  statementHtml: string;
}

/** The results of this many neighbouring rows are compressed together. */
export const rowsInPack = 20;

function cellOf(result: SubmissionResult | undefined): Cell | null {
  if (!result) return null;
  const { verdict, score, maxScore, rawScore, adjustments, late, notYetDue, cases } = result;
  const waits = waitsOf(result);
  const rerun = cases.some((caseResult) => caseResult.rerun);
  return {
    verdict,
    score,
    maxScore,
    rawScore,
    adjustments,
    late,
    notes: notesOn(result),
    notYetDue,
    pending: waits.length > 0,
    waits,
    rerun,
  };
}

export function overviewOf(record: GradeRecord, standings: Standing[]): Overview {
  const { problems, students: _, results, ...aboutGrading } = record;
  const byProblem = groupBy(results, ({ problem }) => problem);
  return {
    ...aboutGrading,
    title: titleOf(record),
    problems: problems.map(({ cases, statement: _, ...problem }) => ({
      ...problem,
      caseCount: cases.length,
      ...problemStats(byProblem.get(problem.id) ?? []),
    })),
    rows: standings.map(({ student, results: ownResults, ...total }) => ({
      ...student,
      ...total,
      cells: ownResults.map(cellOf),
    })),
    judgeErrors: [...judgeErrorsOf(record)].map(([cause, failed]) => ({
      cause,
      submissions: failed.map(({ student, problem }) => ({ student, problem })),
    })),
    judgedBy: [...groupBy(results, ({ worker }) => worker)].flatMap(([name, judged]) =>
      name ? [{ name, submissions: judged.length }] : [],
    ),
  };
}
