import { join } from "node:path";
import { Minimatch } from "minimatch";
import { CourseError, type Fault } from "../common/errors.ts";
import { shownPath } from "../common/files.ts";
import type { Group, Problem } from "./course.ts";

/** Points, and the cases that earn them. */
export interface Share {
  /** Left out where the problem has no groups. */
  name?: string;
  caseNames: string[];
  points: number;
  scoring: Group["scoring"];
}

const DEFAULT_POINTS = 100;
const SLACK = 1e-9;

/** A pattern also takes the cases in a folder that it matches, and may be written with the input's ending. */
function matching(pattern: string, names: string[]): string[] {
  const plain = pattern.replaceAll("\\", "/").replace(/^\.\/|\/$|\.in$/g, "");
  const globs = [plain, `${plain}/**`].map(
    (each) => new Minimatch(each, { nonegate: true, nocomment: true }),
  );
  return names.filter((name) => name === plain || globs.some((glob) => glob.match(name)));
}

/** Divides a problem's points among its groups. What they leave over goes to the cases in no group. */
export function shareOutPoints(
  problem: Problem,
  cases: { name: string; sample: boolean }[],
): Share[] {
  const names = cases.map(({ name }) => name);
  if (problem.groups.length === 0)
    return [{ caseNames: names, points: problem.points ?? DEFAULT_POINTS, scoring: "each" }];

  const faults: Fault[] = [];
  const fault = (cause: string, remedy: string): number =>
    faults.push({ file: shownPath(join(problem.folder, "problem.yaml")), cause, remedy });
  const shares: Share[] = problem.groups.map(
    ({ name, cases: patterns, points, scoring }, index) => {
      if (problem.groups.findIndex((other) => other.name === name) < index)
        fault(`two groups are called "${name}"`, "Rename one.");
      const matches = patterns.map((pattern) => matching(pattern, names));
      for (const pattern of patterns.length > 0
        ? patterns.filter((_, at) => matches[at]?.length === 0)
        : [""]) {
        fault(
          `group "${name}": "${pattern}" matches no case`,
          `Match case names, such as "${names.at(-1)}".`,
        );
      }
      return { name, caseNames: [...new Set(matches.flat())], points, scoring };
    },
  );

  const grouped = new Set(shares.flatMap(({ caseNames }) => caseNames));
  const others = cases.filter(({ name }) => !grouped.has(name));
  const hidden = others.filter(({ sample }) => !sample);
  const given = shares.reduce((sum, { points }) => sum + points, 0);
  const total = problem.points ?? (hidden.length > 0 ? Math.max(given, DEFAULT_POINTS) : given);
  const rest = total - given;
  if (faults.length === 0 && (rest < -SLACK || (rest > SLACK && others.length === 0))) {
    fault(
      `the groups add up to ${given} points, but \`points\` is ${total}`,
      "Make them agree, or remove `points`.",
    );
  }
  if (faults.length > 0) throw new CourseError(...faults);
  const caseNames = (hidden.length > 0 ? hidden : others).map(({ name }) => name);
  return rest > SLACK
    ? [...shares, { name: "other cases", caseNames, points: rest, scoring: "each" }]
    : shares;
}
