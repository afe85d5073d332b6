import type { Verdict } from "./schema.ts";

/** A judge error may also hide behind an earlier failing case. */
export const hasJudgeError = (result: {
  verdict: Verdict;
  cases: { verdict: Verdict }[];
}): boolean =>
  result.verdict === "JE" || result.cases.some((caseResult) => caseResult.verdict === "JE");
