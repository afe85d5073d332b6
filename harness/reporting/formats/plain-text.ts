// Cases and submissions as plain text, for JUnit, Gradescope and GitHub.

import type { Counterexample, DiffSide, Excerpt } from "../../record/schema.ts";
import {
  circumstancesOf,
  commentLabel,
  describeRequirement,
  formatMark,
} from "../model/circumstances.ts";
import { readableMessage, withColourCodesNamed } from "../model/colour-codes.ts";
import {
  adviceLabel,
  causeLabel,
  causeToShow,
  featuredFailure,
  remainingAdvice,
} from "../model/failures.ts";
import { showInvisible } from "../model/invisible.ts";
import { adjustmentLines, formatOutOf, nameOfOutcome, verdictNames } from "../model/labels.ts";
import {
  casePanels,
  compilerPanels,
  counterexamplePanels,
  type Panel,
  subjectNames,
} from "../model/panels.ts";
import type { CaseView, SubmissionView } from "../model/redact.ts";
import { joinNonEmpty } from "../model/strings.ts";

const paragraphs = (parts: (string | false | undefined)[]): string =>
  showInvisible(readableMessage(joinNonEmpty(parts, "\n\n")));

const labelled = (label: string, { text, cut }: Excerpt): string =>
  `${label}${cut ? " (cut)" : ""}:\n${text.replace(/\r?\n$/, "")}`;

function describeDiffSide(label: string, side: DiffSide): string {
  const start = side.firstLine > 1 ? `, from line ${side.firstLine}` : "";
  return labelled(label + start, {
    text: withColourCodesNamed(side.lines.join("\n")) || "(nothing)",
    cut: Boolean(side.cut || side.skippedColumns),
  });
}

function describePanel(panel: Panel): string {
  if (panel.type !== "diff") {
    const { label, excerpt, placeholder } = panel;
    return labelled(label, excerpt.text ? excerpt : { text: placeholder });
  }
  const { expectedLabel, actualLabel } = subjectNames(panel.subject);
  return paragraphs([
    describeDiffSide(expectedLabel, panel.diff.expected),
    describeDiffSide(actualLabel, panel.diff.actual),
  ]);
}

export function describeCase(view: CaseView): string {
  const cause = causeToShow(view);
  return paragraphs([
    joinNonEmpty([verdictNames[view.verdict], view.message], ": "),
    view.verdict === "JE" ? "That is not your fault." : view.hidden && "This case is hidden.",
    cause && `${causeLabel}: ${cause}`,
    view.advice && `${adviceLabel}: ${view.advice}`,
    view.hint && `Hint: ${view.hint}`,
    ...casePanels(view).map(describePanel),
  ]);
}

function describeCounterexample(counterexample: Counterexample): string {
  const { verdict, message } = counterexample;
  return paragraphs([
    `A small input that fails (${verdictNames[verdict]}). ${message}`,
    ...counterexamplePanels(counterexample).map(describePanel),
  ]);
}

/** All about a submission but its cases. */
export function describeSubmission(view: SubmissionView): string {
  const groupLines = view.groups?.map(
    ({ name, score, maxScore }) => `${name}: ${formatOutOf(score, maxScore)}`,
  );
  return paragraphs([
    view.message || nameOfOutcome(view),
    describeRequirement(view),
    groupLines?.join("\n"),
    view.marks?.map((mark) => `${mark.name}: ${formatMark(mark)}`).join("\n"),
    view.comment && `${commentLabel}: ${view.comment}`,
    joinNonEmpty([view.late && "Handed in late.", ...circumstancesOf(view)], " "),
    adjustmentLines(view).join("\n"),
    ...compilerPanels(view.compilerOutput).map(describePanel),
    view.counterexample && describeCounterexample(view.counterexample),
  ]);
}

/** A submission with one failing case in full, for where there is no room for every case. */
export function describeFailedSubmission(view: SubmissionView): string {
  const { failure, isFirst } = featuredFailure(view.cases) ?? {};
  const message = failure && isFirst ? `First failing case: ${failure.name}` : view.message;
  // The hints come before the case, whose long texts may be cut off.
  return paragraphs([
    describeSubmission({ ...view, message }),
    ...remainingAdvice(view.cases, failure).map(({ label, text }) => `${label}: ${text}`),
    failure && (isFirst ? "" : `On ${failure.name}: `) + describeCase(failure),
  ]);
}
