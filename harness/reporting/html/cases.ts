import { showTime } from "../../common/units.ts";
import type { ProblemRecord } from "../../record/schema.ts";
import { firstLine, formatMemory, formatPercent } from "../model/labels.ts";
import type { CaseView, SubmissionView } from "../model/redact.ts";
import { isFailure } from "../model/standings.ts";
import { badge, meter } from "./badge.ts";
import { diffTable } from "./diff.ts";
import { type Content, html, type Markup } from "./markup.ts";
import { textBlock, textBlockUnlessEmpty, transcriptBlock } from "./text-block.ts";

export const hintNote = (hint: string | undefined): Content =>
  hint && html`<p class="callout hint"><strong>Hint</strong> ${hint}</p>`;

export const messageNote = (message: string): Content =>
  message && html`<p class="message">${message}</p>`;

export function caseDetail(view: CaseView): Markup {
  const { diff } = view;
  return html`<div class="stack">${messageNote(view.message)}${hintNote(view.hint)}
<div class="blocks">${textBlock("Input", view.input)}${diff ? diffTable(diff) : textBlockUnlessEmpty("Expected", view.answer)}${textBlock("Output", view.output)}</div>
${transcriptBlock(view.transcript)}${textBlockUnlessEmpty("Standard error", view.stderr)}</div>`;
}

function usage(
  used: number,
  limit: number,
  format: (amount: number) => string,
  title: string,
): Markup {
  const isOver = limit > 0 && used > limit;
  return html`<span class="usage${isOver && " over"}" title="${title}"><span>${isOver && "▲ "}${format(used)}</span>${limit > 0 && meter(used, limit)}</span>`;
}

function caseRow(view: CaseView, timeLimitMs: number, memoryLimitKiB: number): Markup {
  const tags = [
    view.hidden && "hidden",
    view.credit !== undefined && `${formatPercent(view.credit, 1)} credit`,
    view.rerun && `run again after ${showTime(view.rerun.firstCpuMs)}`,
  ].map((tag) => tag && html` <span class="tag">${tag}</span>`);
  const measured = view.verdict !== "SKIPPED" && [
    usage(view.cpuMs, timeLimitMs, showTime, `CPU time; ${showTime(view.wallMs)} by the clock`),
    usage(view.memoryKiB, memoryLimitKiB, formatMemory, "Peak memory"),
  ];
  const line = html`${badge(view.verdict)}<span class="case-name"><code>${view.name}</code>${tags}${isFailure(view) && html` <span class="brief">${firstLine(view.message)}</span>`}</span>${measured}`;
  if (!(view.input || view.message || view.diff || view.output || view.stderr || view.transcript)) {
    return html`<li><div class="case-row">${line}</div></li>`;
  }
  return html`<li><details><summary class="case-row">${line}</summary>${caseDetail(view)}</details></li>`;
}

function describeLimits(
  { timeLimitMs, memoryLimitKiB }: ProblemRecord,
  allowanceKiB: number,
): string {
  if (timeLimitMs === 0) return "";
  const allowance = allowanceKiB > 0 ? ` + ${formatMemory(allowanceKiB)} for the runtime` : "";
  return `Limits: ${showTime(timeLimitMs)}, ${formatMemory(memoryLimitKiB)}${allowance}`;
}

export function casesCard(
  { cases, memoryAllowanceKiB = 0 }: SubmissionView,
  problem: ProblemRecord,
): Content {
  if (cases.length === 0) return undefined;
  const memoryLimitKiB = problem.memoryLimitKiB && problem.memoryLimitKiB + memoryAllowanceKiB;
  return html`<section class="card"><header><h3>Cases</h3><span class="muted">${describeLimits(problem, memoryAllowanceKiB)}</span></header>
<ul class="cases">${cases.map((each) => caseRow(each, problem.timeLimitMs, memoryLimitKiB))}</ul></section>`;
}
