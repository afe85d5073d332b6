import { hasSanitizers } from "../../languages/c/causes/sanitized-build.ts";
import type { CaseResult } from "../../record/schema.ts";
import type { SuiteTask } from "../kinds/kind.ts";
import type { Suite } from "../ready.ts";
import type { JudgedCase } from "./judged-case.ts";
import { withLostFractions, withWrittenFractions } from "./lost-fractions.ts";
import { withoutCause } from "./reported-cause.ts";
import { withSanitizerCauses } from "./sanitizer-causes.ts";

/** A suite's results, with the causes that take more than one case's own run to find. */
export async function withCauses(
  { problem, program }: SuiteTask<Suite>,
  cases: JudgedCase[],
  warn: (warning: string) => void,
): Promise<CaseResult[]> {
  const results = cases.map(({ result }) => result);
  if (problem.causes === false) return results.map(withoutCause);
  const isSanitizable = cases.some(({ plan }) => hasSanitizers(plan.language));
  const explained = isSanitizable ? await withSanitizerCauses(cases, warn) : results;
  return withWrittenFractions(withLostFractions(explained, program), program);
}
