import { join, resolve } from "node:path";
import { CourseError } from "../common/errors.ts";
import { suggest } from "../common/words.ts";
import { assignmentCalled, type Term } from "../course/term.ts";
import type { Batch } from "../gradebook/groups/groups.ts";
import { withPartnersNumbers, withRoster, withWorksheet } from "../gradebook/roster.ts";
import { cacheFolderOf } from "../grading/engine.ts";
import type { StudentRecord } from "../record/schema.ts";
import { type Intake, readClass, type Student } from "../submissions/index.ts";
import type { OpenedCourse } from "./open-course.ts";
import type { GradeOptions } from "./options.ts";

export const submissionsPath = ({ course }: OpenedCourse, options: GradeOptions): string =>
  resolve(options.submissions ?? join(course.root, "submissions"));

/** A worksheet that cannot be read is refused when it is opened as the gradebook. */
function withGradebookDetails(
  intake: Intake,
  { roster, gradebook }: GradeOptions,
  addDetails: (gradebook: string) => Intake,
): Intake {
  if (!gradebook || (roster && resolve(roster) === resolve(gradebook))) return intake;
  try {
    return addDetails(gradebook);
  } catch (error) {
    if (error instanceof CourseError) return intake;
    throw error;
  }
}

/** The assignments among `problems`, and the problems that are of none. */
function batchesOf(term: Term | undefined, problems: string[]): Batch[] {
  const { assignments = [], groupSize } = term ?? {};
  const assigned = assignments.flatMap((assignment) => assignment.problems);
  const batches = [
    ...assignments.map(({ id, ...assignment }) => ({ ...assignment, assignment: id })),
    { problems: problems.filter((id) => !assigned.includes(id)), groupSize },
  ];
  return batches.filter((batch) => batch.problems.some((id) => problems.includes(id)));
}

/** The whole class, with what each handed in. */
export async function takeInClass(opened: OpenedCourse, options: GradeOptions): Promise<Intake> {
  const { course, languages } = opened;
  const { term, encoding } = course;
  const { students: wanted = [], layout, roster } = options;
  const assignment = assignmentCalled(options.assignment, term);
  const problems = course.names.filter(({ id }) => assignment?.problems.includes(id) ?? true);
  const found = await readClass({
    path: submissionsPath(opened, options),
    problems,
    otherProblems: course.names.filter((problem) => !problems.includes(problem)),
    endings: languages.endings,
    layout,
    courseRoot: course.root,
    cacheDir: cacheFolderOf(course.root),
    encoding,
    student: wanted.length === 1 ? wanted[0] : undefined,
  });
  const ids = problems.map(({ id }) => id);
  const rosterOptions = { encoding, batches: batchesOf(term, ids) };
  // A course without assignments takes the worksheet's late marks only if it is the roster.
  const takesLateMarks = Boolean(term?.assignments.length);
  const intake = withGradebookDetails(found, options, (path) =>
    withWorksheet(found, path, { ...rosterOptions, takesLateMarks }),
  );
  if (!roster) return intake;
  const enrolled = withRoster(intake, roster, rosterOptions);
  return withGradebookDetails(enrolled, options, (path) =>
    withPartnersNumbers(enrolled, path, encoding),
  );
}

/** Only the students that the options ask for. A group stands for its members. */
export function withWantedStudents(
  intake: Intake,
  { students: wanted = [] }: GradeOptions,
): Intake {
  if (wanted.length === 0) return intake;
  const ids = intake.students.map(({ id }) => id);
  const called = (name: string): Student[] =>
    intake.students.filter(({ id, group }) => name === (ids.includes(name) ? id : group));
  const faults = wanted
    .filter((name) => called(name).length === 0)
    .map((name) => ({
      file: "--student",
      cause: `there is no student "${name}"`,
      remedy: suggest(name, ids),
    }));
  if (faults.length > 0) throw new CourseError(...faults);
  const chosen = new Set(wanted.flatMap(called));
  return { ...intake, students: intake.students.filter((student) => chosen.has(student)) };
}

export const takeIn = async (opened: OpenedCourse, options: GradeOptions): Promise<Intake> =>
  withWantedStudents(await takeInClass(opened, options), options);

export const studentRecords = ({ students }: Intake): StudentRecord[] =>
  students.map(({ handins, notes, ...identity }) => ({
    ...identity,
    ...(notes.length > 0 && { notes }),
  }));
