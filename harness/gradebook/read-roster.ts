import { CourseError } from "../common/errors.ts";
import { groupBy } from "../common/lists.ts";
import type { Intake } from "../submissions/types.ts";
import { canvasList } from "./sheets/canvas.ts";
import { type ClassList, type Person, refuseRoundedIds } from "./sheets/class-list.ts";
import { moodleList } from "./sheets/moodle.ts";
import { headerlessList, plainList } from "./sheets/plain.ts";
import type { Sheet } from "./sheets/sheet.ts";

/** A student of two sections is listed twice. One id under two names is a mistake. */
function asOnePerson(file: string, id: string | undefined, rows: Person[]): Person[] {
  const [first, ...repeats] = rows;
  if (!first) return [];
  const namesake = repeats.find(({ name }) => name !== first.name);
  if (!namesake) return [{ ...first, repeats }];
  const places = `rows ${first.row.number} and ${namesake.row.number}`;
  const cause = `${places} give the id "${id}" to different names`;
  throw new CourseError({ file, cause, remedy: "Correct one of them." });
}

function withoutRepeats(file: string, list: ClassList): ClassList {
  const rowsById = groupBy(list.people, ({ lmsId, ids, name }) => lmsId ?? ids[0] ?? name);
  return { ...list, people: [...rowsById].flatMap(([id, rows]) => asOnePerson(file, id, rows)) };
}

/** Moodle's worksheet, if the sheet is one. */
export function worksheetIn(sheet: Sheet, { layout }: Intake): ClassList | undefined {
  const list = moodleList(sheet);
  // A plain roster may have the shape of a translated worksheet by chance.
  return layout === "moodle" || list?.header?.cells.includes("Identifier") ? list : undefined;
}

/** The class, with each student once. */
export function rosterIn(sheet: Sheet, intake: Intake): ClassList {
  const isId = (cell: string): boolean =>
    /^\S*[\d@]\S*$/.test(cell) || intake.students.some(({ id }) => id === cell);
  const list =
    canvasList(sheet) ??
    worksheetIn(sheet, intake) ??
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
