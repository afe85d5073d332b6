import { groupBy } from "../../common/lists.ts";
import type {
  GradeRecord,
  ProblemRecord,
  StudentRecord,
  SubmissionResult,
} from "../../record/schema.ts";
import { type ProblemStats, problemStats } from "./problem-stats.ts";
import { isPending, judgeErrorsOf, type Standing } from "./standings.ts";

export interface Cell
  extends Pick<
    SubmissionResult,
    "verdict" | "score" | "maxScore" | "rawScore" | "adjustments" | "late"
  > {
  pending: boolean;
  rerun: boolean;
}

export interface Row extends StudentRecord, Pick<Standing, "score" | "maxScore" | "pending"> {
  /** In the order of the problems; null where that pair was not graded. */
  cells: (Cell | null)[];
}

export interface ProblemOverview extends Omit<ProblemRecord, "cases" | "statement">, ProblemStats {
  caseCount: number;
}

/** What the class page needs at once. Cases, sources and statements are unpacked when they are asked for. */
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
  const { verdict, score, maxScore, rawScore, adjustments, late, cases } = result;
  const rerun = cases.some((each) => each.rerun);
  return {
    verdict,
    score,
    maxScore,
    rawScore,
    adjustments,
    late,
    pending: isPending(result),
    rerun,
  };
}

export function overviewOf(record: GradeRecord, standings: Standing[]): Overview {
  const { problems, students: _, results, ...run } = record;
  const byProblem = groupBy(results, ({ problem }) => problem);
  return {
    ...run,
    problems: problems.map(({ cases, statement: _, ...problem }) => ({
      ...problem,
      caseCount: cases.length,
      ...problemStats(byProblem.get(problem.id) ?? []),
    })),
    rows: standings.map(({ student, results: own, ...total }) => ({
      ...student,
      ...total,
      cells: own.map(cellOf),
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
