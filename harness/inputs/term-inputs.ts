// What the course's assignments and the overrides say about a class, before anything is judged.
import type { Course } from "../course/course.ts";
import type { Schedule } from "../gradebook/lateness/schedule.ts";
import { overridesFor } from "../gradebook/match-overrides.ts";
import type { Override } from "../gradebook/overrides.ts";
import type { GradeRecord, SubmissionResult } from "../record/schema.ts";
import type { AdjustmentRules } from "../record/term.ts";
import type { Intake, Student } from "../submissions/index.ts";
import type { GradeOptions } from "./options.ts";

export interface TermInputs {
  /** With work marked late by its deadline, and with the warnings about that. */
  intake: Intake;
  rules: AdjustmentRules;
  recordFields: Pick<GradeRecord, "assignment" | "assignments" | "timeZone">;
  /** What the term adds to a result. */
  resultFields(student: string, problem: string): Partial<SubmissionResult>;
}

function withLateMarks(student: Student, { lateness }: Schedule): Student {
  const handins = [...student.handins].map(([problem, handin]) => {
    const { late = handin.late } = lateness.get(student.id)?.get(problem) ?? {};
    return [problem, { ...handin, late }] as const;
  });
  return { ...student, handins: new Map(handins) };
}

export async function readTermInputs(
  { term, problems, names }: Course,
  intake: Intake,
  allOverrides: Override[],
  options: GradeOptions,
): Promise<TermInputs> {
  const { assignment } = options;
  const graded = problems.map(({ id }) => id);
  const warnings = new Set(intake.warnings);
  const warn = (warning: string): void => void warnings.add(warning);
  const scope = { graded, all: names.map(({ id }) => id), term };
  const overrides = overridesFor(allOverrides, scope, warn);

  let schedule: Schedule | undefined;
  if (term && (term.assignments.length > 0 || overrides.some(({ due }) => due))) {
    // It brings a library of time zones, which a course without deadlines need not load.
    const { scheduleOf } = await import("../gradebook/lateness/schedule.ts");
    const isAskedFor = assignment !== undefined || Boolean(options.problems?.length);
    schedule = scheduleOf(intake, {
      term,
      problems: graded,
      overrides,
      now: new Date(),
      isAskedFor,
    });
    schedule.warnings.forEach(warn);
  }

  const students = intake.students.map((each) => (schedule ? withLateMarks(each, schedule) : each));
  const studentById = new Map(students.map((student) => [student.id, student]));
  const isPartOfProblems = Boolean(options.problems?.length) && graded.length < names.length;
  return {
    intake: { ...intake, students, warnings: [...warnings] },
    rules: {
      latePenalty: schedule ? undefined : term?.latePenalty,
      overrides: overrides.map(({ due: _due, submitted: _submitted, ...change }) => change),
      partial: isPartOfProblems || Boolean(options.students?.length),
    },
    recordFields: {
      ...(assignment !== undefined && { assignment }),
      ...(schedule?.assignments.length && { assignments: schedule.assignments }),
      ...(term?.timeZone && { timeZone: term.timeZone }),
    },
    resultFields(student, problem) {
      const { late: _alreadyMarked, ...fields } =
        schedule?.lateness.get(student)?.get(problem) ?? {};
      const { handedInBy } = studentById.get(student)?.handins.get(problem) ?? {};
      return { ...fields, ...(handedInBy && { handedInBy }) };
    },
  };
}
