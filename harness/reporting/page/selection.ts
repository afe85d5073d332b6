import { naturally } from "../../common/order.ts";
import { verdictOrder } from "../model/labels.ts";
import type { Cell, Row } from "../model/overview.ts";
import { percentOf } from "../model/standings.ts";
import { overview, problemIndex } from "./data.ts";
import type { Route } from "./route.ts";

export interface Filter {
  id: string;
  label: string;
  cell?(cell: Cell): boolean;
  /** Looks at the student's total, or at one cell if a problem is chosen. */
  score?(scored: Row | Cell): boolean;
}

export const isUnderHalf = ({ score, maxScore, pending }: Row | Cell): boolean =>
  !pending && maxScore > 0 && percentOf(score, maxScore) < 50;

export const filters: Filter[] = [
  { id: "", label: "All" },
  { id: "under-half", label: "Under 50%", score: isUnderHalf },
  { id: "failing", label: "Not passed", cell: ({ verdict }) => verdict !== "AC" },
  ...verdictOrder.map((id) => ({ id, label: id, cell: ({ verdict }: Cell) => verdict === id })),
  { id: "late", label: "Late", cell: ({ late }) => Boolean(late) },
  { id: "adjusted", label: "Adjusted", cell: ({ adjustments }) => Boolean(adjustments?.length) },
  { id: "rerun", label: "Run again", cell: ({ rerun }) => rerun },
];

export function matches(
  row: Row,
  { cell: testCell, score: testScore }: Filter,
  route: Route,
): boolean {
  const column = problemIndex(route.in);
  const test = testCell ?? testScore;
  if (!test) return true;
  if (testScore && column < 0) return testScore(row);
  return row.cells.some((cell, index) => cell && (column < 0 || index === column) && test(cell));
}

// Without accents, so that "jose" finds José.
const folded = (text: string): string =>
  text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();

export function searched({ search = "" }: Route): Row[] {
  const words = folded(search).split(/\s+/);
  return overview.rows.filter(({ id, name = "", otherIds = [] }) =>
    words.every((word) => folded([id, name, ...otherIds].join(" ")).includes(word)),
  );
}

export const sortKeyOf = (problem: string): string => `score:${problem}`;

function comparison(sort: string | undefined): (a: Row, b: Row) => number {
  if (sort === "total") return (a, b) => a.score - b.score;
  const column = overview.problems.findIndex(({ id }) => sortKeyOf(id) === sort);
  if (column < 0) return (a, b) => naturally(a.name ?? a.id, b.name ?? b.id);
  return (a, b) => (a.cells[column]?.score ?? -1) - (b.cells[column]?.score ?? -1);
}

export const filterOf = (route: Route): Filter =>
  filters.find(({ id }) => id === route.show) ?? { id: "", label: "" };

export function selectRows(route: Route): Row[] {
  const [filter, compare] = [filterOf(route), comparison(route.sort)];
  const direction = route.order === "descending" ? -1 : 1;
  return searched(route)
    .filter((row) => matches(row, filter, route))
    .sort((a, b) => direction * compare(a, b));
}
