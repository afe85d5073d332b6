import { promptsWarning } from "../checking/prompts/advice.ts";
import { naturally } from "../common/order.ts";
import { version } from "../common/package.ts";
import type { Course } from "../course/course.ts";
import type { Languages } from "../languages/languages.ts";
import type {
  GradeRecord,
  ProblemRecord,
  StudentRecord,
  SubmissionResult,
} from "../record/schema.ts";
import type { Sandbox } from "../sandbox/sandbox.ts";
import type { PreparedProblem } from "./prepare/prepare-problem.ts";

/** How the judging was done. */
export interface Conditions {
  sandbox: Pick<Sandbox, "record">;
  languages: Pick<Languages, "versions">;
  timeFactor: number;
  warnings: Iterable<string>;
}

export interface RecordParts {
  course: Course;
  problems: PreparedProblem[];
  students: StudentRecord[];
  results: SubmissionResult[];
  warnings?: string[];
  /** Present if these students were asked for by name. */
  onlyStudents?: readonly string[] | undefined;
}

function selectionOf({ course, onlyStudents = [] }: RecordParts): Pick<GradeRecord, "only"> {
  const { problems, names } = course;
  const only = {
    ...(onlyStudents.length > 0 && { students: [...new Set(onlyStudents)].sort(naturally) }),
    ...(problems.length < names.length && { problems: problems.map(({ id }) => id) }),
  };
  return only.students || only.problems ? { only } : {};
}

function problemRecord(prepared: PreparedProblem, timeFactor: number): ProblemRecord {
  const { problem, ready, score, caseRecords } = prepared;
  return {
    id: problem.id,
    title: problem.title,
    statement: problem.statement,
    points: score([]).maxScore,
    timeLimitMs: ready.timeLimitMs * timeFactor,
    memoryLimitKiB: ready.memoryLimitKiB,
    reveal: problem.reveal,
    cases: caseRecords,
    ...(problem.marks?.length && { marks: problem.marks }),
  };
}

export function makeRecord(conditions: Conditions, parts: RecordParts): GradeRecord {
  const { sandbox, languages, timeFactor } = conditions;
  const { course, problems, students, results, warnings = [] } = parts;
  const problemRecords = problems.map((prepared) => problemRecord(prepared, timeFactor));
  const aboutPrompts = problemRecords.flatMap((problem) => promptsWarning(problem, results) ?? []);
  return {
    version: 1,
    title: course.title,
    gradedAt: new Date().toISOString(),
    judgeVersion: version,
    sandbox: sandbox.record,
    timeFactor,
    toolchains: languages.versions,
    ...selectionOf(parts),
    warnings: [...course.warnings, ...warnings, ...conditions.warnings, ...aboutPrompts],
    problems: problemRecords,
    students,
    results,
  };
}
