import type { ClassList, Person } from "../sheets/class-list.ts";
import { joinedWords, nameInId, nameKeys, namesAgree, namesClash, type Pairable } from "./names.ts";

export type Keys = (string | undefined)[];

/** Something that a student and a row may have in common. */
export interface Sign {
  ofStudent(student: Pairable): Keys;
  ofPerson(person: Person): Keys;
  /** Why the two are not paired although they share a key. */
  objection?(student: Pairable, person: Person): string | undefined;
  /** What the instructor is told of each pair, where the sign is a weak one. */
  caveat?: string;
}

const idsOf = ({ id, otherIds = [] }: Pairable): string[] => [id, ...otherIds];
const inLowerCase = (id: string): string => id.normalize("NFC").toLowerCase();
/** A spreadsheet drops an id's leading zeros. */
const withoutZeros = (id: string): string => inLowerCase(id).replace(/^0+(?=\d+$)/, "");
/** A username is often the start of an email address. */
const mailboxes = (ids: string[]): string[] =>
  ids.filter((id) => id.includes("@")).map((address) => inLowerCase(address).replace(/@.*/, ""));
const isNumber = (id: string): boolean => /^\d+$/.test(id);

function bearsNameOf(student: Pairable, { name, anonymousName }: Person): boolean {
  // Older versions of Moodle put the group's name in front: "Group A-Participant_11".
  if (anonymousName && joinedWords(nameInId(student)).endsWith(joinedWords(anonymousName)))
    return true;
  return namesAgree(nameInId(student), name) || namesAgree(student.name, name);
}

/** Canvas writes a name in lower case. Moodle's ids keep it as it is. */
export const isFromCanvas = (student: Pairable): boolean =>
  student.id.endsWith(`_${student.lmsId}`) &&
  !/[\s\p{Lu}]/u.test(student.id) &&
  student.name !== nameInId(student);

function whyNumberIsNotEnough(student: Pairable, person: Person): string | undefined {
  if (bearsNameOf(student, person)) return undefined;
  if (student.lmsIdInDoubt)
    return (
      "the file's name does not show which number is the user's; " +
      'remove the "_" before the group\'s number, as in team12_101_9001_sum.py'
    );
  return "a row has the number, but not the name, so it may be another kind of number";
}

/** Groups, users of another system and a roster's own ids are all numbered from 1 as well. */
export const numberAndName: Sign = {
  ofStudent: ({ lmsId }) => [lmsId],
  ofPerson: ({ lmsId }) => [lmsId],
  objection: whyNumberIsNotEnough,
};

/** Canvas names a group's work for the group, and numbers it as one of its members. */
const canvasGroupMember: Sign = {
  ofStudent: (student) => (isFromCanvas(student) && !student.lmsIdInDoubt ? [student.lmsId] : []),
  ofPerson: ({ lmsId }) => [lmsId],
  caveat:
    "matched by Canvas's number under another name " +
    "(of a group, the other members are known only from a roster's group column)",
};

/** A mistyped student number may be a classmate's. */
function whyIdIsNotEnough(student: Pairable, person: Person): string | undefined {
  const ownIds = idsOf(student).map(withoutZeros);
  const sharedIds = person.ids.map(withoutZeros).filter((id) => ownIds.includes(id));
  const sharesOnlyNumbers = sharedIds.length > 0 && sharedIds.every(isNumber);
  return sharesOnlyNumbers && namesClash(student.name, person.name)
    ? "the id is on a row with quite another name"
    : undefined;
}

const idSign = (
  studentKeys: (ids: string[]) => Keys,
  personKeys: (ids: string[]) => Keys = studentKeys,
): Sign => ({
  ofStudent: (student) => studentKeys(idsOf(student)),
  ofPerson: ({ ids }) => personKeys(ids),
  objection: whyIdIsNotEnough,
});

const idSigns = [
  idSign((ids) => ids),
  idSign((ids) => ids.map(inLowerCase)),
  idSign(
    (ids) => ids.map(withoutZeros),
    (ids) => [...ids.map(withoutZeros), ...mailboxes(ids)],
  ),
  idSign(mailboxes, (ids) => ids.map(inLowerCase)),
];

/** Folders may be named by Canvas's number. One folder that is not shows that the rest are not. */
function canvasNumberAsId(students: Pairable[], { people }: ClassList): Sign {
  const canvasNumbers = new Set(people.map(({ lmsId }) => lmsId));
  const areCanvasNumbers = students.every(({ id }) => !isNumber(id) || canvasNumbers.has(id));
  return {
    ofStudent: ({ id }) => [id],
    ofPerson: ({ lmsId }) => [lmsId],
    objection: (student, person) =>
      areCanvasNumbers && !namesClash(student.name, person.name)
        ? undefined
        : "the id is in the sheet's ID column, but the download's ids are not all Canvas's",
    caveat: "matched by taking the id for Canvas's own number",
  };
}

const numberAmongIds: Sign = {
  ofStudent: ({ lmsId }) => [lmsId],
  ofPerson: ({ ids }) => ids,
  objection: whyNumberIsNotEnough,
};

const nameAlone: Sign = {
  ofStudent: (student) => [...nameKeys(student.name), joinedWords(nameInId(student))],
  // A list without a header may hold names where the ids are expected.
  ofPerson: ({ name, ids }) => (name ? nameKeys(name) : ids.flatMap(nameKeys)),
  caveat: "matched by name alone",
};

/** What is tried after `numberAndName`, the surest first. */
export function furtherSigns(students: Pairable[], list: ClassList): Sign[] {
  const isCanvas = list.kind === "canvas";
  return [
    ...(isCanvas ? [canvasGroupMember] : []),
    ...idSigns,
    ...(isCanvas ? [canvasNumberAsId(students, list)] : []),
    numberAmongIds,
    nameAlone,
  ];
}
