import { suggest } from "../common/words.ts";
import type { GradeRecord } from "../record/schema.ts";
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

/** A group goes by the name of its folder, "Group A_3", with or without the number. */
function membersOf(name: string, students: Pairable[]): Pairable[] {
  return students.filter(({ group }) =>
    [group, group?.replace(/_\d+$/, "")].some((text) => text?.toLowerCase() === name.toLowerCase()),
  );
}

/** The overrides for each student's id. One that fits nobody, or several, is left out. */
export function overridesByStudent(
  overrides: Override[],
  { students, problems }: { students: Pairable[] } & Pick<GradeRecord, "problems">,
  { partial, warn }: { partial: boolean; warn(warning: string): void },
): Map<string, Override[]> {
  const warnOfUnknown = (kind: string, name: string, known: { id: string }[]): void => {
    if (partial) return;
    const ids = known.map(({ id }) => id);
    warn(`An override is not applied: there is no ${kind} "${name}". ${suggest(name, ids)}`);
  };
  const byStudent = new Map<string, Override[]>();
  for (const override of overrides) {
    const { student: name, problem } = override;
    const called = studentsCalled(name, students);
    const meant = called.length > 0 ? called : membersOf(name, students);
    const isAmbiguous = called.length > 1 || new Set(meant.map(({ group }) => group)).size > 1;
    if (meant.length === 0) warnOfUnknown("student", name, students);
    else if (isAmbiguous) warn(`An override is not applied: "${name}" fits several students.`);
    else if (problem && !problems.some(({ id }) => id === problem))
      warnOfUnknown("problem", problem, problems);
    else for (const { id } of meant) byStudent.set(id, [...(byStudent.get(id) ?? []), override]);
  }
  return byStudent;
}
