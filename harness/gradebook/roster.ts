import { naturally } from "../common/order.ts";
import { listed } from "../common/words.ts";
import type { Intake, Student } from "../submissions/types.ts";
import { type Batch, listedGroups, shareInGroups, withPairableGroups } from "./groups/groups.ts";
import { type Pairing, pairUp } from "./pairing/pairing.ts";
import { rosterIn, worksheetIn } from "./read-roster.ts";
import { Remarks } from "./remarks.ts";
import { withDetailsAfterSharing, withDetailsOf } from "./row-details.ts";
import { type ClassList, type Person, personLabel } from "./sheets/class-list.ts";
import { readSheet } from "./sheets/sheet.ts";

export interface RosterOptions {
  encoding?: string | undefined;
  /** By default, all that was handed in is one. */
  batches?: Batch[] | undefined;
}

interface Enrolment {
  /** One for each row. */
  enrolled: Student[];
  /** Those that fit no row. */
  unlisted: Student[];
  pairingRemarks: Pairing<Student>["remarks"];
  groupWarnings: string[];
}

/** The id that the download would give, so that an override holds before and after a hand-in. */
function idInDownload(person: Person, { kind }: ClassList, layout: string): string {
  const { lmsId, ids } = person;
  const name = person.name ?? person.anonymousName ?? "";
  if (!lmsId || (kind !== layout && ids.length > 0)) return ids[0] ?? name;
  const asCanvasWrites = name.toLowerCase().replace(/[^\p{L}\p{M}\p{N}_]/gu, "");
  return `${kind === "canvas" ? asCanvasWrites : name}_${lmsId}`;
}

function studentsOfRows(
  intake: Intake,
  list: ClassList,
  pairing: Pairing<Student>,
): Map<Person, Student> {
  const takenIds = new Set(intake.students.map(({ id }) => id));
  function studentFor(person: Person): Student {
    const found = pairing.studentOf.get(person);
    if (found && !pairing.groups.has(found)) return found;
    const usualId = idInDownload(person, list, intake.layout);
    const id = takenIds.has(usualId) ? `${usualId} (row ${person.row.number})` : usualId;
    takenIds.add(id);
    const identity = { id, ...(person.lmsId && { lmsId: person.lmsId }) };
    if (!found) return { ...identity, notes: [], handins: new Map() };
    const { notes, handins, returnAddress } = found;
    const group = list.kind === "moodle" ? found.id : person.group;
    return { ...identity, group, notes, handins, ...(returnAddress && { returnAddress }) };
  }
  return new Map(list.people.map((person) => [person, studentFor(person)]));
}

function severalGroupsWarning({ people }: ClassList, file: string): string[] {
  const inSeveral = people.filter(
    ({ group, repeats = [] }) =>
      group && repeats.some(({ listedGroup }) => listedGroup && listedGroup !== group),
  );
  if (inSeveral.length === 0) return [];
  const names = listed(inSeveral.map(personLabel), "; ");
  return [`${file}: listed in several groups, of which only the first counts: ${names}.`];
}

function enrol(intake: Intake, given: ClassList, file: string, options: RosterOptions): Enrolment {
  const handedIn = new Set(intake.students.flatMap(({ handins }) => [...handins.keys()]));
  const { batches = [{ problems: [...handedIn] }], encoding } = options;
  const rules = { file, batches, encoding };
  const list = withPairableGroups(given, batches);
  const pairing = pairUp(intake.students, list);
  const studentOf = new Map<Person, Student>();
  for (const [person, student] of studentsOfRows(intake, list, pairing))
    studentOf.set(person, withDetailsOf(person, student, rules));

  const rowsOfGroups = listedGroups(list.people);
  const groups = new Map<string, Student[]>();
  for (const rows of rowsOfGroups) {
    const members = rows.flatMap((person) => studentOf.get(person) ?? []);
    const folder = list.kind === "moodle" ? members.find(({ group }) => group)?.group : undefined;
    groups.set(folder ?? rows[0]?.listedGroup ?? "", members);
  }
  const { members, disputedGroups, warnings } = shareInGroups(groups, rules);
  const memberById = new Map(members.map((member) => [member.id, member]));
  const rowsWith = new Map(
    rowsOfGroups.flatMap((rows) => rows.map((each) => [each, rows] as const)),
  );
  const enrolled = [...studentOf].map(([person, alone]) => {
    const student = memberById.get(alone.id) ?? alone;
    const rows = rowsWith.get(person) ?? [];
    const isShared = student.group !== undefined && !disputedGroups.has(student.group);
    return withDetailsAfterSharing(person, student, isShared ? rows : [], rules);
  });
  return {
    enrolled,
    unlisted: intake.students.filter((student) => !pairing.paired.has(student)),
    pairingRemarks: pairing.remarks,
    groupWarnings: [...warnings, ...severalGroupsWarning(list, file)],
  };
}

