import { CourseError } from "../common/errors.ts";
import { listed, suggest } from "../common/words.ts";
import { nameKey } from "../programs/names.ts";
import type { GradeRecord, ProblemRecord } from "../record/schema.ts";
import type { AssignmentRecord } from "../record/term.ts";
import type { ClassList, GradeColumn } from "./sheets/class-list.ts";
import { hasDecimalComma, readingsOf } from "./sheets/numbers.ts";
import { cellAt, type Sheet } from "./sheets/sheet.ts";

/** A column to fill. */
export interface Target {
  index: number;
  heading: string;
  /** The problem whose score it takes. Without one, it takes the total. */
  problem: string | undefined;
  /** The assignment whose total it takes, in place of the course's. */
  assignment?: AssignmentRecord | undefined;
  /** The score that grades are scaled to, if the sheet gives one. */
  fullScore: number | undefined;
  decimalMark: "." | ",";
}

/** What a grading says of its assignments. */
export interface GradedAssignments extends Pick<GradeRecord, "assignment" | "assignments"> {
  /** Those of the course that are not graded, if the course is at hand. */
  otherAssignments?: ColumnOwner[] | undefined;
}

type ColumnOwner = Pick<AssignmentRecord, "id" | "gradebookColumn">;

type ChosenColumn = GradeColumn & { problem?: string; assignment?: AssignmentRecord };

function refuse({ file }: Sheet, cause: string, remedy: string): never {
  throw new CourseError({ file, cause, remedy });
}

const headingsOf = (columns: GradeColumn[]): string[] => columns.map(({ heading }) => heading);

function columnsTitled(name: string, columns: GradeColumn[]): GradeColumn[] {
  // A number in brackets is Canvas's own, and says nothing of a problem with that id.
  const inBrackets = /^\d+$/.test(name) ? undefined : ` (${name})`;
  const exact = columns.filter(
    ({ heading }) => heading === name || (inBrackets && heading.endsWith(inBrackets)),
  );
  if (exact.length > 0) return exact;
  return columns.filter(({ title }) => nameKey(title) === nameKey(name));
}

function namedColumn(sheet: Sheet, columns: GradeColumn[], given: string): GradeColumn {
  const name = given.trim();
  const numbered = columns.filter(({ heading }) => heading.endsWith(` (${name})`));
  const titled = columnsTitled(name, columns);
  const [first, ...others] = titled.length > 0 ? titled : numbered;
  if (!first) refuse(sheet, `has no grade column "${given}"`, suggest(given, headingsOf(columns)));
  if (others.length === 0) return first;
  const remedy = `Give one in full: ${listed(headingsOf([first, ...others]))}`;
  return refuse(sheet, `has several columns "${given}"`, remedy);
}

const isColumnOf = (column: GradeColumn, { gradebookColumn, id }: ColumnOwner): boolean =>
  columnsTitled(gradebookColumn ?? id, [column]).length > 0;

const numbersIn = (text: string): number[] => (text.match(/\d+/g) ?? []).map(Number);

/** As "Homework 1" is for hw2, or for an assignment that names another column. */
function isUnfitFor({ title }: GradeColumn, { id, gradebookColumn }: ColumnOwner): boolean {
  if (gradebookColumn !== undefined) return true;
  const [inTitle, inId] = [numbersIn(title), numbersIn(id)];
  return inTitle.length > 0 && inId.length > 0 && !inId.some((each) => inTitle.includes(each));
}

/** The only column of an export may be last week's, whose grades would be replaced. */
function checkOnlyColumn(sheet: Sheet, column: GradeColumn, graded: GradedAssignments): void {
  const { assignments = [], otherAssignments = [] } = graded;
  const counted = assignments.filter(({ notYetDue }) => !notYetDue);
  if (counted.length === 0) return;
  const ids = listed(counted.map(({ id }) => id));
  const isAnothers =
    otherAssignments.some((other) => isColumnOf(column, other)) ||
    counted.some((assignment) => isUnfitFor(column, assignment));
  if (isAnothers) {
    const cause = `has only the column "${column.heading}", which seems not to be that of ${ids}`;
    refuse(sheet, cause, "Export the sheet again, or name the column with --gradebook-column.");
  }
  sheet.warnings.push(
    `${sheet.file}: "${column.heading}" takes the total of ${ids}, since it is the only column. ` +
      "gradebookColumn in course.yaml names an assignment's column.",
  );
}

