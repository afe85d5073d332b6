import type { VNode } from "preact";
import { showTime } from "../../common/units.ts";
import { counted } from "../../common/words.ts";
import { html, Markup } from "../html/markup.ts";
import { textBlock } from "../html/text-block.ts";
import { formatMemory, formatPercent, formatScore } from "../model/labels.ts";
import type { ProblemDetail, ProblemOverview } from "../model/overview.ts";
import type { FailedCase } from "../model/problem-stats.ts";
import { caseNamed } from "../model/redact.ts";
import { loadProblem, overview, useLoaded } from "./data.ts";
import { MistakeList } from "./mistakes-view.tsx";
import { Card, Drawn, Empty, Meter, Name, Stat, Unloaded, VerdictBar } from "./parts.tsx";
import { linkTo } from "./route.ts";

const revealed = {
  samples: "the samples",
  "first-failure": "the samples and their first failure",
  all: "every case",
};

function Distribution({ counts }: { counts: number[] }): VNode {
  const most = Math.max(1, ...counts);
  return (
    <ol class="histogram">
      {counts.map((count, tenth) => (
        <li
          key={tenth}
          aria-label={`${tenth < 10 ? `${tenth * 10} to ${tenth * 10 + 9}` : 100}%: ${count}`}
        >
          <b>{count || ""}</b>
          <span style={{ height: `${(7.5 * count) / most}rem` }} />
          <small>{tenth * 10}</small>
        </li>
      ))}
    </ol>
  );
}

function FailedCaseRow({
  failed,
  detail,
}: {
  failed: FailedCase;
  detail: ProblemDetail | undefined;
}): VNode {
  const data = detail && caseNamed(detail, failed.name);
  return (
    <li>
      <details>
        <summary class="case-row failed-case">
          <span class="case-name">
            <code>
              <Name text={failed.name} />
            </code>{" "}
            <span class="brief">
              {failed.verdicts.map(({ verdict, count }) => `${count} ${verdict}`).join(", ")}
            </span>
          </span>
          <span class="usage over">
            {failed.failed} of {failed.ran}
            <Meter part={failed.failed} whole={failed.ran} />
          </span>
        </summary>
        <Drawn
          content={html`<div class="blocks">${textBlock("Input", data?.input)}${textBlock("Expected", data?.answer)}</div>`}
        />
      </details>
    </li>
  );
}

function Heading({ problem }: { problem: ProblemOverview }): VNode {
  const { passed, handedIn, meanScore, timeLimitMs, memoryLimitKiB } = problem;
  const limits = `${showTime(timeLimitMs)} · ${formatMemory(memoryLimitKiB)} · ${counted(problem.caseCount, "case")}`;
  return (
    <div class="title">
      <div>
        <h1>
          <Name text={problem.title} />
        </h1>
        {timeLimitMs > 0 && (
          <p class="muted">{`${limits} · students see ${revealed[problem.reveal]}`}</p>
        )}
      </div>
      <dl class="stats">
        <Stat
          label="Passed"
          value={formatPercent(passed, handedIn)}
          note={`${passed} / ${handedIn} handed in`}
        />
        <Stat
          label="Mean score"
          value={meanScore === undefined ? "-" : formatScore(meanScore)}
          note={`/ ${formatScore(problem.points)}`}
        />
      </dl>
    </div>
  );
}

export function ProblemView({ problem }: { problem: ProblemOverview }): VNode {
  const { value: detail, failed } = useLoaded(() =>
    loadProblem(overview.problems.indexOf(problem)),
  );
  return (
    <>
      <Heading problem={problem} />
      <nav class="tabs" aria-label="Problems">
        {overview.problems.map(({ id, title }) => (
          <a key={id} href={linkTo({ problem: id })} aria-current={id === problem.id && "page"}>
            <Name text={title} />
          </a>
        ))}
      </nav>
      <div class="columns">
        <div class="stack">
          <Card
            title="Verdicts"
            aside={<a href={linkTo({ show: "failing", in: problem.id })}>Who has not passed</a>}
          >
            <VerdictBar counts={problem.verdicts} />
          </Card>
          <Card title="Score distribution" aside="students by % of the points">
            <Distribution counts={problem.distribution} />
          </Card>
          <Card title="Most-failed cases">
            {problem.mostFailed.length === 0 && <Empty>No case was failed.</Empty>}
            <ul class="cases">
              {problem.mostFailed.map((each) => (
                <FailedCaseRow key={each.name} failed={each} detail={detail} />
              ))}
            </ul>
          </Card>
          <h2>Shared mistakes</h2>
          <MistakeList problems={[problem]} />
        </div>
        <Card title="Statement">
          {!detail && <Unloaded failed={failed} />}
          {detail?.statementHtml === "" && <Empty>This problem has no statement.</Empty>}
          {detail && (
            <Drawn
              content={html`<div class="statement">${new Markup(detail.statementHtml)}</div>`}
            />
          )}
        </Card>
      </div>
    </>
  );
}
