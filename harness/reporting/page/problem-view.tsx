import type { VNode } from "preact";
import { showTime } from "../../common/units.ts";
import { counted } from "../../common/words.ts";
import { Panels } from "../components/panels.tsx";
import { Meter, Name } from "../components/parts.tsx";
import { formatMemory, formatPercent, formatScore } from "../model/labels.ts";
import type { ProblemDetail, ProblemOverview } from "../model/overview.ts";
import { definitionPanels } from "../model/panels.ts";
import { type FailedCase, fullScoreTenth } from "../model/problem-stats.ts";
import { caseNamed } from "../model/redact.ts";
import { CauseList } from "./causes-view.tsx";
import { loadProblem, overview, useLoaded } from "./data.ts";
import { MistakeList } from "./mistakes-view.tsx";
import { Card, Empty, Stat, Unloaded, VerdictBar } from "./page-parts.tsx";
import { linkTo } from "./route.ts";

const revealed = {
  samples: "the samples",
  "first-failure": "the samples and their first failure",
  all: "every case",
};

const tallestBarRem = 7.5;

const rangeOf = (tenth: number): string =>
  tenth === fullScoreTenth ? "100%" : `${tenth * 10} to ${tenth * 10 + 9}%`;

function Distribution({ counts }: { counts: number[] }): VNode {
  const most = Math.max(1, ...counts);
  return (
    <ol class="histogram">
      {counts.map((count, tenth) => (
        <li key={tenth} aria-label={`${rangeOf(tenth)}: ${count}`}>
          <b>{count || ""}</b>
          <span style={{ height: `${(tallestBarRem * count) / most}rem` }} />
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
  const definition = detail && caseNamed(detail, failed.name);
  return (
    <li>
      <details>
        <summary class="case-row failed-case">
          <span class="case-name">
            <code>
              <Name text={failed.name} />
            </code>{" "}
            <span class="gist">
              {failed.verdicts.map(({ verdict, count }) => `${count} ${verdict}`).join(", ")}
            </span>
          </span>
          <span class="usage over">
            {failed.failed} of {failed.ran}
            <Meter part={failed.failed} whole={failed.ran} />
          </span>
        </summary>
        {definition && <Panels panels={definitionPanels(definition)} />}
      </details>
    </li>
  );
}

function Heading({ problem }: { problem: ProblemOverview }): VNode {
  const { passed, handedIn, meanScore, timeLimitMs, memoryLimitKiB } = problem;
  const facts = [
    showTime(timeLimitMs),
    formatMemory(memoryLimitKiB),
    counted(problem.caseCount, "case"),
    `students see ${revealed[problem.reveal]}`,
  ];
  return (
    <div class="title">
      <div>
        <h1>
          <Name text={problem.title} />
        </h1>
        {timeLimitMs > 0 && <p class="muted">{facts.join(" · ")}</p>}
      </div>
      <dl class="stats">
        <Stat
          label="Passed"
          value={formatPercent(passed, handedIn)}
          detail={`${passed} / ${handedIn} handed in`}
        />
        <Stat
          label="Mean score"
          value={meanScore === undefined ? "-" : formatScore(meanScore)}
          detail={`/ ${formatScore(problem.points)}`}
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
              {problem.mostFailed.map((failedCase) => (
                <FailedCaseRow key={failedCase.name} failed={failedCase} detail={detail} />
              ))}
            </ul>
          </Card>
          <h2>Shared mistakes</h2>
          <CauseList problems={[problem]} />
          <MistakeList problems={[problem]} />
        </div>
        <Card title="Statement">
          {!detail && <Unloaded failed={failed} />}
          {detail?.statementHtml === "" && <Empty>This problem has no statement.</Empty>}
          {detail && (
            <div class="statement" dangerouslySetInnerHTML={{ __html: detail.statementHtml }} />
          )}
        </Card>
      </div>
    </>
  );
}
