import { allFinished } from "../common/concurrent.ts";
import { readSubmission, type Submission } from "../grading/run/submission.ts";
import type { SubmissionResult } from "../record/schema.ts";
import { Explainer } from "./explain.ts";
import type { StressServices } from "./stress/stress-program.ts";

interface ClassSearch {
  /** For each submission. */
  budgetMs: number | undefined;
  report(done: number, total: number): void;
}

const isExplainable = ({ verdict }: SubmissionResult): boolean =>
  verdict === "WA" || verdict === "RE";

/** Adds a small failing input to each WA and RE, where one is found. The two lists run in step. */
export function explainClass(
  services: StressServices,
  submissions: Submission[],
  results: SubmissionResult[],
  { budgetMs, report }: ClassSearch,
): Promise<SubmissionResult[]> {
  const explainer = new Explainer(services, budgetMs);
  const total = results.filter(isExplainable).length;
  let done = 0;
  report(done, total);
  return allFinished(
    results.map(async (result, index) => {
      const submission = submissions[index];
      if (!submission || !isExplainable(result)) return result;
      const source = readSubmission(submission);
      const counterexample =
        "files" in source && (await explainer.explain(submission.prepared, source, result.verdict));
      report(++done, total);
      return counterexample ? { ...result, counterexample } : result;
    }),
  );
}
