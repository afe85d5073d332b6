import type { RefObject, VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { counted } from "../../common/words.ts";
import { Meter, Name } from "../components/parts.tsx";
import { formatScore, isStillToCome, verdictNames } from "../model/labels.ts";
import type { Cell, Row } from "../model/overview.ts";
import { openScoreSign, waitNames } from "../model/waits.ts";
import { overview } from "./data.ts";
import { Empty, Id, NoteTag, StudentLink } from "./page-parts.tsx";
import { linkTo, type Route } from "./route.ts";
import { selectRows, sortKeyOf } from "./selection.ts";

export interface Routed {
  route: Route;
  refine(change: Route): void;
}

const rowsShownAtFirst = 100;

function Heading({ label, sort, route, refine }: Routed & { label: string; sort: string }): VNode {
  const direction = route.order === "descending" ? "descending" : "ascending";
  const order = (route.sort ?? "") === sort ? direction : undefined;
  return (
    <th scope="col" aria-sort={order}>
      <button
        type="button"
        onClick={() => refine({ sort, order: order === "ascending" ? "descending" : "" })}
      >
        <Name text={label} />
      </button>
    </th>
  );
}

const pointsOf = ({ score, waits }: Cell): string =>
  waits.includes("judge") ? "?" : formatScore(score) + openScoreSign(waits);

function CellLink({ cell, href }: { cell: Cell; href: string }): VNode {
  if (isStillToCome(cell))
    return (
      <a class="cell MISSING" href={href}>
        not due
      </a>
    );
  const title = [verdictNames[cell.verdict], ...cell.waits.map((wait) => waitNames[wait])];
  return (
    <a class={`cell ${cell.verdict}`} href={href} title={title.join("; ")}>
      <span class="verdict">{cell.verdict}</span> {cell.late && <span class="tag">late</span>}{" "}
      {cell.notYetDue && <span class="tag">not due</span>} <NoteTag notes={cell.notes} />{" "}
      <span class="points">
        {cell.rawScore !== undefined && cell.rawScore !== cell.score && (
          <s title="Before adjustments">{formatScore(cell.rawScore)}</s>
        )}{" "}
        {pointsOf(cell)}
      </span>
    </a>
  );
}

const StudentRow = ({ row }: { row: Row }): VNode => (
  <tr>
    <th scope="row">
      <div class="who">
        <StudentLink student={row.id} /> <NoteTag notes={row.notes} />
        {row.name && row.name !== row.id && (
          <small>
            <Id text={row.id} />
          </small>
        )}
        {row.group && (
          <small>
            <Id text={row.group} />
          </small>
        )}
      </div>
    </th>
    {overview.problems.map(({ id }, index) => {
      const cell = row.cells[index];
      return (
        <td key={id}>
          {cell && <CellLink cell={cell} href={linkTo({ student: row.id, problem: id })} />}
        </td>
      );
    })}
    <td class="total">
      <b>{formatScore(row.score)}</b>
      <span class="muted">
        {openScoreSign(row.waits)} / {formatScore(row.maxScore)}
      </span>
      <Meter part={row.score} whole={row.maxScore} />
    </td>
  </tr>
);

/** Whether the frame has columns that must be scrolled to. */
function useOverflow(): [RefObject<HTMLDivElement | null>, boolean] {
  const frame = useRef<HTMLDivElement>(null);
  const [overflows, setOverflows] = useState(false);
  useLayoutEffect(() => {
    const measure = (): void =>
      setOverflows((frame.current?.scrollWidth ?? 0) > (frame.current?.clientWidth ?? 0));
    measure();
    addEventListener("resize", measure);
    return () => removeEventListener("resize", measure);
  });
  return [frame, overflows];
}

export function Grid(routed: Routed): VNode {
  const [frame, overflows] = useOverflow();
  const selected = selectRows(routed.route);
  const rows = routed.route.rows === "all" ? selected : selected.slice(0, rowsShownAtFirst);
  return (
    <>
      {overflows && (
        <p class="scroll-cue">
          ← Scroll sideways for {counted(overview.problems.length, "problem")} →
        </p>
      )}
      <div class={overflows ? "grid-frame scrolls" : "grid-frame"} ref={frame}>
        <table class="grid" aria-label="Verdicts and scores">
          <thead>
            <tr>
              <Heading label="Student" sort="" {...routed} />
              {overview.problems.map(({ id, title }) => (
                <Heading key={id} label={title} sort={sortKeyOf(id)} {...routed} />
              ))}
              <Heading label="Total" sort="total" {...routed} />
            </tr>
          </thead>
          <tbody>
            {rows.map((row) => (
              <StudentRow key={row.id} row={row} />
            ))}
          </tbody>
        </table>
      </div>
      {rows.length === 0 && (
        <Empty>{overview.rows.length ? "No student matches." : "No student was graded."}</Empty>
      )}
      <footer>
        <span role="status" class="muted">
          {rows.length} of {overview.rows.length} students shown
        </span>
        {rows.length < selected.length && (
          <button type="button" class="more" onClick={() => routed.refine({ rows: "all" })}>
            Show all {selected.length} students
          </button>
        )}
      </footer>
    </>
  );
}
