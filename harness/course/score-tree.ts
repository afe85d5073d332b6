/** A leaf of the tree: what one case is worth. */
export interface ScoreCase {
  name: string;
  /** Its score with full credit. */
  maxScore: number;
  /** Its score if it ran, was not accepted and has no partial credit. By default 0. */
  rejectScore?: number;
}

export interface ScoreGroup {
  name: string;
  children: ScoreNode[];
  maxScore: number;
  /** How the children's scores combine. "pass-fail" gives `maxScore` if the group is accepted. */
  aggregate: "pass-fail" | "sum" | "avg" | "min" | "max";
  /** How many of the children must be accepted for the group to be. By default all. */
  needs?: "all" | "any" | "none";
  /** Children after the first that is rejected do not count. */
  stopsAtReject?: boolean;
  /** The group scores 0 unless it is accepted. */
  zeroWhenRejected?: boolean;
  /** The group scores 0 unless all of these cases are accepted. They may lie outside it. */
  requiredCases?: string[];
  /** Results list its score under `groups`. */
  isReported?: boolean;
}

export type ScoreNode = ScoreGroup | ScoreCase;

/** How the results of a problem's cases, known only by name, make its score. */
export interface ScoreTree extends ScoreGroup {
  /** Scores in results are rounded to this many decimals. */
  decimals?: number;
}

export const isScoreGroup = (node: ScoreNode): node is ScoreGroup => "children" in node;
