import type { DateReading } from "../common/dates/read-date.ts";
import type { Fault } from "../common/errors.ts";
import { suggest } from "../common/words.ts";
import type { LatePenalty } from "./quantities.ts";
import type { LateRule, TermSettings } from "./term-settings.ts";

/** Problems that are handed in together. It has the course's settings where it gives none. */
export interface Assignment {
  id: string;
  problems: string[];
  due?: DateReading | undefined;
  lateRule?: LateRule | undefined;
  gradebookColumn?: string | undefined;
  groupSize?: number | undefined;
}

export interface Term {
  timeZone?: string | undefined;
  /** For work of no assignment. */
  lateRule?: LateRule | undefined;
  /** The same, if it needs no deadline. */
  latePenalty?: LatePenalty | undefined;
  groupSize?: number | undefined;
  assignments: Assignment[];
}

/** An id names the assignment's folder of reports, which lies beside the whole course's. */
const isFolderName = (id: string): boolean =>
  /^[\p{L}\p{N}][\p{L}\p{M}\p{N} ._-]{0,63}$/u.test(id) &&
  !/^(feedback|gradescope)$|\.(csv|html|json|xml|zip)$/i.test(id);

function faultsOf(
  { id, problems, gradebookColumn }: Assignment,
  earlier: Assignment[],
  problemIds: string[],
): Omit<Fault, "file">[] {
  const faults: Omit<Fault, "file">[] = [];
  const add = (cause: string, remedy: string): void =>
    void faults.push({ cause: `the assignment "${id}" ${cause}`, remedy });
  if (!isFolderName(id) || earlier.some((other) => other.id.toLowerCase() === id.toLowerCase()))
    add("cannot have a folder of reports by that name", "Give it an id such as hw1.");
  for (const problem of problems) {
    const owner = earlier.find((other) => other.problems.includes(problem));
    if (!problemIds.includes(problem))
      add(`lists "${problem}", which is no problem`, suggest(problem, problemIds));
    else if (owner) add(`lists "${problem}", as "${owner.id}" does`, "Keep it in one of them.");
  }
  const rival = earlier.find((other) => other.gradebookColumn === gradebookColumn);
  if (gradebookColumn && rival)
    add(`has the same gradebookColumn as "${rival.id}"`, "Give each its own column.");
  return faults;
}

/** What is wrong with the settings joins `faults`. */
export function termOf(
  { timeZone, latePenalty: lateRule, groupSize, assignments: written = {} }: TermSettings,
  problemIds: string[],
  file: string,
  faults: Fault[],
): Term {
  const assignments = Object.entries(written).map(([id, { latePenalty, ...settings }]) => ({
    ...settings,
    id,
    problems: [...new Set(settings.problems)],
    lateRule: latePenalty ?? lateRule,
    groupSize: settings.groupSize ?? groupSize,
  }));
  for (const [index, assignment] of assignments.entries()) {
    const own = faultsOf(assignment, assignments.slice(0, index), problemIds);
    faults.push(...own.map((fault) => ({ file, ...fault })));
  }
  const needsDeadline = (rule: LateRule | undefined): boolean =>
    Boolean(rule?.per || rule?.graceMs);
  const remedy = "Give `due` under `assignments`, or a flat penalty such as 10%.";
  for (const [id, { latePenalty, due }] of Object.entries(written))
    if (needsDeadline(latePenalty) && !due)
      faults.push({ file, cause: `the latePenalty of "${id}" needs a deadline`, remedy });
  // With other faults, the assignments may only have been left out.
  if (needsDeadline(lateRule) && !assignments.some(({ due }) => due) && faults.length === 0)
    faults.push({ file, cause: "latePenalty needs a deadline", remedy });
  const latePenalty = lateRule?.per ? undefined : lateRule?.cost;
  return { timeZone, lateRule, latePenalty, groupSize, assignments };
}

export const assignmentCalled = (
  id: string | undefined,
  term: Term | undefined,
): Assignment | undefined => term?.assignments.find((assignment) => assignment.id === id);

/** The ids that --problem and --assignment leave, of `allIds`. Their faults join `faults`. */
export function problemsAskedFor(
  options: { problems?: readonly string[] | undefined; assignment?: string | undefined },
  term: Term,
  allIds: string[],
  faults: Fault[],
): readonly string[] {
  const named = options.problems?.length ? options.problems : undefined;
  if (options.assignment === undefined) return named ?? allIds;
  const assignment = assignmentCalled(options.assignment, term);
  if (!assignment) {
    const ids = term.assignments.map(({ id }) => id);
    const cause = `there is no assignment "${options.assignment}"`;
    const remedy =
      ids.length > 0 ? suggest(options.assignment, ids) : "Add `assignments` to course.yaml.";
    if (ids.length > 0 || faults.length === 0) faults.push({ file: "--assignment", cause, remedy });
    return [];
  }
  const own = assignment.problems.filter((id) => allIds.includes(id));
  for (const id of named?.filter((id) => allIds.includes(id) && !own.includes(id)) ?? []) {
    const cause = `"${id}" is no problem of the assignment "${assignment.id}"`;
    faults.push({ file: "--problem", cause, remedy: `Use one of: ${own.join(", ")}.` });
  }
  return named ?? own;
}
