import type { CaseResult } from "../record/schema.ts";

/** What checking makes of an output. */
export interface Outcome extends Pick<CaseResult, "message" | "hint" | "credit" | "diff"> {
  verdict: "AC" | "WA" | "JE";
  /** For the instructor alone, where `message` may reach the student. */
  judgeMessage?: string;
  /** The checker was ended for taking too long. */
  hung?: boolean;
}

export interface CheckedFiles {
  input: string;
  output: string;
  answer: string;
}

/** Credits that differ by less than this are equal. */
const CREDIT_TOLERANCE = 1e-9;

export const accepted: Outcome = { verdict: "AC", message: "" };

export const checkerFault = (file: string, cause: string): Outcome => ({
  verdict: "JE",
  message: `${file} ${cause}`,
});

/** Leaves out a credit that the verdict implies, and gives JE for one outside 0 to 1. */
export function withCredit(outcome: Outcome, credit: number | undefined, file: string): Outcome {
  if (credit === undefined || outcome.verdict === "JE") return outcome;
  const impliedCredit = outcome.verdict === "AC" ? 1 : 0;
  if (Math.abs(credit - impliedCredit) < CREDIT_TOLERANCE) return outcome;
  return credit >= 0 && credit <= 1
    ? { ...outcome, credit }
    : checkerFault(file, `gave a credit of ${credit}, which is not from 0 to 1.`);
}
