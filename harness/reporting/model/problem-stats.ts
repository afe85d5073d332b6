import { groupBy, sum } from "../../common/lists.ts";
import type { SubmissionResult, Verdict } from "../../record/schema.ts";
import { isStillToCome, verdictOrder } from "./labels.ts";
import { type Mistake, type SharedCause, sharedCauses, sharedMistakes } from "./mistakes.ts";
import { isFailure, type PassRate, passRateOf, percentOf } from "./standings.ts";
import { isPending } from "./waits.ts";

export interface VerdictCount {
  verdict: Verdict;
  count: number;
}

export interface FailedCase {
  name: string;
  failed: number;
  ran: number;
  verdicts: VerdictCount[];
}

export interface ProblemStats extends PassRate {
  verdicts: VerdictCount[];
  /** This and the distribution count only submissions that have a final score. */
  meanScore: number | undefined;
  /** How many scored 0-9%, 10-19%, ... 90-99% and 100%. */
  distribution: number[];
  mostFailed: FailedCase[];
  mistakes: Mistake[];
  causes: SharedCause[];
}

const mostFailedCasesShown = 10;

/** The place of 100% in a distribution, after the ten tenths below it. */
export const fullScoreTenth = 10;

function countVerdicts(items: { verdict: Verdict }[]): VerdictCount[] {
  const groups = groupBy(items, ({ verdict }) => verdict);
  return verdictOrder
    .map((verdict) => ({ verdict, count: groups.get(verdict)?.length ?? 0 }))
    .filter(({ count }) => count > 0);
}

function mostFailedCases(results: SubmissionResult[]): FailedCase[] {
  const judged = results
    .flatMap(({ cases }) => cases)
    .filter(({ verdict }) => verdict !== "SKIPPED" && verdict !== "JE");
  return [...groupBy(judged, ({ name }) => name)]
    .map(([name, ran]) => {
      const failures = ran.filter(isFailure);
      return { name, failed: failures.length, ran: ran.length, verdicts: countVerdicts(failures) };
    })
    .filter(({ failed }) => failed > 0)
    .sort((a, b) => b.failed - a.failed)
    .slice(0, mostFailedCasesShown);
}

function tenthOf({ score, maxScore, verdict }: SubmissionResult): number {
  if (maxScore === 0) return verdict === "AC" ? fullScoreTenth : 0;
  const tenth = Math.floor(percentOf(score, maxScore) / 10);
  return Math.max(0, Math.min(fullScoreTenth, tenth));
}

export function problemStats(results: SubmissionResult[]): ProblemStats {
  const scored = results.filter((result) => result.verdict !== "MISSING" && !isPending(result));
  const tenths = groupBy(scored, tenthOf);
  return {
    ...passRateOf(results),
    verdicts: countVerdicts(results.filter((result) => !isStillToCome(result))),
    meanScore:
      scored.length > 0 ? sum(scored.map(({ score }) => score)) / scored.length : undefined,
    distribution: Array.from(
      { length: fullScoreTenth + 1 },
      (_, tenth) => tenths.get(tenth)?.length ?? 0,
    ),
    mostFailed: mostFailedCases(results),
    mistakes: sharedMistakes(results),
    causes: sharedCauses(results),
  };
}
