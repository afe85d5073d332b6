import type { CaseFiles } from "../../course/course.ts";
import { isScoreGroup, type ScoreGroup, type ScoreTree } from "../../course/score-tree.ts";

const PASS_FAIL_POINTS = 100;

/** The groups that hold no further groups. */
function innermostGroups(group: ScoreGroup): ScoreGroup[] {
  const inner = group.children.filter(isScoreGroup).flatMap(innermostGroups);
  return inner.length > 0 ? inner : [group];
}

function withReported(group: ScoreGroup, reported: Set<ScoreGroup>): ScoreGroup {
  const children = group.children.map((child) =>
    isScoreGroup(child) ? withReported(child, reported) : child,
  );
  return { ...group, children, isReported: reported.has(group) };
}

/** Without `scoring` the package is pass-fail: it gives all of its points or none. */
export function scoreTreeOf(scoring: ScoreGroup | undefined, cases: CaseFiles[]): ScoreTree {
  if (!scoring) {
    const children = cases.map(({ name }) => ({ name, maxScore: PASS_FAIL_POINTS }));
    return { name: "", children, maxScore: PASS_FAIL_POINTS, aggregate: "pass-fail" };
  }
  const subtasks = innermostGroups(scoring).filter(({ maxScore }) => maxScore > 0);
  // A single subtask would only repeat the total.
  return withReported(scoring, new Set(subtasks.length > 1 ? subtasks : []));
}
