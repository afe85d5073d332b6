import type { VNode } from "preact";
import { counted } from "../../common/words.ts";
import { CaseList } from "../components/case-list.tsx";
import { Findings } from "../components/findings.tsx";
import { Badge, Callout, Name } from "../components/parts.tsx";
import { SourceFiles } from "../components/source-files.tsx";
import { describeGroup } from "../model/circumstances.ts";
import { formatTotal } from "../model/labels.ts";
import type { Row } from "../model/overview.ts";
import { unredacted } from "../model/redact.ts";
import { loadProblem, loadResult, overview, useLoaded } from "./data.ts";
import { highlighterFor } from "./highlight.tsx";
import { StudentLinks } from "./mistakes-view.tsx";
import { Card, Empty, NoteTag, Unloaded } from "./page-parts.tsx";
import { linkTo, type Route } from "./route.ts";
import { selectRows } from "./selection.ts";

interface Place {
  row: Row;
  column: number;
}

function Submission({ row, column }: Place): VNode {
  const { value, failed } = useLoaded(() =>
    Promise.all([loadResult(row, column), loadProblem(column)]),
  );
  if (!value) return <Unloaded failed={failed} />;
  const [result, problem] = value;
  if (!result) return <Empty>This problem was not graded for this student.</Empty>;
  const view = unredacted(result, problem);
  const mistake = overview.problems[column]?.mistakes.find(({ students }) =>
    students.includes(row.id),
  );
  const others = mistake?.students.filter((student) => student !== row.id);
  return (
    <>
      <Findings view={view} />
      {others && (
        <Card title="The same mistake" aside={counted(others.length, "other student")}>
          <StudentLinks students={others} problem={problem.id} />
        </Card>
      )}
      <div class="columns">
        <CaseList view={view} problem={problem} />
        <SourceFiles
          sources={result.sources}
          cases={result.cases}
          highlight={highlighterFor(result.language)}
        />
      </div>
    </>
  );
}

/** Steps through the students as the grid last listed them. */
function Pager({
  row,
  problem,
  grid,
}: {
  row: Row;
  problem: string | undefined;
  grid: Route;
}): VNode {
  const selected = selectRows(grid);
  const rows = selected.includes(row) ? selected : selectRows({});
  const index = rows.indexOf(row);
  const linkToNeighbour = (to: Row | undefined, rel: string, label: string): VNode | undefined =>
    to && (
      <a class="button" rel={rel} href={linkTo({ student: to.id, problem })}>
        {label}
      </a>
    );
  return (
    <nav class="pager" aria-label="Other students">
      <span class="muted">
        {index + 1} of {rows.length}
      </span>
      {linkToNeighbour(rows[index - 1], "prev", "← Previous")}
      {linkToNeighbour(rows[index + 1], "next", "Next →")}
    </nav>
  );
}

export function SubmissionView({ row, column, grid }: Place & { grid: Route }): VNode {
  return (
    <>
      <div class="title">
        <div>
          <h1>
            <Name text={row.name ?? row.id} />
          </h1>
          <p class="muted">
            {row.name && <Name text={`${row.id} · `} />}Total {formatTotal(row)}
            {row.group && ` · ${describeGroup(row, overview.rows)}`}
          </p>
        </div>
        <Pager row={row} problem={overview.problems[column]?.id} grid={grid} />
      </div>
      {row.notes?.map((note) => (
        <Callout tone="warning" label="Note">
          {note}
        </Callout>
      ))}
      <nav class="tabs" aria-label="Problems">
        {overview.problems.map(({ id, title }, index) => (
          <a
            key={id}
            href={linkTo({ student: row.id, problem: id })}
            aria-current={index === column && "page"}
          >
            <Name text={title} /> {row.cells[index] && <Badge verdict={row.cells[index].verdict} />}
            <NoteTag notes={row.cells[index]?.notes} />
          </a>
        ))}
      </nav>
      <h2 class="unseen">Submission</h2>
      <Submission
        key={linkTo({ student: row.id, problem: String(column) })}
        row={row}
        column={column}
      />
    </>
  );
}
