import {
  isScoreGroup,
  type ScoreCase,
  type ScoreGroup,
  type ScoreNode,
} from "../../course/score-tree.ts";
import type { CaseResult } from "../../record/schema.ts";
import { aggregate } from "./aggregate.ts";

/** All that scoring knows of a case. Without `credit`, AC earns all and anything else nothing. */
export type CaseCredit = Pick<CaseResult, "name" | "verdict" | "credit">;

export interface NodeScore {
  accepted: boolean;
  score: number;
}

const REJECTED: NodeScore = { accepted: false, score: 0 };

function scoreCase({ maxScore, rejectScore = 0 }: ScoreCase, result?: CaseCredit): NodeScore {
  if (!result) return REJECTED;
  const accepted = result.verdict === "AC";
  if (result.credit !== undefined) return { accepted, score: maxScore * result.credit };
  return { accepted, score: accepted ? maxScore : rejectScore };
}

function combineChildren(group: ScoreGroup, children: NodeScore[]): NodeScore {
  const needed = { all: children.length, any: 1, none: 0 }[group.needs ?? "all"];
  const accepted = children.filter((child) => child.accepted).length >= needed;
  if (group.aggregate === "pass-fail") return { accepted, score: accepted ? group.maxScore : 0 };
  if (group.zeroWhenRejected && !accepted) return REJECTED;
  const scores = children.map(({ score }) => score);
  return { accepted, score: Math.min(group.maxScore, aggregate(group.aggregate, scores)) };
}

/**
 * The score of the root and of every node that counts. Left out are the nodes below a group whose
 * required cases failed, and those after the rejection at which a group stops.
 */
export function scoreNodes(root: ScoreGroup, results: CaseCredit[]): Map<ScoreNode, NodeScore> {
  const resultsByName = new Map(results.map((result) => [result.name, result]));
  const isAccepted = (name: string): boolean => resultsByName.get(name)?.verdict === "AC";
  const scores = new Map<ScoreNode, NodeScore>();

  function scoreGroup(group: ScoreGroup): NodeScore {
    if (group.requiredCases?.some((name) => !isAccepted(name))) return REJECTED;
    const children: NodeScore[] = [];
    for (const child of group.children) {
      const score = visit(child);
      children.push(score);
      if (group.stopsAtReject && !score.accepted) break;
    }
    return combineChildren(group, children);
  }

  function visit(node: ScoreNode): NodeScore {
    const score = isScoreGroup(node)
      ? scoreGroup(node)
      : scoreCase(node, resultsByName.get(node.name));
    scores.set(node, score);
    return score;
  }

  visit(root);
  return scores;
}
