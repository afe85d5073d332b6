import { sum } from "../../common/lists.ts";
import type { Problem } from "../../course/course.ts";
import { type Share, shareOutPoints } from "../../course/shares.ts";
import { scoreKattis } from "../../kattis/score.ts";
import type { CaseResult, SubmissionResult } from "../../record/schema.ts";
import type { ReadyProblem } from "../ready.ts";

export type Score = Pick<SubmissionResult, "score" | "maxScore" | "groups">;

/** Scores the results of a problem's cases. A case that has none earns nothing. */
export type Scorer = (cases: CaseResult[]) => Score;

/** Drops the noise of binary fractions, and the sign of a zero. It keeps far more digits than any report shows. */
export const tidy = (points: number): number => Math.round(points * 1e6) / 1e6 + 0;

function earned({ caseNames, points, scoring }: Share, credits: Map<string, number>): number {
  const shares = caseNames.map((name) => credits.get(name) ?? 0);
  return (
    points *
    (scoring === "all"
      ? shares.reduce((least, each) => Math.min(least, each))
      : sum(shares) / shares.length)
  );
}

export function scorerFor(problem: Problem, ready: ReadyProblem): Scorer {
  const { kattis } = problem;
  if (kattis) return (cases) => scoreKattis(kattis, cases);
  const shares = shareOutPoints(problem, ready.cases);
  const maxScore = tidy(sum(shares.map(({ points }) => points)));
  return (cases) => {
    const credits = new Map(
      cases.map(({ name, verdict, credit }) => [name, credit ?? Number(verdict === "AC")]),
    );
    const scores = shares.map((share) => earned(share, credits));
    const groups = shares.flatMap(({ name, points }, index) =>
      name ? [{ name, score: tidy(scores[index] ?? 0), maxScore: points }] : [],
    );
    return {
      score: tidy(sum(scores)),
      maxScore,
      ...(groups.length > 0 && cases.length > 0 && { groups }),
    };
  };
}
