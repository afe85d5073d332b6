import { explainFailure } from "../authoring/explain.ts";
import type { Course } from "../course/course.ts";
import { allFinished, type Engine } from "../grading/engine.ts";
import { type Entry, readHandin } from "../grading/run/schedule.ts";
import type { GradeOptions } from "../inputs/options.ts";
import type { SubmissionResult } from "../record/schema.ts";

const isExplainable = ({ verdict }: SubmissionResult): boolean =>
  verdict === "WA" || verdict === "RE";

/** Adds a small failing input to each WA and RE, where one is found. `results` are in the order of `entries`. */
export function withExplanations(
  engine: Engine,
  { encoding }: Course,
  entries: Entry[],
  results: SubmissionResult[],
  options: GradeOptions,
): Promise<SubmissionResult[]> {
  const total = results.filter(isExplainable).length;
  let done = 0;
  const report = (): void => options.onProgress?.({ phase: "Explaining", done, total });
  report();
  return allFinished(
    results.map(async (result, index) => {
      const entry = entries[index];
      if (!entry || !isExplainable(result)) return result;
      const { problem, ready } = entry.prepared;
      if (!problem.generator || !problem.reference) {
        engine.warnings.add(
          `Failures of ${problem.id} were not explained: that takes a generator.ts and a reference.`,
        );
      }
      const source = readHandin(entry.handin, encoding);
      const counterexample =
        "files" in source &&
        (await explainFailure(engine, problem, ready, source, result.verdict, {
          budgetMs: options.explainBudgetMs,
        }));
      done++;
      report();
      return counterexample ? { ...result, counterexample } : result;
    }),
  );
}