/** The column of each assignment that is graded whole: its `gradebookColumn`, or else its id. */
function assignmentColumns(
  sheet: Sheet,
  columns: GradeColumn[],
  problems: string[],
  { assignment: askedFor, assignments = [] }: GradedAssignments,
): ChosenColumn[] {
  const whole = assignments.filter((each) => each.problems.every((id) => problems.includes(id)));
  const found = whole.flatMap((assignment) => {
    const { id, gradebookColumn } = assignment;
    const name = gradebookColumn ?? id;
    // An export need not have the columns of later weeks.
    const isRequired = gradebookColumn !== undefined && id === askedFor;
    const isThere =
      columnsTitled(name, columns).length > 0 ||
      columns.some(({ heading }) => heading.endsWith(` (${gradebookColumn})`));
    if (isRequired || isThere) return [{ ...namedColumn(sheet, columns, name), assignment }];
    if (gradebookColumn !== undefined && !assignment.notYetDue)
      sheet.warnings.push(`${sheet.file} has no column "${gradebookColumn}" for ${id}.`);
    return [];
  });
  const unnamed = whole.filter(
    (each) =>
      !each.notYetDue &&
      each.gradebookColumn === undefined &&
      !found.some(({ assignment }) => assignment === each),
  );
  if (found.length > 0 && unnamed.length > 0) {
    const ids = listed(unnamed.map(({ id }) => id));
    sheet.warnings.push(`${sheet.file} has no column for ${ids}. Name one with gradebookColumn.`);
  }
  return found;
}

function chooseColumns(
  sheet: Sheet,
  { kind, gradeColumns: columns }: ClassList,
  name: string | undefined,
  problems: string[],
  graded: GradedAssignments,
): ChosenColumn[] {
  if (columns.length === 0 && kind === "moodle")
    refuse(sheet, "is graded on a scale", "Set the assignment to points, and download it again.");
  if (columns.length === 0) {
    const remedy = "Create the assignment first, and export the sheet again.";
    refuse(sheet, "has no column for grades", remedy);
  }
  if (name !== undefined) {
    const column = namedColumn(sheet, columns, name);
    const assignment = graded.assignments?.find((each) => isColumnOf(column, each));
    return [{ ...column, ...(assignment && { assignment }) }];
  }
  // A Moodle worksheet is one assignment's, and does not name it.
  const byAssignment = kind === "moodle" ? [] : assignmentColumns(sheet, columns, problems, graded);
  if (byAssignment.length > 0) return byAssignment;
  const byProblem = problems.map((problem) =>
    columnsTitled(problem, columns).map((column) => ({ ...column, problem })),
  );
  if (problems.length > 0 && byProblem.every((found) => found.length === 1))
    return byProblem.flat();
  const partlyGraded = graded.assignments?.find(
    (assignment) => !assignment.problems.every((id) => problems.includes(id)),
  );
  if (partlyGraded) {
    const cause = `would take the total of a part of "${partlyGraded.id}"`;
    refuse(sheet, cause, "Leave out --problem, or name the column with --gradebook-column.");
  }
  const [only, second] = columns;
  if (only && !second && kind !== "plain") {
    if (kind !== "moodle") checkOnlyColumn(sheet, only, graded);
    return columns;
  }
  const remedy = `Name one with --gradebook-column: ${listed(headingsOf(columns))}`;
  return refuse(sheet, "does not show which column to fill", remedy);
}

function fullScoreOf(sheet: Sheet, list: ClassList, column: GradeColumn): number | undefined {
  const { heading, outOf = "", notPoints } = column;
  if (notPoints) {
    const remedy = "Have the column show points, and export the sheet again.";
    refuse(sheet, `the column "${heading}" is of the kind ${notPoints}, not points`, remedy);
  }
  if (!/\d/.test(outOf)) return undefined;
  // Moodle can be set to three decimals, and never groups thousands.
  const isAsMoodleWrote = list.kind === "moodle" && /^\d+\.\d+$/.test(outOf);
  const readings = isAsMoodleWrote && sheet.delimiter === "," ? [Number(outOf)] : readingsOf(outOf);
  if (readings.length === 1) return readings[0] || undefined;
  const doubt = readings.length === 0 ? "is not a number" : `may be ${readings.join(" or ")}`;
  const cause = `the full score "${outOf}" of "${heading}" ${doubt}`;
  return refuse(sheet, cause, "Write it in digits alone, with at most two decimals.");
}

/** The columns to fill: the one called `name`, or else those that the sheet itself points to. */
export function targetsOf(
  sheet: Sheet,
  list: ClassList,
  name: string | undefined,
  problems: string[],
  graded: GradedAssignments = {},
): Target[] {
  return chooseColumns(sheet, list, name, problems, graded).map((column) => {
    const { index, heading, problem, assignment, outOf = "" } = column;
    const numbers = [outOf, ...list.people.map(({ row }) => cellAt(row, index))];
    return {
      index,
      heading,
      problem,
      assignment,
      fullScore: fullScoreOf(sheet, list, column),
      decimalMark: numbers.some(hasDecimalComma) ? "," : ".",
    };
  });
}

/** The problems that count in a column. Those of an assignment that is not yet due do not. */
export function problemsOfColumn(
  { problem, assignment }: Target,
  { problems, assignments = [] }: GradeRecord,
): ProblemRecord[] {
  const notYetDue = assignments.flatMap((each) => (each.notYetDue ? each.problems : []));
  const own = problem ? [problem] : assignment?.problems;
  return problems.filter(({ id }) => (own?.includes(id) ?? true) && !notYetDue.includes(id));
}
