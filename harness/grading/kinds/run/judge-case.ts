import { memoised } from "../../../common/memo.ts";
import type { Executable } from "../../../languages/build.ts";
import type { CaseResult } from "../../../record/schema.ts";
import type { Slot } from "../../../sandbox/pool.ts";
import { requireUnchanged } from "../../cache/blobs.ts";
import { caseLimits } from "../../limits.ts";
import { blobsIn } from "../../nested-blobs.ts";
import type { Blob, ProblemLimits } from "../../ready.ts";
import type { RunServices } from "../../services.ts";
import { isNarrowlyLate, wasKilledFromOutside } from "../../verdict.ts";
import { type Attempt, type CaseRun, caseResultOf } from "./attempt.ts";
import { attemptInteractively } from "./interactive.ts";
import { attemptOnFiles } from "./on-files.ts";
import { runRequest } from "./request.ts";
import type { RunCase, RunRules } from "./suite.ts";

type MakeAttempt = (run: CaseRun, slot: Slot) => Promise<Attempt>;

/** A built program, with the terms on which it is judged. */
export interface JudgedProgram {
  problem: ProblemLimits;
  rules: RunRules;
  executable: Executable;
  /** For a kind of case that has its own way to make an attempt. */
  attempt?: MakeAttempt | undefined;
}

/** Every submission meets the same cases, so each is searched for its blobs once. */
const blobsByCase = new WeakMap<RunCase, { all: Blob[]; largestAnswerBytes: number }>();

const blobsOf = (testCase: RunCase): { all: Blob[]; largestAnswerBytes: number } =>
  memoised(blobsByCase, testCase, () => {
    const answers = blobsIn([testCase.answer, testCase.stderr, testCase.writes]);
    const largestAnswerBytes = Math.max(...answers.map(({ bytes }) => bytes));
    // An empty input and an empty answer are one blob.
    return { all: [...new Set(blobsIn(testCase))], largestAnswerBytes };
  });

function attemptAsRun(services: RunServices, run: CaseRun, slot: Slot): Promise<Attempt> {
  const { judging } = run.rules;
  return judging.kind === "interactive"
    ? attemptInteractively(services, run, judging, slot)
    : attemptOnFiles(services, run, slot);
}

async function attempt(make: MakeAttempt, run: CaseRun, slot: Slot): Promise<Attempt> {
  const made = await make(run, slot);
  // A runtime that cannot start would otherwise fail the case, or pass one that expects a failure.
  const { exitCode, stoppedFor } = made.facts;
  const mayBeRuntime =
    made.assessment.verdict === "RE" || Boolean(exitCode) || stoppedFor === "idle";
  if (mayBeRuntime) await run.executable.failIfRuntimeBroken(slot.helper, made.facts);
  return made;
}

/** A run that a neighbour may have disturbed is repeated with the machine to itself. */
async function resultOf(
  services: RunServices,
  run: CaseRun,
  make: MakeAttempt,
): Promise<CaseResult> {
  const { pool, scratch } = services;
  const first = await pool.use((slot) => attempt(make, run, slot));
  const isLate = isNarrowlyLate(first.assessment, first.facts);
  const mayBeDisturbed = isLate || wasKilledFromOutside(first.assessment, first.facts);
  const last = mayBeDisturbed ? await pool.useAlone((slot) => attempt(make, run, slot)) : first;
  const result = caseResultOf(run.testCase.name, last, scratch.root);
  return isLate ? { ...result, rerun: { firstCpuMs: first.facts.cpuMs } } : result;
}

/** Judges a program on one case, after `setUpJudging`. Rejects if the judge itself fails. */
export async function judgeCase(
  services: RunServices,
  { problem, rules, executable, attempt: ofKind }: JudgedProgram,
  testCase: RunCase,
): Promise<CaseResult> {
  const { all: blobs, largestAnswerBytes } = blobsOf(testCase);
  const limits = caseLimits(problem, largestAnswerBytes, executable.language, services.timeFactor);
  const request = runRequest(executable, rules, testCase, limits);
  const run = { executable, rules, testCase, limits, request };

  try {
    return await resultOf(services, run, ofKind ?? attemptAsRun.bind(undefined, services));
  } finally {
    // This outranks any error, since a file that is gone explains it.
    requireUnchanged(...blobs, ...rules.files.map(({ file }) => file));
  }
}
