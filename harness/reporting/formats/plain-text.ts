import type { Counterexample, DiffSide, Excerpt } from "../../record/schema.ts";
import { showInvisible } from "../model/invisible.ts";
import { describeAdjustment, formatOutOf, formatScore, verdictNames } from "../model/labels.ts";
import type { CaseView, SubmissionView } from "../model/redact.ts";

const paragraphs = (parts: (string | false | undefined)[]): string =>
  showInvisible(parts.filter(Boolean).join("\n\n"));

const block = (label: string, excerpt: Excerpt | undefined): string | undefined =>
  excerpt?.text && `${label}${excerpt.cut ? " (cut)" : ""}:\n${excerpt.text.replace(/\r?\n$/, "")}`;

const sideBlock = (label: string, side: DiffSide): string | undefined =>
  block(side.firstLine > 1 ? `${label}, from line ${side.firstLine}` : label, {
    text: side.lines.join("\n") || "(nothing)",
    cut: Boolean(side.cut || side.skippedColumns),
  });

export const describeCase = (view: CaseView): string =>
  paragraphs([
    view.message ? `${verdictNames[view.verdict]}: ${view.message}` : verdictNames[view.verdict],
    view.verdict === "JE" ? "That is not your fault." : view.hidden && "This case is hidden.",
    view.hint && `Hint: ${view.hint}`,
    block("Input", view.input),
    view.diff ? sideBlock("Expected", view.diff.expected) : block("Expected", view.answer),
    view.diff ? sideBlock("Output", view.diff.actual) : block("Output", view.output),
    block("Transcript", view.transcript),
    block("Standard error", view.stderr),
  ]);

const describeCounterexample = ({
  verdict,
  message,
  input,
  expected,
  output,
}: Counterexample): string =>
  paragraphs([
    `A small input that fails (${verdictNames[verdict]}). ${message}`,
    block("Input", input),
    block("Expected", expected),
    block("Output", output),
  ]);

/** All about a submission but its cases. */
export const describeSubmission = (view: SubmissionView): string =>
  paragraphs([
    view.message || verdictNames[view.verdict],
    view.groups
      ?.map(({ name, score, maxScore }) => `${name}: ${formatOutOf(score, maxScore)}`)
      .join("\n"),
    view.late && "Handed in late.",
    view.rawScore !== undefined && `Score before adjustments: ${formatScore(view.rawScore)}`,
    view.adjustments?.map(describeAdjustment).join("\n"),
    block("Compiler messages", view.compilerOutput),
    view.counterexample && describeCounterexample(view.counterexample),
  ]);
