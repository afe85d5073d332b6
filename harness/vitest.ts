import { stripVTControlCharacters } from "node:util";
import { describe, test } from "vitest";
import { gradeFile } from "./commands/judge-submission.ts";
import type { SubmissionOptions } from "./inputs/options.ts";
import { renderCaseFailure, renderSubmission } from "./reporting/terminal/submission.ts";

function testThatPassesUnless(name: string, failure: string | false): void {
  test(name, () => {
    if (!failure) return;
    // The judge's own stack says nothing about the submission.
    throw Object.assign(new Error(stripVTControlCharacters(failure)), { stack: "" });
  });
}

/**
 * Declares a vitest test for each case of a submission's problem. A failing one shows the judge's
 * diff.
 */
export function testSubmission(file: string, options: SubmissionOptions = {}): void {
  describe(file, async () => {
    const {
      results: [result],
      problems: [problem],
    } = await gradeFile(file, options);
    if (!result || !problem) return;
    if (result.cases.length === 0)
      testThatPassesUnless("builds", renderSubmission(result, problem));
    for (const caseResult of result.cases) {
      const failure = caseResult.verdict !== "AC" && renderCaseFailure(caseResult, problem);
      testThatPassesUnless(caseResult.name, failure);
    }
  });
}
