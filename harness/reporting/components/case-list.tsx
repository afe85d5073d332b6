import type { VNode } from "preact";
import { showTime } from "../../common/units.ts";
import type { ProblemRecord } from "../../record/schema.ts";
import { adviceLabel } from "../model/failures.ts";
import { describeRerun, formatMemory, formatPercent } from "../model/labels.ts";
import { casePanels } from "../model/panels.ts";
import type { CaseView, SubmissionView } from "../model/redact.ts";
import { isFailure } from "../model/standings.ts";
import { firstLine } from "../model/strings.ts";
import { Panels } from "./panels.tsx";
import { Badge, Callout, Message, Meter } from "./parts.tsx";

/** Zero where there is no limit. */
interface Limits {
  timeMs: number;
  memoryKiB: number;
}

export const CaseDetail = ({ view }: { view: CaseView }): VNode => (
  <div class="stack">
    <Message text={view.message} />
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
  Boolean(view.message || view.advice || view.hint) || casePanels(view).length > 0;

interface UsageProps {
  used: number;
  limit: number;
  format(amount: number): string;
  title: string;
}

function Usage({ used, limit, format, title }: UsageProps): VNode {
  const isOver = limit > 0 && used > limit;
  return (
    <span class={isOver ? "usage over" : "usage"} title={title}>
      {isOver ? `▲ ${format(used)}` : format(used)}
      {limit > 0 && <Meter part={used} whole={limit} />}
    </span>
  );
}

const tagsOf = (view: CaseView): string[] =>
  [
    view.hidden ? "hidden" : "",
    view.credit === undefined ? "" : `${formatPercent(view.credit, 1)} credit`,
    view.onlyPrompts ? "only its prompts differ" : "",
    describeRerun(view),
  ].filter(Boolean);

function CaseRow({ view, limits }: { view: CaseView; limits: Limits }): VNode {
  const hasRun = view.verdict !== "SKIPPED";
  const cells = (
    <>
      <Badge verdict={view.verdict} />
      <span class="case-name">
        <code>{view.name}</code>
        {tagsOf(view).map((tag) => (
          <span class="tag">{tag}</span>
        ))}
        {isFailure(view) && view.message && <span class="gist">{firstLine(view.message)}</span>}
      </span>
      {hasRun && (
        <Usage
          used={view.cpuMs}
          limit={limits.timeMs}
          format={showTime}
          title={`CPU time; ${showTime(view.wallMs)} by the clock`}
        />
      )}
      {hasRun && (
        <Usage
          used={view.memoryKiB}
          limit={limits.memoryKiB}
          format={formatMemory}
          title="Peak memory"
        />
      )}
    </>
  );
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
      <ul class="cases">
        {cases.map((view) => (
          <CaseRow view={view} limits={limits} />
        ))}
      </ul>
    </section>
  );
}
