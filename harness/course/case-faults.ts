import { join } from "node:path";
import { CourseError, type Fault } from "../common/errors.ts";
import { shownPath } from "../common/files.ts";
import type { Problem } from "./course.ts";
import { shareOutPoints } from "./shares.ts";

interface KnownCase {
  name: string;
  sample: boolean;
  /** Left out for a generated case. */
  input?: string;
  answer?: string | undefined;
}

export const caseLabel = (problem: Problem, { name, input }: KnownCase): string =>
  input ? shownPath(input) : `${problem.generator?.file} (case ${name})`;

/** What is wrong with a problem's whole list of cases. */
export function caseFaults(problem: Problem, cases: KnownCase[]): Fault[] {
  if (cases.length === 0) {
    return [
      {
        file: shownPath(problem.folder),
        cause: "has no cases",
        remedy: "Add NAME.in and NAME.out files, or a generator.ts.",
      },
    ];
  }
  const needsFiles = !problem.reference && problem.judging.kind !== "interactive";
  const faults = (needsFiles ? cases.filter(({ answer }) => !answer) : []).map((each) => ({
    file: caseLabel(problem, each),
    cause: "has no answer file, and the problem has no reference",
    remedy: `Add ${each.name}.out, or a solution as ${join("reference", problem.id)}.ts.`,
  }));
  try {
    shareOutPoints(problem, cases);
    return faults;
  } catch (error) {
    if (!(error instanceof CourseError)) throw error;
    return [...faults, ...error.faults];
  }
}
