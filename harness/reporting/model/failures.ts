import { groupBy } from "../../common/lists.ts";
import { listed } from "../../common/words.ts";
import { causeText, causeWithoutValues } from "../../record/cause-kinds.ts";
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
export const gistOf = (result: CaseResult): string =>
  readableMessage(firstLine(result.message || result.judgeMessage || causeText(result) || ""));

export interface Advice {
  label: string;
  text: string;
}

export const adviceLabel = "Instructor's hint";

export const causeLabel = "Cause";

/** Undefined if there is none, or the message or the hint already says it. */
export function causeToShow(result: CaseResult): string | undefined {
  const text = causeText(result);
  return text && !result.message.includes(text) ? text : undefined;
}

export const isCheck = ({ definition }: CaseView): boolean => definition?.kind === "check";

/** Whether its time and memory are the program's, and so are worth showing. */
export const isMeasured = (view: CaseView): boolean =>
  !["SKIPPED", "CE"].includes(view.verdict) &&
  !isCheck(view) &&
  !(view.verdict === "JE" && view.wallMs === 0);

/** More would bury the first failure. The list of cases has them all. */
const mostFurtherCauses = 3;

/** The groups of failures with the same `keyOf`, without that of the case already `shown`. */
function furtherGroups(
  failures: CaseView[],
  shown: CaseView | undefined,
  keyOf: (failure: CaseView) => string | undefined,
): { first: CaseView; names: string }[] {
  return [...groupBy(failures, keyOf)].flatMap(([key, group]) => {
    const [first] = group;
    if (!key || !first || (shown && key === keyOf(shown))) return [];
    return { first, names: listed(group.map(({ name }) => name)) };
  });
}

/** What the other failures add to the one `shown`: failed checks, causes and hints, each once. */
export function remainingAdvice(cases: CaseView[], shown: CaseView | undefined): Advice[] {
  const failures = cases.filter(isStudentFailure);
  const checks = failures
    .filter((failure) => isCheck(failure) && failure.name !== shown?.name)
    .map(({ name, message }) => ({ label: name, text: message }));
  const others = failures.filter((failure) => !isCheck(failure));
  const causes = furtherGroups(others, shown, causeWithoutValues)
    .slice(0, mostFurtherCauses)
    .map(({ first: { cause, places }, names }) => ({
      label: `${causeLabel} for ${names}`,
      text: causeText({ cause, places }) ?? "",
    }));
  const hints = furtherGroups(failures, shown, ({ advice }) => advice).map(({ first, names }) => ({
    label: `${adviceLabel} for ${names}`,
    text: first.advice ?? "",
  }));
  return [...checks, ...causes, ...hints];
}
