import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { memoised } from "../../../common/memo.ts";
import { MIB } from "../../../common/units.ts";
import type { Executable } from "../../../languages/build.ts";
import type { CaseResult } from "../../../record/schema.ts";
import type { Slot } from "../../../sandbox/pool.ts";
import type { RunFacts, Runner } from "../../../sandbox/runner.ts";
import type { ProblemLimits } from "../../ready.ts";
import type { RunServices } from "../../services.ts";
import type { Attempt, CaseRun } from "../run/attempt.ts";
import { judgeCase } from "../run/judge-case.ts";
import { attemptOnFiles } from "../run/on-files.ts";
import type { RunRules } from "../run/suite.ts";
import { assessCall, type CallOutcome } from "./assess-call.ts";
import { firstFailedStep } from "./check-steps.ts";
import type { JoinedProgram } from "./join.ts";
import { runForReplies } from "./replies.ts";
import type { ReadyCall } from "./suite.ts";
import { Wording } from "./wording.ts";

/** A built program, with the terms on which it is judged. */
export interface CalledProgram {
  problem: ProblemLimits;
  rules: RunRules;
  joined: JoinedProgram;
  executable: Executable;
  /** For the requests. */
  folder: string;
}

const LEAST_REPLY_BYTES = 8 * MIB;
/** Languages write one value at quite different lengths: 1 may come as {"float":"1.0"}. */
const REPLY_MARGIN = 10;

const replyLimits = new WeakMap<ReadyCall, number>();
let requestCount = 0;

const replyLimitOf = (testCase: ReadyCall): number =>
  memoised(replyLimits, testCase, () =>
    Math.max(LEAST_REPLY_BYTES, REPLY_MARGIN * JSON.stringify(testCase.results).length),
  );

/** An exception that fails the case is shown as if nothing had caught it. */
function factsWithCrash(facts: RunFacts, { replies: { load }, failed }: CallOutcome): RunFacts {
  const crash = load && "threw" in load ? load.threw : failed?.crash;
  if (!crash) return facts;
  const stderr = [facts.stderr.trimEnd(), crash.trace].filter(Boolean).join("\n");
  return { ...facts, stderr, exitCode: 1, signal: undefined, stoppedFor: undefined };
}

/** Judges a program on one case. Rejects if the judge itself fails. */
export function judgeCall(
  services: RunServices,
  { problem, rules, joined, executable, folder }: CalledProgram,
  testCase: ReadyCall,
): Promise<CaseResult> {
  const requestPath = join(folder, `request-${requestCount++}`);
  writeFileSync(requestPath, joined.request(testCase.script));
  const replyBytes = replyLimitOf(testCase);

  async function attempt(run: CaseRun, slot: Slot): Promise<Attempt> {
    // Where prompts are ignored there may be several runs, of which one is chosen.
    const outcomes = new Map<RunFacts["written"], CallOutcome>();
    const main: Runner = {
      async run(request) {
        const { facts, replies } = await runForReplies(slot.main, request, requestPath, replyBytes);
        const { id } = executable.language;
        const failed = firstFailedStep(testCase, replies.steps, rules.comparison, id);
        const outcome = { replies, failed, replyBytes };
        outcomes.set(facts.written, outcome);
        return factsWithCrash(facts, outcome);
      },
      stop: () => slot.main.stop(),
      close: () => slot.main.close(),
    };
    const ofRun = await attemptOnFiles(services, run, { ...slot, main });
    const outcome = outcomes.get(ofRun.facts.written) as CallOutcome;
    return { ...ofRun, assessment: assessCall(testCase, outcome, ofRun, new Wording(joined)) };
  }

  const ignoresPrompts = rules.ignoresPrompts && testCase.checksStdout;
  const program = { problem, rules: { ...rules, ignoresPrompts }, executable, attempt };
  return judgeCase(services, program, testCase);
}
