import { groupBy } from "../../common/lists.ts";
import { listed } from "../../common/words.ts";
import type { CaseResult } from "../../record/schema.ts";
import { readableMessage } from "./colour-codes.ts";
import type { CaseView } from "./redact.ts";
import { isFailure, isStudentFailure } from "./standings.ts";
import { firstLine } from "./strings.ts";

export interface FeaturedFailure {
  failure: CaseView;
  /** False where an earlier failure is hidden. */
  isFirst: boolean;
}

/** The failing case to show in full: the first of which there is something to show. */
export function featuredFailure(cases: CaseView[]): FeaturedFailure | undefined {
  const failures = cases.filter(isFailure);
  const failure = failures.find(
    ({ hidden, verdict, message }) => !hidden && (verdict !== "JE" || message !== ""),
  );
  return failure && { failure, isFirst: failure === failures[0] };
}

export const judgeMessageLabel = "Checker, to the instructor";

/** A failure in one line. Some checkers speak only to the instructor. */
export const gistOf = ({ message, judgeMessage = "" }: CaseResult): string =>
  readableMessage(firstLine(message || judgeMessage));

export interface Advice {
  label: string;
  text: string;
}

export const adviceLabel = "Instructor's hint";

/** The instructor's hints on the failing cases, each once, without the one already `shown`. */
export function remainingAdvice(cases: CaseResult[], shown: CaseResult | undefined): Advice[] {
  const advised = cases.filter(
    (result) => isStudentFailure(result) && result.advice && result.advice !== shown?.advice,
  );
  return [...groupBy(advised, ({ advice = "" }) => advice)].map(([text, results]) => ({
    label: `${adviceLabel} for ${listed(results.map(({ name }) => name))}`,
    text,
  }));
}
