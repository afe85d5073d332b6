import { CourseError } from "../common/errors.ts";
import { naturally } from "../common/order.ts";
import { listed } from "../common/words.ts";
import type { Intake, Student } from "../submissions/types.ts";
import { canvasList } from "./sheets/canvas.ts";
import type { ClassList, Person } from "./sheets/class-list.ts";
import { moodleList } from "./sheets/moodle.ts";
import { checkIds, pairUp } from "./sheets/pairing.ts";
import { headerlessList, plainList } from "./sheets/plain.ts";
import { readSheet, type Sheet } from "./sheets/sheet.ts";

/** A student of two sections is listed twice. One id under two names is a mistake. */
function withoutRepeats(file: string, list: ClassList): ClassList {
  const seen = new Map<string | undefined, Person>();
  for (const person of list.people) {
    const id = person.lmsId ?? person.ids[0] ?? person.name;
    const earlier = seen.get(id) ?? person;
    seen.set(id, earlier);
    if (earlier.name === person.name) continue;
    const cause = `rows ${earlier.row.number} and ${person.row.number} give the id "${id}" to different names`;
    throw new CourseError({ file, cause, remedy: "Correct one of them." });
  }
  return { ...list, people: [...seen.values()] };
}

function classListOf(sheet: Sheet, { layout, students }: Intake): ClassList {
  const moodle = moodleList(sheet);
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
    const remedy =
      'Head the columns "id" and "name"; "username", "email", "first name" and "last name" also serve.';
    throw new CourseError({
      file,
      cause: "has no header that says where the ids or names are",
      remedy,
    });
  }
  if (list.people.length === 0)
    throw new CourseError({ file, cause: "lists no students", remedy: "Add a row for each." });
  checkIds(file, list);
  return withoutRepeats(file, list);
}

/** The id that the download would have given, so that an override holds before and after the student hands in. */
function absentee({ name = "", lmsId, ids }: Person, list: ClassList, layout: string): Student {
  const written =
    list.kind === "canvas" ? name.toLowerCase().replace(/[^\p{L}\p{M}\p{N}_]/gu, "") : name;
  const id =
    lmsId && (list.kind === layout || ids.length === 0) ? `${written}_${lmsId}` : (ids[0] ?? name);
  return { id, ...(lmsId && { lmsId }), notes: [], handins: new Map() };
}

function described(student: Student, person: Person): Student {
  const name = student.name ?? person.name;
  const otherIds = [...new Set([...(student.otherIds ?? []), ...person.ids])].filter(
    (id) => id !== student.id,
  );
  const handins = new Map(
    [...student.handins].map(([id, each]) => [id, person.late ? { ...each, late: true } : each]),
  );
  return { ...student, ...(name && { name }), ...(otherIds.length > 0 && { otherIds }), handins };
}

/** Adds names and ids from a roster, and the students who handed in nothing. */
export function withRoster(intake: Intake, path: string, encoding?: string): Intake {
  const sheet = readSheet(path, encoding);
  const list = classListOf(sheet, intake);
  const { studentOf } = pairUp(intake.students, list);
  const paired = new Set(studentOf.values());
  const unlisted = intake.students.filter((student) => !paired.has(student));
  const taken = new Set(intake.students.map(({ id }) => id));
  const enrolled = list.people.map((person) => {
    const student = studentOf.get(person) ?? absentee(person, list, intake.layout);
    if (!paired.has(student) && taken.has(student.id)) student.id += ` (row ${person.row.number})`;
    taken.add(student.id);
    return described(student, person);
  });
  const warnings = [...intake.warnings, ...sheet.warnings];
  if (unlisted.length > 0) {
    warnings.push(
      `Handed in work, but fit no single row of ${sheet.file}: ${listed(unlisted.map(({ id }) => id))}.`,
    );
  }
  const noted = unlisted.map((student) => ({
    ...student,
    notes: [...student.notes, "Not found on the roster."],
  }));
  return {
    ...intake,
    students: [...enrolled, ...noted].sort((a, b) => naturally(a.id, b.id)),
    warnings,
  };
}
