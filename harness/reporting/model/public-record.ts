import { counted } from "../../common/words.ts";
import type { Excerpt, GradeRecord, ProblemRecord, SubmissionResult } from "../../record/schema.ts";
import { redact, type SubmissionView } from "./redact.ts";

const withheld: Excerpt = { text: "", cut: true };

const publicProblem = (problem: ProblemRecord): ProblemRecord => ({
  ...problem,
  cases: problem.cases.map(({ name, sample, input, answer }) =>
    sample || problem.reveal === "all"
      ? { name, sample, input, answer }
      : { name, sample, input: withheld, answer: withheld },
  ),
});

function publicResult(
  { pending: _, cases, ...view }: SubmissionView,
  whole: SubmissionResult,
): SubmissionResult {
  return {
    ...view,
    // Such as a missing compiler, which whoever reads the log has to mend. No case ran, so none is quoted.
    ...(cases.length === 0 && { message: whole.message, missingToolchain: whole.missingToolchain }),
    cases: cases.map(({ hidden: _, input: _input, answer: _answer, ...each }) =>
      each.verdict === "JE"
        ? { ...each, message: "A case could not be judged: see results.json." }
        : each,
    ),
  };
}

/** The record for a log that students can read. Warnings are left out, since they may name classmates. */
export const publicRecord = (record: GradeRecord): GradeRecord => ({
  ...record,
  warnings:
    record.warnings.length > 0
      ? [`${counted(record.warnings.length, "warning")} for the instructor: see results.json.`]
      : [],
  problems: record.problems.map(publicProblem),
  results: record.results.flatMap((result) => {
    const problem = record.problems.find(({ id }) => id === result.problem);
    return problem ? publicResult(redact(result, problem), result) : [];
  }),
});
