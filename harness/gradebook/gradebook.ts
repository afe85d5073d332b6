import { CourseError } from "../common/errors.ts";
import { listed, suggest } from "../common/words.ts";
import { nameKey } from "../programs/names.ts";
import { canvasList } from "./sheets/canvas.ts";
import type { ClassList, GradeColumn } from "./sheets/class-list.ts";
import { moodleList } from "./sheets/moodle.ts";
import { checkIds } from "./sheets/pairing.ts";
import { plainList } from "./sheets/plain.ts";
import { readSheet, type Sheet } from "./sheets/sheet.ts";

export interface GradebookOptions {
  /** The heading of the column that takes the total. */
  column?: string | undefined;
  encoding?: string | undefined;
  problems: string[];
}

/** A column to fill: with one problem's score, or else with the total. */
export interface Target extends GradeColumn {
  problem?: string;
}

export interface Gradebook {
  sheet: Sheet;
  list: ClassList;
  targets: Target[];
}

function targetsOf(
  file: string,
  { kind, gradeColumns }: ClassList,
  { column, problems }: GradebookOptions,
): Target[] {
  const refuse = (cause: string, remedy: string): CourseError =>
    new CourseError({ file, cause, remedy });
  const headings = gradeColumns.map(({ heading }) => heading);
  const called = (name: string): GradeColumn[] => {
    const exact = gradeColumns.filter(
      ({ heading }) => heading === name || heading.endsWith(` (${name})`),
    );
    return exact.length > 0
      ? exact
      : gradeColumns.filter(({ title }) => nameKey(title) === nameKey(name));
  };
  if (headings.length === 0) {
    if (kind === "moodle")
      throw refuse("is graded on a scale", "Set the assignment to points, and download it again.");
    throw refuse(
      "has no column for grades",
      "Create the assignment first, and export the sheet again.",
    );
  }
  if (column !== undefined) {
    const found = called(column.trim());
    if (found.length === 1) return found;
    if (found.length === 0)
      throw refuse(`has no grade column "${column}"`, suggest(column, headings));
    throw refuse(
      `has several columns "${column}"`,
      `Give one in full: ${listed(found.map(({ heading }) => heading))}`,
    );
  }
  const own = problems.map((problem) => called(problem).map((each) => ({ ...each, problem })));
  if (own.length > 0 && own.every((found) => found.length === 1)) return own.flat();
  if (gradeColumns.length === 1 && kind !== "plain") return gradeColumns;
  throw refuse(
    "does not show which column to fill",
    `Name one with --gradebook-column: ${listed(headings)}`,
  );
}

/** Reads the sheet that a learning system exported, and finds where the grades go. */
export function readGradebook(path: string, options: GradebookOptions): Gradebook {
  const sheet = readSheet(path, options.encoding);
  const { file } = sheet;
  const list = canvasList(sheet) ?? moodleList(sheet) ?? plainList(sheet);
  if (!list || list.people.length === 0) {
    const cause = list
      ? "lists no students"
      : "has no header that says where the students' ids are";
    throw new CourseError({
      file,
      cause,
      remedy: "Give Canvas's gradebook export, or Moodle's grading worksheet.",
    });
  }
  checkIds(file, list);
  return { sheet, list, targets: targetsOf(file, list, options) };
}
