// Decides, before anything is judged, what is due and what is late in a course with assignments.
import { groupBy } from "../../common/lists.ts";
import type { Assignment, Term } from "../../course/term.ts";
import type { AssignmentRecord } from "../../record/term.ts";
import type { Intake, Student } from "../../submissions/types.ts";
import { overridesByStudent } from "../match-overrides.ts";
import type { Override } from "../overrides.ts";
import { AssignmentLateness, type ClassFacts, type Lateness } from "./assignment-lateness.ts";

export interface Schedule {
  assignments: AssignmentRecord[];
  /** By student, and then by problem. */
  lateness: Map<string, Map<string, Lateness>>;
  warnings: string[];
}

export interface ScheduleOptions extends Pick<ClassFacts, "now" | "isAskedFor"> {
  term: Term;
  /** The ids of those that are graded. */
  problems: string[];
  /** With none for a whole assignment. */
  overrides: Override[];
}

const NO_ZONE =
  "course.yaml has no timeZone, so times are compared as they are written, and this machine's " +
  "clock says what is due. Give one, such as timeZone: Europe/Lisbon.";

/** The problems of no assignment have no deadline, and the course's own penalty. */
function withUnassigned({ assignments, lateRule }: Term, problems: string[]): Assignment[] {
  const assigned = assignments.flatMap((assignment) => assignment.problems);
  const rest = problems.filter((id) => !assigned.includes(id));
  return [...assignments, { id: "Outside the assignments", problems: rest, lateRule }];
}

/** A folder that holds the whole term has one time, which cannot be that of each part. */
function isTimeShared({ handins }: Student, problem: string, others: string[]): boolean {
  const timeOf = (id: string): string => JSON.stringify(handins.get(id)?.submitted);
  const hasProgram = (id: string): boolean => "program" in (handins.get(id) ?? {});
  return others.some((other) => hasProgram(other) && timeOf(other) === timeOf(problem));
}

function noteUnsharedExtensions(
  students: Student[],
  latenessOf: (student: Student) => Lateness | undefined,
  judged: AssignmentLateness,
): void {
  const isExtended = (student: Student): boolean => Boolean(latenessOf(student)?.timing?.extension);
  for (const [group, members] of groupBy(students, (student) => student.group)) {
    if (!group || !members.some(isExtended)) continue;
    for (const member of members)
      if (!isExtended(member) && latenessOf(member)?.late) judged.noteUnsharedExtension(member);
  }
}

function marksLateWork({ layout, students }: Intake): boolean {
  const handins = students.flatMap((student) => [...student.handins.values()]);
  const hasOnlyMarks = handins.some(({ late }) => late) && !handins.some((each) => each.submitted);
  return layout === "canvas" || hasOnlyMarks;
}

export function scheduleOf(intake: Intake, options: ScheduleOptions): Schedule {
  const { term, problems, overrides, now, isAskedFor } = options;
  const { students } = intake;
  const { timeZone } = term;
  const facts = { students, timeZone, now, isAskedFor, marksLateWork: marksLateWork(intake) };
  // Overrides that match nothing are warned of when the scores are adjusted.
  const overridesOf = overridesByStudent(
    overrides,
    { students, problems: problems.map((id) => ({ id })) },
    { partial: true, warn: () => {} },
  );
  const lateness = new Map(students.map(({ id }) => [id, new Map<string, Lateness>()]));
  const schedule: Schedule = { assignments: [], lateness, warnings: [] };

  for (const assignment of withUnassigned(term, problems)) {
    const graded = assignment.problems.filter((id) => problems.includes(id));
    if (graded.length === 0) continue;
    const extension = overrides.find(({ due, problem = "" }) => due && graded.includes(problem));
    const anyDue = assignment.due ?? extension?.due;
    const judged = new AssignmentLateness(assignment, facts, anyDue);
    const others = term.assignments.flatMap((each) => (each === assignment ? [] : each.problems));
    for (const problem of graded) {
      for (const student of students) {
        const own = overridesOf.get(student.id) ?? [];
        const found = judged.latenessOf({
          student,
          handin: student.handins.get(problem),
          overrides: own.filter((override) => (override.problem ?? problem) === problem),
          isTimeShared: isTimeShared(student, problem, others),
        });
        lateness.get(student.id)?.set(problem, found);
      }
      noteUnsharedExtensions(students, ({ id }) => lateness.get(id)?.get(problem), judged);
    }
    if (anyDue && !timeZone && anyDue.offsetMinutes === undefined) schedule.warnings.push(NO_ZONE);
    schedule.warnings.push(...judged.warnings());
    if (!term.assignments.includes(assignment)) continue;
    const { id, gradebookColumn } = assignment;
    if (!judged.isDue && isAskedFor)
      schedule.warnings.push(
        `${id} is not yet due. Since it was asked for, it counts all the same.`,
      );
    schedule.assignments.push({
      id,
      problems: assignment.problems,
      ...(judged.deadline && { due: judged.deadline.iso }),
      ...(gradebookColumn !== undefined && { gradebookColumn }),
      ...(!judged.isDue && !isAskedFor && { notYetDue: true }),
    });
  }
  return { ...schedule, warnings: [...new Set(schedule.warnings)] };
}