function asSentences(pairingRemarks: [Student, string][], file: string): string[] {
  const remarks = new Remarks();
  for (const [{ id }, remark] of pairingRemarks) remarks.add(`${file}: ${remark}`, id);
  return remarks.sentences();
}

const inOrder = (students: Student[]): Student[] => students.sort((a, b) => naturally(a.id, b.id));

/** Adds a roster's names, ids and times, the members of groups, and those who handed in nothing. */
export function withRoster(intake: Intake, path: string, options: RosterOptions = {}): Intake {
  const sheet = readSheet(path, options.encoding);
  const { file } = sheet;
  const { enrolled, unlisted, pairingRemarks, groupWarnings } = enrol(
    intake,
    rosterIn(sheet, intake),
    file,
    options,
  );
  const warnings = [...intake.warnings, ...sheet.warnings];
  if (unlisted.length > 0) {
    const ids = listed(unlisted.map(({ id }) => id));
    warnings.push(`Handed in work, but fit no single row of ${file}: ${ids}.`);
  }
  const noted = unlisted.map((each) => ({
    ...each,
    notes: [...each.notes, "Not found on the roster."],
  }));
  return {
    ...intake,
    students: inOrder([...enrolled, ...noted]),
    warnings: [...warnings, ...asSentences([...pairingRemarks], file), ...groupWarnings],
  };
}

/**
 * A partner whom only the roster brings in is in no name of the download. Moodle's worksheet has
 * the number to which their feedback must be sent.
 */
export function withPartnersNumbers(intake: Intake, path: string, encoding?: string): Intake {
  const lacksNumber = ({ lmsId, handins }: Student): boolean =>
    lmsId === undefined && [...handins.values()].some(({ handedInBy }) => handedInBy);
  if (intake.layout !== "moodle" || !intake.students.some(lacksNumber)) return intake;
  const list = worksheetIn(readSheet(path, encoding), intake);
  if (!list) return intake;
  const { studentOf, remarks, groups } = pairUp(intake.students, list);
  const rowOf = new Map([...studentOf].map(([person, student]) => [student, person]));
  const students = intake.students.map((student) => {
    const person = rowOf.get(student);
    const isSure = !remarks.has(student) && !groups.has(student);
    if (!person?.lmsId || !isSure || !lacksNumber(student)) return student;
    const id = idInDownload(person, list, intake.layout);
    const otherIds = [student.id, ...(student.otherIds ?? [])];
    return { ...student, id, name: student.name ?? person.name, lmsId: person.lmsId, otherIds };
  });
  return { ...intake, students: inOrder(students) };
}

/**
 * Takes the groups and the times from a gradebook that is Moodle's worksheet. Unlike a roster, it
 * adds nobody who has no work, and leaves it to the gradebook to say who fits no row.
 */
export function withWorksheet(
  intake: Intake,
  path: string,
  options: RosterOptions & { takesLateMarks: boolean },
): Intake {
  const sheet = readSheet(path, options.encoding);
  const list = worksheetIn(sheet, intake);
  if (!list) return intake;
  const people = options.takesLateMarks
    ? list.people
    : list.people.map((person) => ({ ...person, late: undefined }));
  const { enrolled, unlisted, pairingRemarks, groupWarnings } = enrol(
    intake,
    { ...list, people },
    sheet.file,
    options,
  );
  // The gradebook will pair these by the ids that they gain here, and see no reason to warn.
  const weakPairs = [...pairingRemarks].filter(([student]) => !unlisted.includes(student));
  const inDownload = new Set(intake.students.map(({ id }) => id));
  const withWork = enrolled.filter(
    ({ id, handins, notes }) => inDownload.has(id) || handins.size > 0 || notes.length > 0,
  );
  return {
    ...intake,
    students: inOrder([...withWork, ...unlisted]),
    warnings: [...intake.warnings, ...asSentences(weakPairs, sheet.file), ...groupWarnings],
  };
}
