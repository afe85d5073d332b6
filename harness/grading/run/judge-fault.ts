import { CourseError, codeOf, faultAsSentence, messageOf } from "../../common/errors.ts";
import type { CaseResult } from "../../record/schema.ts";

/** The message of a JE. */
export function describeJudgeFault(error: unknown): string {
  if (error instanceof CourseError) return error.faults.map(faultAsSentence).join("\n");
  if (codeOf(error) === "ENOSPC") return "The disk is full. Free some space, and grade again.";
  return `The judge failed: ${messageOf(error)}`;
}

export const unjudgedCase = (name: string, error: unknown): CaseResult => ({
  name,
  verdict: "JE",
  cpuMs: 0,
  wallMs: 0,
  memoryKiB: 0,
  message: describeJudgeFault(error),
});
