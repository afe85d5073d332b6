import type { Counterexample, ProblemRecord } from "../../record/schema.ts";
import { describeAdjustment, formatOutOf, formatScore, verdictNames } from "../model/labels.ts";
import type { SubmissionView } from "../model/redact.ts";
import { isFailure } from "../model/standings.ts";
import { badge, meter, scoreText } from "./badge.ts";
import { caseDetail, casesCard, messageNote } from "./cases.ts";
import { type Content, html, type Markup } from "./markup.ts";
import { textBlock, textBlockUnlessEmpty } from "./text-block.ts";

function adjustmentList({ rawScore, adjustments = [] }: SubmissionView): Content {
  const lines = [
    ...(rawScore === undefined ? [] : [`Score before adjustments: ${formatScore(rawScore)}`]),
    ...adjustments.map(describeAdjustment),
  ];
  return (
    lines.length > 0 &&
    html`<ul class="callout adjustments">${lines.map((line) => html`<li>${line}</li>`)}</ul>`
  );
}

function groupList({ groups = [] }: SubmissionView): Content {
  const items = groups.map(
    ({ name, score, maxScore }) =>
      html`<li><span>${name}</span> <b>${formatOutOf(score, maxScore)}</b>${meter(score, maxScore)}</li>`,
  );
  return items.length > 0 && html`<ul class="groups" aria-label="Groups of cases">${items}</ul>`;
}

function outcomeCard(view: SubmissionView, message: string): Markup {
  const passed = view.cases.filter(({ verdict }) => verdict === "AC").length;
  const facts = [
    view.cases.length > 0 && `${passed} of ${view.cases.length} cases passed`,
    view.language,
    view.worker && `judged by ${view.worker}`,
  ];
  return html`<section class="card outcome ${view.verdict}"><div class="outcome-line">
<div><h3>${verdictNames[view.verdict]}${view.late && html` <span class="tag">late</span>`}</h3><p class="muted">${facts.filter(Boolean).join(" · ")}</p></div>
<p class="outcome-score">${scoreText(view)}</p></div>${messageNote(message)}${groupList(view)}${adjustmentList(view)}</section>`;
}

const counterexampleCard = ({
  verdict,
  message,
  input,
  expected,
  output,
  seed,
}: Counterexample): Markup =>
  html`<section class="card"><header><h3>A small input that fails</h3>${badge(verdict)}<span class="muted">seed ${seed}</span></header>
<div class="stack">${messageNote(message)}<div class="blocks">${textBlock("Input", input)}${textBlock("Expected", expected)}${textBlock("Output", output)}</div></div></section>`;

/** All but the source. Both pages draw a submission with this, so it shows whatever the view holds. */
export function submissionCards(
  view: SubmissionView,
  problem: ProblemRecord,
): { findings: Markup; cases: Content } {
  const failures = view.cases.filter(isFailure);
  const shown = failures.find((each) => !each.hidden && (each.verdict !== "JE" || each.message));
  const isFirst = shown !== undefined && shown === failures[0];
  const failure =
    shown &&
    html`<section class="card failure"><header><h3>${isFirst ? "First failing case" : "A failing case"}</h3>${badge(shown.verdict)}<code>${shown.name}</code></header>${caseDetail(shown)}</section>`;
  return {
    findings: html`${outcomeCard(view, isFirst ? "" : view.message)}${textBlockUnlessEmpty("Compiler messages", view.compilerOutput)}${failure}${view.counterexample && counterexampleCard(view.counterexample)}`,
    cases: casesCard(view, problem),
  };
}
