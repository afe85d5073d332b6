import type { VNode } from "preact";
import type { Counterexample } from "../../record/schema.ts";
import {
  circumstancesOf,
  commentLabel,
  describeRequirement,
  formatMark,
} from "../model/circumstances.ts";
import { type FeaturedFailure, featuredFailure, remainingAdvice } from "../model/failures.ts";
import {
  adjustmentLines,
  describePassedCases,
  formatOutOf,
  formatTotal,
  isStillToCome,
  nameOfOutcome,
} from "../model/labels.ts";
import { compilerPanels, counterexamplePanels } from "../model/panels.ts";
import type { SubmissionView } from "../model/redact.ts";
import { joinNonEmpty } from "../model/strings.ts";
import { CaseDetail } from "./case-list.tsx";
import { Panels } from "./panels.tsx";
import { Badge, Callout, Message, Meter } from "./parts.tsx";

function GroupScores({ groups = [] }: Pick<SubmissionView, "groups">): VNode | null {
  if (groups.length === 0) return null;
  return (
    <ul class="groups" aria-label="Groups of cases">
      {groups.map(({ name, score, maxScore }) => (
        <li>
          <span>{name}</span> <b>{formatOutOf(score, maxScore)}</b>
          <Meter part={score} whole={maxScore} />
        </li>
      ))}
    </ul>
  );
}

function Marks({ marks = [] }: Pick<SubmissionView, "marks">): VNode | null {
  if (marks.length === 0) return null;
  return (
    <ul class="groups" aria-label="Marks given by hand">
      {marks.map((mark) => (
        <li>
          <span>
            {mark.name}{" "}
            <span class="tag">{mark.score === undefined ? "to be marked" : "by hand"}</span>
          </span>{" "}
          <b>{formatMark(mark)}</b>
          <Meter part={mark.score ?? 0} whole={mark.maxScore} />
        </li>
      ))}
    </ul>
  );
}

function Adjustments({ view }: { view: SubmissionView }): VNode | null {
  const lines = adjustmentLines(view);
  if (lines.length === 0) return null;
  return (
    <ul class="callout adjustments">
      {lines.map((line) => (
        <li>{line}</li>
      ))}
    </ul>
  );
}

function VerdictCard({ view, message }: { view: SubmissionView; message: string }): VNode {
  const circumstances = circumstancesOf(view).join(" ");
  const worker = view.worker && `judged by ${view.worker}`;
  const facts = joinNonEmpty([describePassedCases(view.cases), view.language, worker], " · ");
  return (
    <section class={`card outcome ${view.verdict}`}>
      <div class="outcome-line">
        <div>
          <h3>
            {nameOfOutcome(view)} {view.late && <span class="tag">late</span>}
          </h3>
          <p class="muted">{facts}</p>
        </div>
        {!isStillToCome(view) && <p class="outcome-score">{formatTotal(view)}</p>}
      </div>
      <Message text={message} />
      <Callout tone="cause">{describeRequirement(view)}</Callout>
      {view.notes?.map((note) => (
        <Callout tone="warning" label="Note">
          {note}
        </Callout>
      ))}
      <GroupScores groups={view.groups} />
      <Marks marks={view.marks} />
      <Callout tone="hint" label={commentLabel}>
        {view.comment}
      </Callout>
      {circumstances && <p class="muted">{circumstances}</p>}
      <Adjustments view={view} />
    </section>
  );
}

const FailureCard = ({ failure, isFirst }: FeaturedFailure): VNode => (
  <section class="card failure">
    <header>
      <h3>{isFirst ? "First failing case" : "A failing case"}</h3>
      <Badge verdict={failure.verdict} />
      <code>{failure.name}</code>
    </header>
    <CaseDetail view={failure} />
  </section>
);

const CounterexampleCard = ({ counterexample }: { counterexample: Counterexample }): VNode => (
  <section class="card">
    <header>
      <h3>A small input that fails</h3>
      <Badge verdict={counterexample.verdict} />
      <span class="muted">seed {counterexample.seed}</span>
    </header>
    <div class="stack">
      <Message text={counterexample.message} />
      <Panels panels={counterexamplePanels(counterexample)} />
    </div>
  </section>
);

/** A submission's verdict and what explains it. It shows whatever `view` holds. */
export function Findings({ view }: { view: SubmissionView }): VNode {
  const featured = featuredFailure(view.cases);
  // The submission's message repeats that of its first failure.
  const message = featured?.isFirst ? "" : view.message;
  return (
    <>
      <VerdictCard view={view} message={message} />
      <Panels panels={compilerPanels(view.compilerOutput)} />
      {featured && <FailureCard {...featured} />}
      {remainingAdvice(view.cases, featured?.failure).map(({ label, text }) => (
        <Callout tone="hint" label={label}>
          {text}
        </Callout>
      ))}
      {view.counterexample && <CounterexampleCard counterexample={view.counterexample} />}
    </>
  );
}
