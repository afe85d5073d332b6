import { suggest } from "../common/words.ts";
import type { Term } from "../course/term.ts";
import type { ScoreOverride } from "../record/term.ts";
import type { Override } from "./overrides.ts";
import type { Pairable } from "./pairing/names.ts";

function studentsCalled(name: string, students: Pairable[]): Pairable[] {
  const isName = (text: string | undefined): boolean => text?.toLowerCase() === name.toLowerCase();
  const surestFirst = [
    ({ id }: Pairable) => id === name,
    ({ id, lmsId, otherIds = [] }: Pairable) => [id, lmsId, ...otherIds].some(isName),
    (student: Pairable) => isName(student.name),
  ];
  return surestFirst.map((fits) => students.filter(fits)).find((found) => found.length > 0) ?? [];
}

/** A group goes by the name of its folder, "Group A_3", or by either part of it. */
function membersOf(name: string, students: Pairable[]): Pairable[] {
  return students.filter(({ group }) => {
    const names = group?.match(/^(.*)_(\d+)$/) ?? [group];
    return names.some((text) => text?.toLowerCase() === name.toLowerCase());
  });
}

/**
 * The overrides that bear on the `graded` problems, with one for each problem in place of one for
 * an assignment. One that names an unknown problem stays, to be warned of with its student.
 */
export function overridesFor(
  overrides: Override[],
  { graded, all, term }: { graded: string[]; all: string[]; term: Term | undefined },
  warn: (warning: string) => void,
): Override[] {
  const assignments = term?.assignments ?? [];
  function byProblem({ assignment: id, ...override }: Override): Override[] {
    if (id === undefined) return [override];
    const { problems } = assignments.find((assignment) => assignment.id === id) ?? {};
    const notApplied = `An override for ${override.student} is not applied`;
    if (!problems) {
      const ids = assignments.map((assignment) => assignment.id);
      warn(`${notApplied}: there is no assignment "${id}". ${suggest(id, ids)}`);
      return [];
    }
    if (!override.problem) return problems.map((problem) => ({ ...override, problem }));
    if (problems.includes(override.problem)) return [override];
    warn(`${notApplied}: "${override.problem}" is no problem of "${id}".`);
    return [];
  }
  return overrides
    .flatMap(byProblem)
    .filter(({ problem }) => !problem || graded.includes(problem) || !all.includes(problem));
}

/** The overrides for each student's id. One that fits nobody, or several, is left out. */
export function overridesByStudent<Change extends ScoreOverride>(
  overrides: Change[],
  { students, problems }: { students: Pairable[]; problems: { id: string }[] },
  { partial, warn }: { partial: boolean; warn(warning: string): void },
): Map<string, Change[]> {
  const warnOfUnknown = (kind: string, name: string, known: { id: string }[]): void => {
    if (partial) return;
    const ids = known.map(({ id }) => id);
    warn(`An override is not applied: there is no ${kind} "${name}". ${suggest(name, ids)}`);
  };
  const byStudent = new Map<string, Change[]>();
  for (const override of overrides) {
    const { student: name, problem } = override;
    const called = studentsCalled(name, students);
    const members = membersOf(name, students);
    const meant = called.length > 0 ? called : members;
    const namesake = members.find((member) => !meant.includes(member))?.group;
    if (namesake) {
      warn(`The override for "${name}" is taken for ${meant[0]?.id}, not the group ${namesake}.`);
    }
    const isAmbiguous = called.length > 1 || new Set(meant.map(({ group }) => group)).size > 1;
    if (meant.length === 0) warnOfUnknown("student", name, students);
    else if (isAmbiguous) warn(`An override is not applied: "${name}" fits several students.`);
    else if (problem && !problems.some(({ id }) => id === problem))
      warnOfUnknown("problem", problem, problems);
    else for (const { id } of meant) byStudent.set(id, [...(byStudent.get(id) ?? []), override]);
  }
  return byStudent;
}
