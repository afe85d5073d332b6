import type { VNode } from "preact";
import { sum } from "../../common/lists.ts";
import type { Verdict } from "../../record/schema.ts";
import { Name } from "../components/parts.tsx";
import { showOnOneLine } from "../model/invisible.ts";
import { formatPercent, verdictNames } from "../model/labels.ts";
import type { ProblemOverview } from "../model/overview.ts";
import { isDue, passRateOf } from "../model/standings.ts";
import { overview } from "./data.ts";
import { alertCount, alerts } from "./grading-view.tsx";
import { Grid, type Routed } from "./grid.tsx";
import { Stat, VerdictBar } from "./page-parts.tsx";
import { linkTo } from "./route.ts";
import { filterOf, filters, isUnderHalf, matches, rowsFoundBySearch } from "./selection.ts";

function ClassStats(): VNode {
  const { rows } = overview;
  const dueCells = rows.flatMap(({ cells }) => cells).filter((cell) => cell && isDue(cell));
  const { passed, handedIn } = passRateOf(dueCells);
  const finalRows = rows.filter(({ pending }) => !pending);
  const mean = formatPercent(
    sum(finalRows.map(({ score }) => score)),
    sum(finalRows.map(({ maxScore }) => maxScore)),
  );
  return (
    <dl class="stats">
      <Stat label="Students" value={rows.length} />
      <Stat
        label="Passed"
        value={formatPercent(passed, handedIn)}
        detail={`${passed} / ${handedIn}`}
      />
      <Stat label="Mean score" value={mean} />
      <Stat label="Under 50%" value={rows.filter(isUnderHalf).length} />
    </dl>
  );
}

const ProblemCard = ({ problem }: { problem: ProblemOverview }): VNode => (
  <a class="card problem-card" href={linkTo({ problem: problem.id })}>
    <h2>
      <Name text={problem.title} />
    </h2>
    <p>
      <b>{formatPercent(problem.passed, problem.handedIn)}</b>{" "}
      <span class="muted">
        {problem.passed} / {problem.handedIn} passed
      </span>
    </p>
    <VerdictBar counts={problem.verdicts} />
  </a>
);

function Toolbar({ route, refine }: Routed): VNode {
  const rows = rowsFoundBySearch(route);
  const chosen = filterOf(route).id;
  const chips = filters
    .map((filter) => ({
      ...filter,
      count: rows.filter((row) => matches(row, filter, route)).length,
    }))
    .filter(({ id, count }) => count > 0 || id === chosen || id === "");
  return (
    <div class="toolbar">
      <input
        type="search"
        aria-label="Search students"
        aria-keyshortcuts="/"
        placeholder="Search students"
        value={route.search ?? ""}
        onInput={(event) => refine({ search: event.currentTarget.value })}
      />
      <fieldset aria-label="Show the students with">
        {chips.map(({ id, label, count }) => (
          <button
            key={id}
            type="button"
            aria-pressed={id === chosen}
            title={verdictNames[id as Verdict]}
            onClick={() => refine({ show: id })}
          >
            {label} <small>{count}</small>
          </button>
        ))}
      </fieldset>
      <select
        aria-label="The problem that the filter looks at"
        value={route.in ?? ""}
        onChange={(event) => refine({ in: event.currentTarget.value })}
      >
        <option value="">in any problem</option>
        {overview.problems.map(({ id, title }) => (
          <option key={id} value={id}>
            in {showOnOneLine(title)}
          </option>
        ))}
      </select>
    </div>
  );
}

export const ClassView = (routed: Routed): VNode => (
  <>
    <div class="title">
      <h1>
        <Name text={overview.title} />
      </h1>
      <ClassStats />
    </div>
    {alerts.length > 0 && (
      <p class="callout warning">
        {alerts.length > 1 && `${alertCount} things to check: `}
        {alerts.map(({ text }) => text).join(" · ")}.{" "}
        <a href={linkTo({ view: "run" })}>See the details</a>
      </p>
    )}
    <div class="problem-cards">
      {overview.problems.map((problem) => (
        <ProblemCard key={problem.id} problem={problem} />
      ))}
    </div>
    <section class="card flush">
      <Toolbar {...routed} />
      <Grid {...routed} />
    </section>
  </>
);
