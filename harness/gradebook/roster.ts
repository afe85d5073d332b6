import { CourseError } from "../common/errors.ts";
import { naturally } from "../common/order.ts";
import { listed } from "../common/words.ts";
import type { Intake, Student } from "../submissions/types.ts";
import { pairUp } from "./pairing/pairing.ts";
import { Remarks } from "./remarks.ts";
import { canvasList } from "./sheets/canvas.ts";
import { type ClassList, type Person, refuseRoundedIds } from "./sheets/class-list.ts";
import { moodleList } from "./sheets/moodle.ts";
import { headerlessList, plainList } from "./sheets/plain.ts";
import { readSheet, type Sheet } from "./sheets/sheet.ts";

/** A student of two sections is listed twice. One id under two names is a mistake. */
function withoutRepeats(file: string, list: ClassList): ClassList {
  const firstById = new Map<string | undefined, Person>();
  for (const person of list.people) {
    const id = person.lmsId ?? person.ids[0] ?? person.name;
    const first = firstById.get(id) ?? person;
    firstById.set(id, first);
    if (first.name === person.name) continue;
    const rows = `rows ${first.row.number} and ${person.row.number}`;
    const cause = `${rows} give the id "${id}" to different names`;
    throw new CourseError({ file, cause, remedy: "Correct one of them." });
  }
  return { ...list, people: [...firstById.values()] };
}

function classListOf(sheet: Sheet, { layout, students }: Intake): ClassList {
  const moodle = moodleList(sheet);
  // A plain roster may have the shape of a translated worksheet by chance.
  const isWorksheet = layout === "moodle" || moodle?.header?.cells.includes("Identifier");
  const isId = (cell: string): boolean =>
    /^\S*[\d@]\S*$/.test(cell) || students.some(({ id }) => id === cell);
  const list =
    canvasList(sheet) ??
    (isWorksheet ? moodle : undefined) ??
    plainList(sheet) ??
    headerlessList(sheet, isId);
  const { file } = sheet;
  if (!list) {
    throw new CourseError({
      file,
      cause: "has no header that says where the ids or names are",
      remedy:
        'Head the columns "id" and "name"; ' +
        '"username", "email", "first name" and "last name" also serve.',
    });
  }
  if (list.people.length === 0)
    throw new CourseError({ file, cause: "lists no students", remedy: "Add a row for each." });
  refuseRoundedIds(file, list);
  return withoutRepeats(file, list);
}

/** The id that the download would give, so that an override holds before and after a hand-in. */
function idInDownload(person: Person, { kind }: ClassList, layout: string): string {
  const { lmsId, ids } = person;
  const name = person.name ?? person.anonymousName ?? "";
  if (!lmsId || (kind !== layout && ids.length > 0)) return ids[0] ?? name;
  const asCanvasWrites = name.toLowerCase().replace(/[^\p{L}\p{M}\p{N}_]/gu, "");
  return `${kind === "canvas" ? asCanvasWrites : name}_${lmsId}`;
}

function withDetailsOf(person: Person, student: Student): Student {
  const name = student.name ?? person.name;
  const allIds = new Set([...(student.otherIds ?? []), ...person.ids]);
  const otherIds = [...allIds].filter((id) => id !== student.id);
  const handins = new Map(student.handins);
  if (person.late)
    for (const [problem, handin] of handins) handins.set(problem, { ...handin, late: true });
  return { ...student, ...(name && { name }), ...(otherIds.length > 0 && { otherIds }), handins };
}

/** Adds names and ids from a roster, the members of groups, and those who handed in nothing. */
export function withRoster(intake: Intake, path: string, encoding?: string): Intake {
  const sheet = readSheet(path, encoding);
  const list = classListOf(sheet, intake);
  const pairing = pairUp(intake.students, list);
  const takenIds = new Set(intake.students.map(({ id }) => id));

  function studentFor(person: Person): Student {
    const found = pairing.studentOf.get(person);
    if (found && !pairing.groups.has(found)) return found;
    const usualId = idInDownload(person, list, intake.layout);
    const id = takenIds.has(usualId) ? `${usualId} (row ${person.row.number})` : usualId;
    takenIds.add(id);
    const work = found
      ? { group: found.id, notes: found.notes, handins: found.handins }
      : { notes: [], handins: new Map() };
    return { id, ...(person.lmsId && { lmsId: person.lmsId }), ...work };
  }

  const enrolled = list.people.map((person) => withDetailsOf(person, studentFor(person)));
  const unlisted = intake.students
    .filter((student) => !pairing.paired.has(student))
    .map((student) => ({ ...student, notes: [...student.notes, "Not found on the roster."] }));
  const warnings = [...intake.warnings, ...sheet.warnings];
  if (unlisted.length > 0) {
    const ids = listed(unlisted.map(({ id }) => id));
    warnings.push(`Handed in work, but fit no single row of ${sheet.file}: ${ids}.`);
  }
  const remarks = new Remarks();
  for (const [{ id }, remark] of pairing.remarks) remarks.add(`${sheet.file}: ${remark}`, id);
  return {
    ...intake,
    students: [...enrolled, ...unlisted].sort((a, b) => naturally(a.id, b.id)),
    warnings: [...warnings, ...remarks.sentences()],
  };
}
