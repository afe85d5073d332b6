import { groupBy } from "../../common/lists.ts";
import type { ClassList, Person } from "../sheets/class-list.ts";
import { groupKey, joinedWords, nameInId, type Pairable } from "./names.ts";
import { furtherSigns, isFromCanvas, type Keys, numberAndName, type Sign } from "./signs.ts";

export interface Pairing<S> {
  studentOf: Map<Person, S>;
  /** Those that have a row. Only a group has several. */
  paired: Set<S>;
  /** The "students" that are groups of the sheet. */
  groups: Set<S>;
  /** For the instructor: a weak reason for a pair, or why a student has no row. */
  remarks: Map<S, string>;
}

/** Gives a look-up of the items that have any of some keys. */
function indexBy<T>(items: T[], keysOf: (item: T) => Keys): (keys: Keys) => T[] {
  const keyed = items.flatMap((item) => keysOf(item).map((key) => ({ key, item })));
  const table = groupBy(keyed, ({ key }) => key);
  return (keys) => {
    const found = keys.filter(Boolean).flatMap((key) => table.get(key) ?? []);
    return [...new Set(found.map(({ item }) => item))];
  };
}

function pairBySign<S extends Pairable>(
  sign: Sign,
  students: S[],
  people: Person[],
  { studentOf, paired, remarks }: Pairing<S>,
): void {
  const studentsWith = indexBy(students, sign.ofStudent);
  const peopleWith = indexBy(people, sign.ofPerson);
  const objectionTo = (student: S, person: Person, rivals: Person[]): string | undefined => {
    if (rivals.length > 0) return "several rows fit";
    if (studentOf.has(person) || studentsWith(sign.ofPerson(person)).length > 1)
      return "the row that fits also fits another submission";
    if (student.lmsId && person.lmsId && student.lmsId !== person.lmsId)
      return "the row that fits has another number, so the sheet may be of another assignment";
    return sign.objection?.(student, person);
  };
  for (const student of students) {
    if (paired.has(student)) continue;
    const [person, ...rivals] = peopleWith(sign.ofStudent(student));
    if (!person) continue;
    const objection = objectionTo(student, person, rivals);
    if (objection) {
      if (!remarks.has(student)) remarks.set(student, `not paired, since ${objection}`);
      continue;
    }
    studentOf.set(person, student);
    paired.add(student);
    if (sign.caveat) remarks.set(student, sign.caveat);
    else remarks.delete(student);
  }
}

/** Gives work that is named for a group to those of its rows that have none. */
function pairGroups<S extends Pairable>(
  students: S[],
  { kind, people }: ClassList,
  { studentOf, paired, groups, remarks }: Pairing<S>,
): void {
  const keyOf = kind === "moodle" ? groupKey : joinedWords;
  const membersByKey = groupBy(people, ({ group }) => group && keyOf(group));
  const unpaired = students.filter((student) => !paired.has(student));
  for (const [key, namesakes] of groupBy(unpaired, (student) => keyOf(nameInId(student)))) {
    const members = membersByKey.get(key);
    if (!key || !members) continue;
    // Work that no member would get must stay in sight, as a student of its own.
    if (kind !== "moodle" && members.every((member) => studentOf.has(member))) continue;
    const spellings = new Set(members.map(({ group }) => group));
    const isOneGroup = namesakes.length === 1 && spellings.size === 1;
    for (const student of namesakes) {
      if (!isOneGroup) {
        remarks.set(student, "not paired, since several groups have this name");
        continue;
      }
      for (const member of members) if (!studentOf.has(member)) studentOf.set(member, student);
      paired.add(student);
      groups.add(student);
      remarks.delete(student);
    }
  }
}

/** Pairs students with rows, by the surest sign first. A sign that fits two pairs nobody. */
export function pairUp<S extends Pairable>(students: S[], list: ClassList): Pairing<S> {
  const pairing: Pairing<S> = {
    studentOf: new Map(),
    paired: new Set(),
    groups: new Set(),
    remarks: new Map(),
  };
  pairBySign(numberAndName, students, list.people, pairing);
  // Canvas and Moodle name a group's work for it. Elsewhere "1" is a student before it is a group.
  pairGroups(list.kind === "moodle" ? students : students.filter(isFromCanvas), list, pairing);
  for (const sign of furtherSigns(students, list)) pairBySign(sign, students, list.people, pairing);
  if (list.kind !== "moodle") pairGroups(students, list, pairing);
  return pairing;
}
