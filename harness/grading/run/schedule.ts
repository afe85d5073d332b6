import pLimit from "p-limit";
import { CourseError, faultAsSentence } from "../../common/errors.ts";
import { hashOf } from "../../common/hash.ts";
import { memoised } from "../../common/memo.ts";
import { readProgram } from "../../programs/files.ts";
import type { ProgramSource } from "../../programs/program.ts";
import type { SubmissionResult } from "../../record/schema.ts";
import type { Handin, Student } from "../../submissions/index.ts";
import { allFinished } from "../engine.ts";
import type { PreparedProblem } from "../prepare/prepare.ts";
import type { Judgement } from "../ready.ts";
import { sourceExcerpts } from "./excerpts.ts";
import type { Judge } from "./judge.ts";

/** One student's work on one problem. */
export interface Entry {
  student: string;
  prepared: PreparedProblem;
  handin: Handin | undefined;
}

export const entriesOf = (students: Student[], problems: PreparedProblem[]): Entry[] =>
  students.flatMap(({ id, handins }) =>
    problems.map((prepared) => ({
      student: id,
      prepared,
      handin: handins.get(prepared.problem.id),
    })),
  );

export interface Schedule {
  judge: Judge;
  /** How many submissions are under way at once. More than there are jobs, so that builds overlap with runs. */
  width: number;
  encoding: string | undefined;
  signal: AbortSignal;
  /** Counts cases. */
  onProgress(done: number, total: number): void;
}

/** The program that was handed in, or else the result that stands in its place. */
export function readHandin(
  handin: Handin | undefined,
  encoding: string | undefined,
): ProgramSource | Judgement {
  if (!handin) return { verdict: "MISSING", message: "", cases: [] };
  if (!("program" in handin))
    return { verdict: handin.verdict, message: handin.message, cases: [] };
  try {
    return readProgram(handin.program, encoding);
  } catch (error) {
    if (!(error instanceof CourseError)) throw error;
    const message = error.faults.map(faultAsSentence).join("\n");
    // That the judge may not read a file is no fault of the program.
    return {
      verdict: error.faults.some(({ cause }) => cause.startsWith("cannot be read")) ? "JE" : "CE",
      message,
      cases: [],
    };
  }
}

function withSource(judgement: Judgement, source: ProgramSource): Judgement {
  const mayMatter = source.doubt && judgement.verdict !== "AC";
  return {
    ...judgement,
    ...(mayMatter && { message: `${judgement.message}\n${source.doubt}` }),
    sources: sourceExcerpts(source),
  };
}

export function resultOf(
  { student, prepared, handin }: Entry,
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
    ...(groups && { groups }),
    ...(handin?.late && { late: true }),
  };
}

/** Gives the results in the order of `entries`. Identical programs are judged once. */
export function judgeEntries(
  entries: Entry[],
  { judge, width, encoding, signal, onProgress }: Schedule,
): Promise<SubmissionResult[]> {
  const weightOf = ({ prepared, handin }: Entry): number =>
    handin && "program" in handin ? prepared.ready.cases.length : 0;
  const total = entries.reduce((sum, entry) => sum + weightOf(entry), 0);
  const judgements = new Map<string, Promise<Judgement>>();
  const limit = pLimit(width);
  let done = 0;

  async function judgeEntry(entry: Entry): Promise<SubmissionResult> {
    // Saved results come without waiting, which would leave no turn for a signal or a timer.
    await new Promise(setImmediate);
    signal.throwIfAborted();
    let left = weightOf(entry);
    const advance = (cases: number): void => {
      left -= cases;
      done += cases;
      onProgress(done, total);
    };
    const source = readHandin(entry.handin, encoding);
    const { ready } = entry.prepared;
    const judgement =
      "verdict" in source
        ? source
        : await memoised(judgements, hashOf(ready.id, source), async () =>
            withSource(await judge(ready, source, () => advance(1)), source),
          );
    advance(left);
    return resultOf(entry, judgement);
  }

  onProgress(0, total);
  return allFinished(entries.map((entry) => limit(judgeEntry, entry)));
}
