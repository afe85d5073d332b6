import { CourseError, faultAsSentence } from "../../common/errors.ts";
import { readProgram, UnreadableFile } from "../../programs/files.ts";
import type { ProgramSource } from "../../programs/program.ts";
import type { CaseResult, SubmissionResult } from "../../record/schema.ts";
import type { Handin, Student } from "../../submissions/index.ts";
import type { PreparedProblem } from "../prepare/prepare-problem.ts";
import { casesOf, type Judgement, type ReadyProblem } from "../ready.ts";
import { markFieldsOf } from "../score/marks.ts";

/** One student's work on one problem. */
export interface Submission {
  student: string;
  prepared: PreparedProblem;
  handin: Handin | undefined;
}

export const listSubmissions = (students: Student[], problems: PreparedProblem[]): Submission[] =>
  students.flatMap(({ id, handins }) =>
    problems.map((prepared) => ({
      student: id,
      prepared,
      handin: handins.get(prepared.problem.id),
    })),
  );

/** The program that was handed in, or else the judgement that stands in its place. */
export function readSubmission({ handin, prepared }: Submission): ProgramSource | Judgement {
  if (!handin) return { verdict: "MISSING", message: "", cases: [] };
  if (!("program" in handin)) {
    return { verdict: handin.verdict, message: handin.message, cases: [] };
  }
  try {
    return readProgram(handin.program, prepared.problem.encoding);
  } catch (error) {
    if (!(error instanceof CourseError)) throw error;
    const message = error.faults.map(faultAsSentence).join("\n");
    return { verdict: error instanceof UnreadableFile ? "JE" : "CE", message, cases: [] };
  }
}

/** Guesses name a student's stray files, so they must not keep equal programs apart. */
export const withoutGuesses = ({ guesses, ...source }: ProgramSource): ProgramSource => source;

/** Whatever was guessed about a submission becomes a note, if it may have cost points. */
export function withNotes(
  judgement: Judgement,
  { handin }: Submission,
  source?: ProgramSource,
): Judgement {
  if (judgement.verdict === "AC") return judgement;
  const { guesses = [] } = (handin && "program" in handin ? handin.program : handin) ?? {};
  const { doubt } = source ?? {};
  const notes = new Set([...guesses, ...(source?.guesses ?? []), ...(judgement.notes ?? [])]);
  if (doubt) notes.add(doubt);
  return {
    ...judgement,
    ...(doubt && { message: `${judgement.message}\n${doubt}` }),
    ...(notes.size > 0 && { notes: [...notes] }),
  };
}

/** Added after the cache, so that rewording a hint runs nothing again. */
function withAdvice(results: CaseResult[], problem: ReadyProblem): CaseResult[] {
  const hints = new Map(casesOf(problem).map(({ name, hint }) => [name, hint]));
  return results.map((result) => {
    const advice = hints.get(result.name);
    return advice && !["AC", "JE"].includes(result.verdict) ? { ...result, advice } : result;
  });
}

/** Gives a judgement its owner and its score. */
export function scoreSubmission(
  { student, prepared, handin }: Submission,
  { verdict, ...judgement }: Judgement,
): SubmissionResult {
  const { score, maxScore, groups } = prepared.score(judgement.cases);
  return {
    student,
    problem: prepared.problem.id,
    verdict,
    score,
    maxScore,
    ...judgement,
    cases: withAdvice(judgement.cases, prepared.ready),
    ...(groups && { groups }),
    ...markFieldsOf(prepared, judgement.cases, () => readSubmission({ student, prepared, handin })),
    ...(handin?.late && { late: true }),
  };
}
