import type { VNode } from "preact";
import { showTime } from "../../common/units.ts";
import type { ProblemRecord } from "../../record/schema.ts";
import {
  adviceLabel,
  causeLabel,
  causeToShow,
  gistOf,
  isMeasured,
  judgeMessageLabel,
} from "../model/failures.ts";
import { describeRerun, formatMemory, formatPercent } from "../model/labels.ts";
import { casePanels } from "../model/panels.ts";
import type { CaseView, SubmissionView } from "../model/redact.ts";
import { isFailure } from "../model/standings.ts";
import { Panels } from "./panels.tsx";
import { Badge, barStyle, Callout, Message } from "./parts.tsx";

/** Zero where there is no limit. */
interface Limits {
  timeMs: number;
  memoryKiB: number;
}

export const CaseDetail = ({ view }: { view: CaseView }): VNode => (
  <div class={view.definition?.kind === "unit-test" ? "stack unit-test" : "stack"}>
    <Message text={view.message} />
    <Callout tone="cause" label={causeLabel}>
      {causeToShow(view)}
    </Callout>
    <Callout tone="warning" label={judgeMessageLabel}>
      {view.judgeMessage}
    </Callout>
    <Callout tone="hint" label={adviceLabel}>
      {view.advice}
    </Callout>
    <Callout tone="hint" label="Hint">
      {view.hint}
    </Callout>
    <Panels panels={casePanels(view)} />
  </div>
);

const hasDetail = (view: CaseView): boolean =>
  Boolean(gistOf(view) || view.advice || view.hint) || casePanels(view).length > 0;

/**
 * One element with its bar drawn by the style sheet, and no component: a large class has hundreds
 * of thousands of these, and they decide how long its feedback pages take to write.
 */
function usage(text: string, used: number, limit: number, title: string): VNode {
  const isOver = limit > 0 && used > limit;
  return (
    <span class={isOver ? "usage over" : "usage"} title={title} style={barStyle(used, limit)}>
      {isOver ? `▲ ${text}` : text}
    </span>
  );
}

const measurementsOf = ({ cpuMs, wallMs, memoryKiB }: CaseView, limits: Limits): VNode[] => [
  usage(showTime(cpuMs), cpuMs, limits.timeMs, `CPU time; ${showTime(wallMs)} by the clock`),
  usage(formatMemory(memoryKiB), memoryKiB, limits.memoryKiB, "Peak memory"),
];

const tagsOf = (view: CaseView): string[] =>
  [
    view.hidden ? "hidden" : "",
    view.credit === undefined ? "" : `${formatPercent(view.credit, 1)} credit`,
    view.onlyPrompts ? "only its prompts differ" : "",
    describeRerun(view),
  ].filter(Boolean);

function caseRow(view: CaseView, limits: Limits): VNode {
  const gist = isFailure(view) && gistOf(view);
  const cells = [
    <Badge verdict={view.verdict} />,
    <span class="case-name">
      <code>{view.name}</code>
      {tagsOf(view).map((tag) => (
        <span class="tag">{tag}</span>
      ))}
      {gist && <span class="gist">{gist}</span>}
    </span>,
    isMeasured(view) && measurementsOf(view, limits),
  ];
  if (!hasDetail(view)) return <li class="case-row">{cells}</li>;
  return (
    <li>
      <details>
        <summary class="case-row">{cells}</summary>
        <CaseDetail view={view} />
      </details>
    </li>
  );
}

function describeLimits(problem: ProblemRecord, allowanceKiB: number): string {
  const { timeLimitMs, memoryLimitKiB } = problem;
  if (timeLimitMs === 0) return "";
  const allowance = allowanceKiB > 0 ? ` + ${formatMemory(allowanceKiB)} for the runtime` : "";
  return `Limits: ${showTime(timeLimitMs)}, ${formatMemory(memoryLimitKiB)}${allowance}`;
}

export function CaseList(props: { view: SubmissionView; problem: ProblemRecord }): VNode | null {
  const { problem } = props;
  const { cases, memoryAllowanceKiB = 0 } = props.view;
  if (cases.length === 0) return null;
  const limits = {
    timeMs: problem.timeLimitMs,
    memoryKiB: problem.memoryLimitKiB > 0 ? problem.memoryLimitKiB + memoryAllowanceKiB : 0,
  };
  return (
    <section class="card">
      <header>
        <h3>Cases</h3>
        <span class="muted">{describeLimits(problem, memoryAllowanceKiB)}</span>
      </header>
      <ul class="cases">{cases.map((view) => caseRow(view, limits))}</ul>
    </section>
  );
}
