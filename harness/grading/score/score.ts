import type { Problem } from "../../course/course.ts";
import { isScoreGroup, type ScoreGroup, type ScoreTree } from "../../course/score-tree.ts";
import { POINT_DECIMALS, type ScoredCase, shareOutPoints } from "../../course/shares.ts";
import type { SubmissionResult } from "../../record/schema.ts";
import { type CaseCredit, scoreNodes } from "./tree.ts";

export type Score = Pick<SubmissionResult, "score" | "maxScore" | "groups">;

/** Scores the results of a problem's cases. A case that has none earns nothing. */
export type Scorer = (results: CaseCredit[]) => Score;

/** Drops the noise of binary fractions. Adding 0 turns -0 into 0. */
export const roundPoints = (points: number, decimals = POINT_DECIMALS): number =>
  Math.round(points * 10 ** decimals) / 10 ** decimals + 0;

const reportedGroups = (group: ScoreGroup): ScoreGroup[] => [
  ...(group.isReported ? [group] : []),
  ...group.children.filter(isScoreGroup).flatMap(reportedGroups),
];

export function scoreByTree(tree: ScoreTree, results: CaseCredit[]): Score {
  const scores = scoreNodes(tree, results);
  const round = (points: number): number =>
    tree.decimals === undefined ? points : roundPoints(points, tree.decimals);
  const scoreOf = (group: ScoreGroup): number => round(scores.get(group)?.score ?? 0);
  const groups = reportedGroups(tree).map((group) => ({
    name: group.name,
    score: scoreOf(group),
    maxScore: group.maxScore,
  }));
  return {
    score: scoreOf(tree),
    maxScore: round(tree.maxScore),
    ...(groups.length > 0 && results.length > 0 && { groups }),
  };
}

/** `cases` are all of the problem's, the generated ones too. */
export function scorerFor(problem: Problem, { cases }: { cases: ScoredCase[] }): Scorer {
  const tree = problem.scoreTree ?? shareOutPoints(problem, cases);
  return (results) => scoreByTree(tree, results);
}
