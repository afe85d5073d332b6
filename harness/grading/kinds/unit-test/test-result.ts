// The verdict of one test, from its events or from the way that its process ended.
import { readRange } from "../../../common/chunks.ts";
import { hashOf } from "../../../common/hash.ts";
import { crashIn } from "../../../languages/causes/crashes.ts";
import type { BrokenTests, TestEnd, TestStart } from "../../../languages/unit-tests/events.ts";
import type { CaseResult } from "../../../record/schema.ts";
import type { RunFacts } from "../../../sandbox/runner.ts";
import { bothEndsOf, startOf } from "../../excerpts.ts";
import { stopLimits } from "../../limits.ts";
import { explainRefusals } from "../../refusals.ts";
import { type Failure, failureOf } from "../../verdict.ts";
import { type TestedProgram, withoutFolders } from "./start-runner.ts";

export type TestResult = Omit<CaseResult, "name">;

/** One start of the runner, as far as every test of it shares it. */
export interface RunContext {
  program: TestedProgram;
  facts: RunFacts;
  scratchRoot: string;
}

const MESSAGE_LENGTH = 2000;
const TRACE_LENGTH = 2400;
const PRINTED_LENGTH = 2048;
const HASH_LENGTH = 12;

function shown(
  failure: Failure,
  trace: string | undefined,
  { scratchRoot, program, facts }: RunContext,
): Pick<TestResult, keyof Failure | "stderr" | "cause" | "places"> {
  const { text, cut } = startOf(withoutFolders(failure.message, scratchRoot), MESSAGE_LENGTH);
  // Any test, or the runner, may have met a refusal, so one counts only if this failure names it.
  const named = failure.verdict === "RE" && { ...facts, stderr: `${text}\n${trace ?? ""}` };
  const refusal = named && explainRefusals(named, true);
  const explanation = refusal && !text.includes(refusal) ? `\n${refusal}` : "";
  const told = { ...failure, message: (cut ? `${text}…` : text) + explanation };
  if (!trace) return told;
  const wholeTrace = withoutFolders(trace, scratchRoot);
  // The student's own frames may lie in the part of a long trace that is left out.
  const crash = failure.verdict === "RE" ? crashIn(program.executable, wholeTrace) : {};
  return { ...told, ...crash, stderr: bothEndsOf(wholeTrace, TRACE_LENGTH) };
}

/** Nothing where the runner does not say which test printed what. */
function printedBetween(
  start: number | undefined,
  end: number | undefined,
  { facts }: RunContext,
): Pick<TestResult, "output"> {
  if (start === undefined || end === undefined || end <= start) return {};
  const bytes = readRange(facts.outputPath, start, Math.min(end - start, PRINTED_LENGTH + 1));
  const output = startOf(bytes.toString(), PRINTED_LENGTH);
  return { output: end - start > bytes.length ? { ...output, cut: true } : output };
}

function failureOfStatus({ status, message }: TestEnd): Failure | undefined {
  switch (status) {
    case "passed":
      return undefined;
    case "failed":
      return { verdict: "WA", message: message || "The test failed." };
    case "error":
      return { verdict: "RE", message: message || "The test ended with an exception." };
    case "skipped": {
      const reason = message ? ` (${message})` : "";
      return { verdict: "WA", message: `The test was skipped${reason}, so it has not passed.` };
    }
  }
}

export function resultOfEndedTest(start: TestStart, end: TestEnd, context: RunContext): TestResult {
  const { executable, limits } = context.program;
  const { cpuMs = 0, wallMs = cpuMs, trace = "" } = end;
  const measured = {
    cpuMs: Math.round(cpuMs),
    wallMs: Math.round(wallMs),
    memoryKiB: end.memoryKiB ?? context.facts.memoryKiB,
  };
  const ranOutOfMemory = end.status === "error" && executable.language.outOfMemory?.test(trace);
  // As though the test had been a run of its own.
  const facts: RunFacts = {
    ...measured,
    memoryKiB: end.memoryKiB ?? 0,
    exitCode: ranOutOfMemory ? 1 : 0,
    outputPath: context.facts.outputPath,
    outputBytes: (end.printedBytes ?? 0) - (start.printedBytes ?? 0),
    stderr: trace,
  };
  const failure = failureOf(facts, limits, executable.language) ?? failureOfStatus(end);
  if (!failure) return { verdict: "AC", message: "", ...measured };
  const told = shown(failure, trace, context);
  return {
    ...told,
    ...(told.verdict === "WA" && { outputHash: hashOf(told.message).slice(0, HASH_LENGTH) }),
    ...measured,
    ...printedBetween(start.printedBytes, end.printedBytes, context),
  };
}

const UNMEASURED = { cpuMs: 0, wallMs: 0 };

export function resultOfBrokenTest(
  { message, trace }: BrokenTests,
  context: RunContext,
): TestResult {
  const cause = message ? `: ${message}` : ".";
  const failure = { verdict: "RE", message: `The test could not start${cause}` } as const;
  return { ...shown(failure, trace, context), ...UNMEASURED, memoryKiB: context.facts.memoryKiB };
}

/** For a test that has no end. `start` is left out if it never began. */
export function resultOfEnding(start: TestStart | undefined, context: RunContext): TestResult {
  const { executable, limits } = context.program;
  const { stoppedFor, memoryKiB, stderr, signal, exitCode, outputBytes } = context.facts;
  // The run's own measurements are those of all its tests.
  const { cpuMs, idleMs } = stopLimits(limits);
  const spent = {
    ...(stoppedFor === "cpu" ? { cpuMs, wallMs: cpuMs } : UNMEASURED),
    ...(stoppedFor === "idle" && { wallMs: idleMs }),
  };
  const facts = { ...context.facts, ...spent, outputBytes: 0, refused: [] };
  const ending = failureOf(facts, limits, executable.language);
  const exited = `The program exited with status ${exitCode}`;
  const cause = stoppedFor || signal || ending?.verdict === "MLE" ? ending?.message : undefined;
  const message = start
    ? (cause ?? `${exited} before the test had ended.`)
    : `The test did not report. ${cause ?? `${exited} without running it.`}`;
  const failure = { verdict: "RE" as const, ...ending, message };
  return {
    ...shown(failure, stoppedFor ? undefined : stderr, context),
    ...spent,
    memoryKiB,
    ...printedBetween(start?.printedBytes, outputBytes, context),
  };
}
