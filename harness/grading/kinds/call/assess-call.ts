// Makes one verdict of a case's replies and of its run.

import { hashOf } from "../../../common/hash.ts";
import { showSize } from "../../../common/units.ts";
import type { Step } from "../../../course/calls/step.ts";
import type { StepReply } from "../../../languages/calls/protocol.ts";
import { startOfFile } from "../../excerpts.ts";
import type { Assessment, Attempt } from "../run/attempt.ts";
import { withHint } from "../run/attempt.ts";
import type { FailedStep } from "./check-steps.ts";
import type { Replies } from "./replies.ts";
import type { ReadyCall } from "./suite.ts";
import { describeThrown, shortened, type Wording } from "./wording.ts";
import { explainWrongValue, type WrongValue } from "./wrong-value.ts";

export interface CallOutcome {
  replies: Replies;
  failed: FailedStep | undefined;
  replyBytes: number;
}

const OUTPUT_HASH_LENGTH = 12;
const SHOWN_PASSED_OVER = 3;

function describeOutcome(
  { expression }: Step,
  reply: Extract<StepReply, { returned: unknown } | { threw: unknown }>,
  wrongValue: WrongValue | undefined,
  wording: Wording,
): string {
  if ("threw" in reply) return `threw ${describeThrown(reply.threw)}`;
  const verb = expression.kind === "name" || expression.kind === "field" ? "is" : "returned";
  const value = reply.shownAs ?? wording.value(wrongValue?.actual ?? reply.returned);
  return `${verb} ${shortened(value)}`;
}

function assessFailedStep(
  testCase: ReadyCall,
  { index, reply, expected, wrongValue, crash }: FailedStep,
  { assessment: ofRun, facts }: Attempt,
  wording: Wording,
): Assessment {
  const step = testCase.script.steps[index] as Step;
  if ("missing" in reply) {
    const name = wording.name(reply.missing);
    return {
      verdict: "WA",
      message: reply.of ? `${reply.of} has no ${name}.` : `The submission does not define ${name}.`,
      hint: wording.missingHint(reply.missing, reply.of !== undefined),
      cause: { kind: "missing-function", name },
    };
  }
  if ("unfit" in reply) {
    const name = "name" in step.expression ? wording.name(step.expression.name) : undefined;
    return { verdict: "WA", message: reply.unfit, cause: { kind: "unfit-function", name } };
  }
  const outcome = describeOutcome(step, reply, wrongValue, wording);
  const wanted = expected ? `, expected ${wording.expected(expected)}` : "";
  const message = `${wording.step(step)} ${outcome}${wanted}`;
  if (crash && ofRun.verdict === "MLE") return ofRun;
  if (crash) {
    // The lines after the first tell what the sandbox refused.
    const [, ...refusals] = ofRun.verdict === "RE" ? ofRun.message.split("\n") : [];
    return { ...ofRun, verdict: "RE", message: [message, ...refusals].join("\n") };
  }
  const printed = testCase.checksStdout ? "" : startOfFile(facts.outputPath).text;
  return {
    verdict: "WA",
    message,
    ...(wrongValue && explainWrongValue(wrongValue, wording, printed)),
  };
}

function assessUnloaded({ load }: Replies, ofRun: Assessment, hasFailed: boolean): Assessment {
  const hint = "This happened in the code outside its functions, before any was called.";
  if (hasFailed) return withHint(ofRun, hint);
  const ending = load && "threw" in load ? `threw ${describeThrown(load.threw)}` : "ended";
  return { verdict: "RE", message: `The program ${ending} while it was being loaded.`, hint };
}

function assessSteps(
  testCase: ReadyCall,
  { replies, failed, replyBytes }: CallOutcome,
  attempt: Attempt,
  wording: Wording,
): Assessment {
  const { assessment: ofRun, facts } = attempt;
  const { steps } = testCase.script;
  const hasFailed = ofRun.verdict !== "AC" && ofRun.verdict !== "WA";
  if (replies.areTooLarge) {
    return { verdict: "OLE", message: `The returned values take over ${showSize(replyBytes)}.` };
  }
  if (!replies.load || "threw" in replies.load) return assessUnloaded(replies, ofRun, hasFailed);
  if (failed) {
    const assessment = assessFailedStep(testCase, failed, attempt, wording);
    const isCalled = "returned" in failed.reply || "threw" in failed.reply;
    const message =
      assessment.message + (isCalled ? wording.earlierSteps(steps, failed.index) : "");
    if (assessment.verdict !== "WA") return { ...assessment, message };
    const outputHash = hashOf(failed.index, failed.reply).slice(0, OUTPUT_HASH_LENGTH);
    return { ...assessment, message, outputHash };
  }
  const unfinished = steps[replies.steps.length];
  if (!unfinished) return ofRun;
  const [call, before] = [
    wording.step(unfinished),
    wording.earlierSteps(steps, replies.steps.length),
  ];
  const hasExited = facts.exitCode !== undefined && !facts.stoppedFor;
  if (hasFailed && !(hasExited && ofRun.verdict === "RE" && facts.stderr === "")) {
    return { ...ofRun, message: `${call} did not return. ${ofRun.message}${before}` };
  }
  return {
    verdict: "RE",
    message: `${call} ended the program, with status ${facts.exitCode}.${before}`,
    hint: "A function must return or throw, and not exit.",
    cause: { kind: "early-exit" },
  };
}

function passedOverHint({ load }: Replies): string | undefined {
  const passedOver = (load && "ready" in load && load.passedOver) || [];
  return passedOver
    .slice(0, SHOWN_PASSED_OVER)
    .map(
      ({ file, line, why }) =>
        `Line ${line} of ${file} failed and was skipped (${shortened(why)}).`,
    )
    .join(" ");
}

/** `attempt` has judged the run itself: its limits, how it ended, and what it printed and wrote. */
export function assessCall(
  testCase: ReadyCall,
  outcome: CallOutcome,
  attempt: Attempt,
  wording: Wording,
): Assessment {
  if (attempt.assessment.verdict === "JE") return attempt.assessment;
  const assessment = assessSteps(testCase, outcome, attempt, wording);
  if (assessment.verdict === "AC") return assessment;
  return withHint(assessment, passedOverHint(outcome.replies));
}
