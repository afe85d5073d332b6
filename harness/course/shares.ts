// Turns a problem's `points`, its groups, checks and marks, and its cases into a scoring tree.

import { join } from "node:path";
import { Minimatch } from "minimatch";
import { CourseError, type Fault } from "../common/errors.ts";
import { shownPath } from "../common/files.ts";
import { sum } from "../common/lists.ts";
import type { CaseSettings, Group, Problem } from "./course.ts";
import type { ScoreCase, ScoreGroup, ScoreTree } from "./score-tree.ts";

/** Anything that the judge gives points for. */
export type ScoredCase = Pick<CaseSettings, "name" | "sample" | "points" | "required">;
type PointSettings = Pick<
  Problem,
  "folder" | "points" | "defaultPoints" | "groups" | "checks" | "marks"
>;
/** What takes its points out of the problem's before the other cases share the rest, by noun. */
type Reserved = Record<"groups" | "checks" | "marks", { points?: number }[]>;
type ReportFault = (cause: string, remedy: string) => void;

const DEFAULT_POINTS = 100;
/** Far more than any report shows, and few enough to drop the noise of binary fractions. */
export const POINT_DECIMALS = 6;
/** Sums of points that differ by less than this are equal. */
const TOLERANCE = 1e-9;

const statesPoints = ({ points }: ScoredCase): boolean => points !== undefined;
const statedPoints = (items: { points?: number }[]): number =>
  sum(items.map(({ points }) => points ?? 0));
const reservedPoints = (reserved: Reserved): number => statedPoints(Object.values(reserved).flat());
const isCheck = ({ checks = [] }: PointSettings, { name }: ScoredCase): boolean =>
  checks.some((check) => check.name === name);
const showPoints = (points: number): number => Number(points.toFixed(POINT_DECIMALS));

/**
 * A pattern also takes the cases in a folder that it matches, and may end in ".in". It takes checks
 * only if it starts with their folder, so that "*" means what it did before there were any.
 */
function casesMatching(problem: PointSettings, pattern: string, cases: ScoredCase[]): ScoredCase[] {
  const plain = pattern.replaceAll("\\", "/").replace(/^\.\/|\/$|\.in$/g, "");
  const globs = [plain, `${plain}/**`].map(
    (glob) => new Minimatch(glob, { nonegate: true, nocomment: true }),
  );
  const takesChecks = plain.split("/")[0] === "check";
  return cases
    .filter((scored) => takesChecks || !isCheck(problem, scored))
    .filter(({ name }) => name === plain || globs.some((glob) => glob.match(name)));
}

function casesOfGroup(
  problem: PointSettings,
  group: Group,
  cases: ScoredCase[],
  fault: ReportFault,
): ScoredCase[] {
  const patterns = group.cases.length > 0 ? group.cases : [""];
  const example = cases.findLast((scored) => !isCheck(problem, scored)) ?? cases.at(-1);
  const matches = patterns.flatMap((pattern) => {
    const found = casesMatching(problem, pattern, cases);
    if (found.length === 0) {
      fault(
        `group "${group.name}": "${pattern}" matches no case`,
        example ? `Match case names, such as "${example.name}".` : "Remove the group.",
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

const needsShare = ({ groups }: PointSettings, scored: ScoredCase): boolean =>
  !statesPoints(scored) && (groups.length === 0 || !scored.sample);

function totalPoints(problem: PointSettings, reserved: Reserved, ungrouped: ScoredCase[]): number {
  const { points, defaultPoints = 0, groups } = problem;
  if (points !== undefined) return points;
  const stated = reservedPoints(reserved) + statedPoints(ungrouped);
  if (!ungrouped.some((scored) => needsShare(problem, scored))) return stated;
  return defaultPoints > stated ? defaultPoints : Math.max(statedPoints(groups), DEFAULT_POINTS);
}

function checkTotal(
  problem: PointSettings,
  reserved: Reserved,
  ungrouped: ScoredCase[],
  fault: ReportFault,
): void {
  const total = totalPoints(problem, reserved, ungrouped);
  const given = reservedPoints(reserved) + statedPoints(ungrouped);
  const parts = Object.entries({ ...reserved, cases: ungrouped })
    .filter(([, items]) => items.some(({ points }) => points !== undefined))
    .map(([noun]) => noun);
  const addUp = `the ${parts.join(" and ")} add up to ${showPoints(given)} points`;
  if (canShare(total - reservedPoints(reserved), ungrouped)) {
    const takeAll = statedPoints([...reserved.checks, ...reserved.marks]) >= total - TOLERANCE;
    const isLeftOut = ungrouped.some((scored) => needsShare(problem, scored));
    if (problem.points !== undefined || !takeAll || !isLeftOut) return;
    fault(
      `${addUp}, which leaves none of the problem's ${total} for its cases`,
      `Give the problem more \`points\`, or \`points: ${total}\` if that is meant.`,
    );
  } else if (problem.points === undefined) {
    fault(
      `${addUp}, but the problem has ${total}`,
      `Give the problem \`points\` of ${showPoints(given)} or more, ` +
        "or state the points of every case.",
    );
  } else fault(`${addUp}, but \`points\` is ${total}`, "Make them agree, or remove `points`.");
}

/**
 * Groups, checks and marks take their points out of the problem's, and so do the cases in no group
 * that state their own. The other cases share what is left. Marks have no node: the judge cannot
 * give them. Throws a CourseError if the numbers do not add up.
 */
export function shareOutPoints(problem: PointSettings, cases: ScoredCase[]): ScoreTree {
  const faults: Fault[] = [];
  const fault: ReportFault = (cause, remedy) => {
    faults.push({ file: shownPath(join(problem.folder, "problem.yaml")), cause, remedy });
  };
  const groups = problem.groups.map((group, index) => {
    if (problem.groups.findIndex(({ name }) => name === group.name) < index)
      fault(`two groups are called "${group.name}"`, "Rename one.");
    return groupNode(group, casesOfGroup(problem, group, cases, fault), fault);
  });
  if (faults.length > 0) throw new CourseError(...faults);

  const grouped = new Set(groups.flatMap(({ children }) => children.map(({ name }) => name)));
  const inNoGroup = cases.filter(({ name }) => !grouped.has(name));
  // A check that states no points shares in what is left, like a hidden case.
  const checks = inNoGroup.filter((scored) => isCheck(problem, scored) && statesPoints(scored));
  const ungrouped = inNoGroup.filter((scored) => !checks.includes(scored));
  const reserved = { groups: problem.groups, checks, marks: problem.marks ?? [] };
  checkTotal(problem, reserved, ungrouped, fault);
  if (faults.length > 0) throw new CourseError(...faults);

  const sumNode = (name: string, maxScore: number, members: ScoredCase[]): ScoreGroup[] => {
    if (maxScore <= TOLERANCE) return [];
    const children = sharePoints(maxScore, members);
    return [{ name, maxScore, aggregate: "sum", children, isReported: groups.length > 0 }];
  };
  const total = totalPoints(problem, reserved, ungrouped);
  const left = total - reservedPoints(reserved);
  return {
    name: "",
    maxScore: total,
    aggregate: "sum",
    children: [
      ...groups,
      ...sumNode("other cases", left, earningCases(problem, ungrouped)),
      ...sumNode("checks", statedPoints(checks), checks),
    ],
    requiredCases: cases.filter(({ required }) => required).map(({ name }) => name),
    decimals: POINT_DECIMALS,
  };
}
