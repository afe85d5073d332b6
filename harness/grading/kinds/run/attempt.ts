import type { Executable } from "../../../languages/build.ts";
import type { CaseResult } from "../../../record/schema.ts";
import type { RunFacts, RunRequest } from "../../../sandbox/runner.ts";
import { bothEndsOf, startOf } from "../../excerpts.ts";
import type { CaseLimits } from "../../limits.ts";
import type { RunCase, RunRules } from "./suite.ts";

/** One program on one case, ready to start. */
export interface CaseRun {
  executable: Executable;
  rules: RunRules;
  testCase: RunCase;
  limits: CaseLimits;
  request: RunRequest;
}

/** A case's result, without the name and the measurements. */
export type Assessment = Omit<CaseResult, "name" | "cpuMs" | "wallMs" | "memoryKiB">;

/** A case may take two: a run that is narrowly late is tried again. */
export interface Attempt {
  facts: RunFacts;
  assessment: Assessment;
}

const MESSAGE_LENGTH = 2000;
const STDERR_LENGTH = { passed: 400, failed: 2400 };

/** A trace or a checker names files by a folder that differs from run to run. */
const withoutScratchFolders = (text: string, scratchRoot: string): string =>
  text
    .replaceAll(`${scratchRoot}/`, "<scratch>/")
    .replace(/(file:\/\/)?<scratch>\/([\d-]+\/)?(\.\/)?/g, "");

/** An attempt as it is saved and reported. */
export function caseResultOf(name: string, attempt: Attempt, scratchRoot: string): CaseResult {
  const { verdict, message, ...details } = attempt.assessment;
  const { cpuMs, wallMs, memoryKiB, stderr } = attempt.facts;
  const { text, cut } = startOf(withoutScratchFolders(message, scratchRoot), MESSAGE_LENGTH);
  const shownMessage = cut ? `${text}…` : text;
  const result: CaseResult = { name, verdict, cpuMs, wallMs, memoryKiB, message: shownMessage };
  const stderrLength = verdict === "AC" ? STDERR_LENGTH.passed : STDERR_LENGTH.failed;
  if (stderr) result.stderr = bothEndsOf(withoutScratchFolders(stderr, scratchRoot), stderrLength);
  return { ...result, ...details };
}

export const withHint = (assessment: Assessment, added: string | undefined): Assessment =>
  added ? { ...assessment, hint: [assessment.hint, added].filter(Boolean).join(" ") } : assessment;
