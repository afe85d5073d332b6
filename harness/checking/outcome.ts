import type { CaseResult } from "../record/schema.ts";

/** What checking makes of an output. */
export interface Outcome extends Pick<CaseResult, "message" | "hint" | "credit" | "diff"> {
  verdict: "AC" | "WA" | "JE";
  /** The checker was ended for taking too long. */
  hung?: boolean;
}

export interface CheckedFiles {
  input: string;
  output: string;
  answer: string;
}

export const accepted: Outcome = { verdict: "AC", message: "" };

export const checkerFault = (file: string, cause: string): Outcome => ({
  verdict: "JE",
  message: `${file} ${cause}`,
});

/** Leaves out a credit that the verdict implies, and refuses one that is no share. */
export function withCredit(outcome: Outcome, credit: number | undefined, file: string): Outcome {
  if (credit === undefined || outcome.verdict === "JE") return outcome;
  if (Math.abs(credit - Number(outcome.verdict === "AC")) < 1e-9) return outcome;
  return credit >= 0 && credit <= 1
    ? { ...outcome, credit }
    : checkerFault(file, `gave a credit of ${credit}, which is not from 0 to 1.`);
}
