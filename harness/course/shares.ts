// Turns a problem's `points`, its groups and the points that cases state into a scoring tree.

import { join } from "node:path";
import { Minimatch } from "minimatch";
import { CourseError, type Fault } from "../common/errors.ts";
import { shownPath } from "../common/files.ts";
import { sum } from "../common/lists.ts";
import type { CaseSettings, Group, Problem } from "./course.ts";
import type { ScoreCase, ScoreGroup, ScoreTree } from "./score-tree.ts";

/** Anything that earns points. A mark given by a person can stand here too. */
export type ScoredCase = Pick<CaseSettings, "name" | "sample" | "points" | "required">;
type PointSettings = Pick<Problem, "folder" | "points" | "defaultPoints" | "groups">;
type ReportFault = (cause: string, remedy: string) => void;

const DEFAULT_POINTS = 100;
/** Far more than any report shows, and few enough to drop the noise of binary fractions. */
export const POINT_DECIMALS = 6;
/** Sums of points that differ by less than this are equal. */
const TOLERANCE = 1e-9;

const statesPoints = ({ points }: ScoredCase): boolean => points !== undefined;
const statedPoints = (items: { points?: number }[]): number =>
  sum(items.map(({ points }) => points ?? 0));
const showPoints = (points: number): number => Number(points.toFixed(POINT_DECIMALS));

/** A pattern also takes the cases in a folder that it matches, and may end in ".in". */
function casesMatching(pattern: string, cases: ScoredCase[]): ScoredCase[] {
  const plain = pattern.replaceAll("\\", "/").replace(/^\.\/|\/$|\.in$/g, "");
  const globs = [plain, `${plain}/**`].map(
    (glob) => new Minimatch(glob, { nonegate: true, nocomment: true }),
  );
  return cases.filter(({ name }) => name === plain || globs.some((glob) => glob.match(name)));
}

function casesOfGroup(group: Group, cases: ScoredCase[], fault: ReportFault): ScoredCase[] {
  const patterns = group.cases.length > 0 ? group.cases : [""];
  const matches = patterns.flatMap((pattern) => {
    const found = casesMatching(pattern, cases);
    if (found.length === 0) {
      fault(
        `group "${group.name}": "${pattern}" matches no case`,
        `Match case names, such as "${cases.at(-1)?.name}".`,
      );
    }
    return found;
  });
  return [...new Set(matches)];
}

/** Each case gets the points that it states, and the others share what is left equally. */
function sharePoints(points: number, cases: ScoredCase[]): ScoreCase[] {
  const sharers = cases.filter((scored) => !statesPoints(scored));
  const equalShare = Math.max(0, points - statedPoints(cases)) / sharers.length;
  return cases.map(({ name, points: stated }) => ({ name, maxScore: stated ?? equalShare }));
}

/** Whether `cases` can share exactly `points`. */
function canShare(points: number, cases: ScoredCase[]): boolean {
  const left = points - statedPoints(cases);
  return left >= -TOLERANCE && (left <= TOLERANCE || !cases.every(statesPoints));
}

function groupNode(group: Group, cases: ScoredCase[], fault: ReportFault): ScoreGroup {
  const { name, points } = group;
  const node = { name, maxScore: points, isReported: true };
  if (group.scoring === "each") {
    if (cases.length > 0 && !canShare(points, cases)) {
      fault(
        `the cases of group "${name}" state ${showPoints(statedPoints(cases))} points, ` +
          `but the group has ${points}`,
        "Make them agree, or leave out the `points` of some cases: those share what is left.",
      );
    }
    return { ...node, aggregate: "sum", children: sharePoints(points, cases) };
  }
  const stating = cases.find(statesPoints);
  if (stating) {
    fault(
      `${stating.name} states its own points, but group "${name}" is scored as a whole`,
      "Remove the case's `points`, or give the group `scoring: each`.",
    );
  }
  const children = cases.map((scored) => ({ name: scored.name, maxScore: points }));
  return { ...node, aggregate: "min", children };
}

/** Of the cases in no group, those that earn points. */
function earningCases({ groups }: PointSettings, ungrouped: ScoredCase[]): ScoredCase[] {
  // Beside groups, samples share in what is left only if no hidden case can.
  const hasHiddenSharer = ungrouped.some((scored) => !scored.sample && !statesPoints(scored));
  if (groups.length === 0 || !hasHiddenSharer) return ungrouped;
  return ungrouped.filter((scored) => !scored.sample || statesPoints(scored));
}

function totalPoints(problem: PointSettings, ungrouped: ScoredCase[]): number {
  const { points, defaultPoints = 0, groups } = problem;
  if (points !== undefined) return points;
  const needsShare = (scored: ScoredCase): boolean =>
    !statesPoints(scored) && (groups.length === 0 || !scored.sample);
  const stated = statedPoints(groups) + statedPoints(ungrouped);
  if (!ungrouped.some(needsShare)) return stated;
  return defaultPoints > stated ? defaultPoints : Math.max(statedPoints(groups), DEFAULT_POINTS);
}

function reportWrongTotal(
  { points, groups }: PointSettings,
  ungrouped: ScoredCase[],
  total: number,
  fault: ReportFault,
): void {
  const parts = [groups.length > 0 && "groups", ungrouped.some(statesPoints) && "cases"];
  const given = showPoints(statedPoints(groups) + statedPoints(ungrouped));
  const addUp = `the ${parts.filter(Boolean).join(" and ")} add up to ${given} points`;
  if (points === undefined) {
    fault(
      `${addUp}, but the problem has ${total}`,
      `Give the problem \`points\` of ${given} or more, or state the points of every case.`,
    );
  } else fault(`${addUp}, but \`points\` is ${total}`, "Make them agree, or remove `points`.");
}

/**
 * Groups take their points out of the problem's, and so do the cases in no group that state their
 * own. The other cases share what is left. Throws a CourseError if the numbers do not add up.
 */
export function shareOutPoints(problem: PointSettings, cases: ScoredCase[]): ScoreTree {
  const faults: Fault[] = [];
  const fault: ReportFault = (cause, remedy) => {
    faults.push({ file: shownPath(join(problem.folder, "problem.yaml")), cause, remedy });
  };
  const groups = problem.groups.map((group, index) => {
    if (problem.groups.findIndex(({ name }) => name === group.name) < index)
      fault(`two groups are called "${group.name}"`, "Rename one.");
    return groupNode(group, casesOfGroup(group, cases, fault), fault);
  });
  if (faults.length > 0) throw new CourseError(...faults);

  const grouped = new Set(groups.flatMap(({ children }) => children.map(({ name }) => name)));
  const ungrouped = cases.filter(({ name }) => !grouped.has(name));
  const total = totalPoints(problem, ungrouped);
  const left = total - statedPoints(problem.groups);
  if (!canShare(left, ungrouped)) reportWrongTotal(problem, ungrouped, total, fault);
  if (faults.length > 0) throw new CourseError(...faults);

  const others: ScoreGroup = {
    name: "other cases",
    maxScore: left,
    aggregate: "sum",
    children: sharePoints(left, earningCases(problem, ungrouped)),
    isReported: groups.length > 0,
  };
  return {
    name: "",
    maxScore: total,
    aggregate: "sum",
    children: left > TOLERANCE ? [...groups, others] : groups,
    requiredCases: cases.filter(({ required }) => required).map(({ name }) => name),
    decimals: POINT_DECIMALS,
  };
}
