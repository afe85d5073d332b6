import pLimit from "p-limit";
import { allFinished } from "../../common/concurrent.ts";
import { hashOf } from "../../common/hash.ts";
import { sum } from "../../common/lists.ts";
import { memoised } from "../../common/memo.ts";
import type { SubmissionResult } from "../../record/schema.ts";
import { sourceExcerpts } from "../excerpts.ts";
import type { Judgement } from "../ready.ts";
import type { JudgeServices } from "../services.ts";
import { type Judge, judgeProgram } from "./judge-program.ts";
import {
  readSubmission,
  type Submission,
  scoreSubmission,
  withNotes,
  withoutGuesses,
} from "./submission.ts";

/** This machine, or the workers. */
export interface ClassJudge {
  judge: Judge;
  /** How many submissions are under way at once. */
  concurrency: number;
  signal: AbortSignal;
  /** Takes what the judging machines have to tell the instructor. */
  warnings?: Set<string>;
}

/** More submissions than slots, so that one's build overlaps another's runs. */
export const SUBMISSIONS_PER_SLOT = 2;

export const localJudge = (services: JudgeServices): ClassJudge => ({
  judge: (problem, source, onCase) => judgeProgram(services, problem, source, onCase),
  concurrency: SUBMISSIONS_PER_SLOT * services.pool.size,
  signal: services.signal,
  warnings: services.warnings,
});

const caseCountOf = ({ prepared, handin }: Submission): number =>
  handin && "program" in handin ? prepared.caseRecords.length : 0;

/** Gives the results in the order of `submissions`. Identical programs are judged once. */
export function judgeClass(
  submissions: Submission[],
  { judge, concurrency, signal, warnings }: ClassJudge,
  onProgress: (casesDone: number, allCases: number) => void,
): Promise<SubmissionResult[]> {
  const allCases = sum(submissions.map(caseCountOf));
  let casesDone = 0;
  const advance = (cases: number): void => {
    casesDone += cases;
    if (allCases > 0) onProgress(casesDone, allCases);
  };
  const judgements = new Map<string, Promise<Judgement>>();

  async function judgementOf(submission: Submission, onCase: () => void): Promise<Judgement> {
    const source = readSubmission(submission);
    if ("verdict" in source) return withNotes(source, submission);
    const { ready } = submission.prepared;
    const program = withoutGuesses(source);
    const judgement = await memoised(judgements, hashOf(ready.id, program), async () => {
      const { warnings: told = [], ...judged } = await judge(ready, program, onCase);
      for (const warning of told) warnings?.add(warning);
      return { ...judged, sources: sourceExcerpts(program) };
    });
    return withNotes(judgement, submission, source);
  }

  async function resultOf(submission: Submission): Promise<SubmissionResult> {
    // Saved results come without waiting, which would leave no turn for a signal or a timer.
    await new Promise(setImmediate);
    signal.throwIfAborted();
    let casesLeft = caseCountOf(submission);
    const judgement = await judgementOf(submission, () => {
      casesLeft--;
      advance(1);
    });
    advance(casesLeft);
    return scoreSubmission(submission, judgement);
  }

  advance(0);
  const limit = pLimit(concurrency);
  return allFinished(submissions.map((submission) => limit(resultOf, submission)));
}
