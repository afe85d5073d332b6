import { CourseError } from "../../common/errors.ts";
import type { Identity } from "../../submissions/types.ts";
import type { ClassList, Person } from "./class-list.ts";

export interface Pairing<S> {
  studentOf: Map<Person, S>;
  /** Those who share no id with their row. */
  byName: S[];
}

interface Rule {
  ofStudent(student: Identity): (string | undefined)[];
  ofPerson(person: Person): (string | undefined)[];
  allows?(student: Identity, person: Person): boolean;
}

const wordsOf = (text = ""): string[] =>
  text
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[\p{M}'’]/gu, "")
    .match(/[\p{L}\p{N}]+/gu) ?? [];

/** "One, Student", "Student One" and Canvas's "onestudent" have a key in common. */
function nameKeys(name: string | undefined): string[] {
  const words = wordsOf(name);
  return words.map((_, cut) => [...words.slice(cut), ...words.slice(0, cut)].join(""));
}

const nameInId = ({ id, lmsId }: Identity): string => (lmsId ? id.replace(/_\d+$/, "") : id);
const namesOf = (student: Identity): string[] => [
  ...nameKeys(student.name),
  wordsOf(nameInId(student)).join(""),
];
const idsOf = ({ id, otherIds = [] }: Identity): string[] => [id, ...otherIds];
const folded = (id: string): string => id.normalize("NFC").toLowerCase();
/** A spreadsheet drops an id's leading zeros, and a username is often the start of an email address. */
const loosened = (id: string): string => folded(id).replace(/^0+(?=\d+$)/, "");
const mailboxes = (ids: string[]): string[] =>
  ids.flatMap((id) => (id.includes("@") ? [folded(id).replace(/@.*/, "")] : []));

/** Whether the name in a download's id is `name`, perhaps with a middle name more or less. */
function bearsName(student: Identity, name: string | undefined): boolean {
  const own = wordsOf(nameInId(student));
  const other = wordsOf(name);
  const holds = (words: string[], part: string[]): boolean =>
    part.every((word) => words.join("").includes(word));
  return holds(own, other) || holds(other, own);
}

function rulesFor({ kind }: ClassList): Rule[] {
  return [
    // Moodle numbers a group's folder as it does a student's, from another series.
    {
      ofStudent: ({ lmsId }) => [lmsId],
      ofPerson: ({ lmsId }) => [lmsId],
      allows: (student, person) =>
        kind !== "moodle" ||
        bearsName(student, person.name) ||
        bearsName(student, person.row.cells[0]),
    },
    { ofStudent: idsOf, ofPerson: ({ ids }) => ids },
    { ofStudent: (student) => idsOf(student).map(folded), ofPerson: ({ ids }) => ids.map(folded) },
    {
      ofStudent: (student) => idsOf(student).map(loosened),
      ofPerson: ({ ids }) => [...ids.map(loosened), ...mailboxes(ids)],
    },
    { ofStudent: (student) => mailboxes(idsOf(student)), ofPerson: ({ ids }) => ids.map(folded) },
    {
      ofStudent: ({ id }) => [id],
      ofPerson: ({ lmsId }) => [kind === "canvas" ? lmsId : undefined],
    },
    // A roster's own numbers may equal the system's by chance.
    {
      ofStudent: ({ lmsId }) => [lmsId],
      ofPerson: ({ ids }) => ids,
      allows: (student, { name }) => bearsName(student, name),
    },
  ];
}

const nameRule: Rule = {
  ofStudent: namesOf,
  ofPerson: ({ name, ids }) => [...nameKeys(name), ...(name ? [] : ids.flatMap(nameKeys))],
};

function index<T>(
  items: T[],
  keysOf: (item: T) => (string | undefined)[],
): (keys: (string | undefined)[]) => T[] {
  const table = new Map<string | undefined, T[]>();
  for (const item of items) {
    for (const key of keysOf(item).filter(Boolean))
      if (!table.get(key)?.push(item)) table.set(key, [item]);
  }
  return (keys) => [...new Set(keys.flatMap((key) => table.get(key) ?? []))];
}

/** Pairs students with rows, by the surest sign first. A sign that fits two on either side pairs nobody. */
export function pairUp<S extends Identity>(students: S[], list: ClassList): Pairing<S> {
  const studentOf = new Map<Person, S>();
  const paired = new Set<S>();
  const byName: S[] = [];
  for (const rule of [...rulesFor(list), nameRule]) {
    const studentsWith = index(students, rule.ofStudent);
    const peopleWith = index(list.people, rule.ofPerson);
    for (const student of students.filter((each) => !paired.has(each))) {
      const [person, ...rivals] = peopleWith(rule.ofStudent(student));
      if (
        !person ||
        rivals.length > 0 ||
        studentOf.has(person) ||
        studentsWith(rule.ofPerson(person)).length > 1
      )
        continue;
      const isAnother = student.lmsId && person.lmsId && student.lmsId !== person.lmsId;
      if (isAnother || rule.allows?.(student, person) === false) continue;
      studentOf.set(person, student);
      paired.add(student);
      if (rule === nameRule) byName.push(student);
    }
  }
  return { studentOf, byName };
}

/** A spreadsheet shows a long number as 1.23E+11, and saves it so. */
export function checkIds(file: string, { people }: ClassList): void {
  for (const { row, lmsId, ids } of people) {
    const rounded = [lmsId, ...ids].find((id) => id && /^\d([.,]\d+)?E\+\d+$/i.test(id));
    if (!rounded) continue;
    const cause = `the id "${rounded}" in row ${row.number} was rounded by a spreadsheet`;
    throw new CourseError({
      file,
      cause,
      remedy: "Export the sheet again, and keep the id column as text.",
    });
  }
}
