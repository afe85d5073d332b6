import { counted } from "../../common/words.ts";
import type {
  CaseRecord,
  CaseResult,
  Excerpt,
  GradeRecord,
  ProblemRecord,
  StudentRecord,
  SubmissionResult,
} from "../../record/schema.ts";
import { type CaseView, isOpenToAll, openDefinition, redact } from "./redact.ts";

const withheld: Excerpt = { text: "", cut: true };

function publicDefinition(definition: CaseRecord, problem: ProblemRecord): CaseRecord {
  if (isOpenToAll(definition, problem)) return openDefinition(definition);
  const { name, nameWhenHidden = name } = definition;
  return { name: nameWhenHidden, sample: false, input: withheld, answer: withheld };
}

const publicProblem = (problem: ProblemRecord): ProblemRecord => ({
  ...problem,
  cases: problem.cases.map((definition) => publicDefinition(definition, problem)),
});

function publicCase({ hidden: _hidden, definition: _definition, ...result }: CaseView): CaseResult {
  if (result.verdict !== "JE") return result;
  return { ...result, message: "A case could not be judged: see results.json." };
}

function publicResult(result: SubmissionResult, problem: ProblemRecord): SubmissionResult {
  const { pending: _pending, cases, ...view } = redact(result, problem);
  if (cases.length > 0) return { ...view, cases: cases.map(publicCase) };
  // No case ran, so the message quotes none. It may name a missing compiler, which whoever reads
  // the log has to install.
  return { ...view, cases: [], message: result.message, missingToolchain: result.missingToolchain };
}

function publicStudent(student: StudentRecord): StudentRecord {
  const { id, name, lmsId, lmsIdInDoubt, group, otherIds } = student;
  return { id, name, lmsId, lmsIdInDoubt, group, otherIds };
}

/** Warnings and notes may name classmates, so the log only says that there are some. */
function countsOfWithheld({ warnings, students, results }: GradeRecord): string[] {
  const notes = [...students, ...results].flatMap(({ notes = [] }) => notes);
  return Object.entries({ warning: warnings.length, note: notes.length })
    .filter(([, count]) => count > 0)
    .map(([noun, count]) => `${counted(count, noun)} for the instructor: see results.json.`);
}

/** The record for a log that students can read. */
export const publicRecord = (record: GradeRecord): GradeRecord => ({
  ...record,
  adjustmentRules: undefined,
  warnings: countsOfWithheld(record),
  problems: record.problems.map(publicProblem),
  students: record.students.map(publicStudent),
  results: record.results.flatMap((result) => {
    const problem = record.problems.find(({ id }) => id === result.problem);
    return problem ? publicResult(result, problem) : [];
  }),
});
