import type { CaseResult, SubmissionResult } from "../record/schema.ts";
import { aggregate } from "./package/aggregate.ts";
import {
  type KattisDetails,
  PASS_FAIL_POINTS,
  type ScoreCase,
  type ScoreGroup,
} from "./package/types.ts";

export interface Outcome {
  accepted: boolean;
  score: number;
}

const REJECTED: Outcome = { accepted: false, score: 0 };

/** The outcome of the root, and by name that of every group and case that scores. */
export function outcomesOf(root: ScoreGroup, cases: CaseResult[]): Map<string, Outcome> {
  const results = new Map(cases.map((result) => [result.name, result]));
  const outcomes = new Map<string, Outcome>();
  const samplesPass = cases.every(
    ({ name, verdict }) => verdict === "AC" || !name.startsWith("sample/"),
  );
  const hasPassed = (name: string): boolean =>
    outcomes.get(name)?.accepted ?? (name === "sample" && samplesPass);

  const scoreCase = ({ name, maxScore, rejectScore }: ScoreCase): Outcome => {
    const result = results.get(name);
    if (result?.verdict === "AC") return { accepted: true, score: maxScore * (result.credit ?? 1) };
    return { accepted: false, score: result ? rejectScore : 0 };
  };

  const scoreGroup = (group: ScoreGroup): Outcome => {
    if (!group.requires.every(hasPassed)) return REJECTED;
    const parts: Outcome[] = [];
    for (const child of group.children) {
      const part = visit(child);
      parts.push(part);
      if (group.stopsAtReject && !part.accepted) break;
    }
    const passed = parts.filter((part) => part.accepted).length;
    const accepted = passed >= { all: parts.length, any: 1, none: 0 }[group.needs];
    if (!accepted && (group.aggregate === "pass-fail" || !group.scoresWhenRejected))
      return REJECTED;
    if (group.aggregate === "pass-fail") return { accepted, score: group.maxScore };
    return {
      accepted,
      score: Math.min(
        group.maxScore,
        aggregate(
          group.aggregate,
          parts.map(({ score }) => score),
        ),
      ),
    };
  };

  const visit = (node: ScoreGroup | ScoreCase): Outcome => {
    const outcome = "children" in node ? scoreGroup(node) : scoreCase(node);
    outcomes.set(node.name, outcome);
    return outcome;
  };
  visit(root);
  return outcomes;
}

/** The groups that hold no further groups. */
function innermost(group: ScoreGroup): ScoreGroup[] {
  const inner = group.children.flatMap((child) => ("children" in child ? innermost(child) : []));
  return inner.length > 0 ? inner : [group];
}

/** A pass-fail package gives all of its points or none. */
export function scoreKattis(
  { scoring }: KattisDetails,
  cases: CaseResult[],
): Pick<SubmissionResult, "score" | "maxScore" | "groups"> {
  if (!scoring) {
    const passed = cases.length > 0 && cases.every(({ verdict }) => verdict === "AC");
    return { score: passed ? PASS_FAIL_POINTS : 0, maxScore: PASS_FAIL_POINTS };
  }
  const outcomes = outcomesOf(scoring, cases);
  const scoreOf = ({ name }: ScoreGroup): number => outcomes.get(name)?.score ?? 0;
  const groups = innermost(scoring)
    .filter(({ maxScore }) => maxScore > 0)
    .map((group) => ({ name: group.name, score: scoreOf(group), maxScore: group.maxScore }));
  return {
    score: scoreOf(scoring),
    maxScore: scoring.maxScore,
    ...(groups.length > 1 && { groups }),
  };
}
