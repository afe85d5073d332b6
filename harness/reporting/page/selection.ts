import { naturally } from "../../common/order.ts";
import { isStillToCome, verdictOrder } from "../model/labels.ts";
import type { Cell, Row } from "../model/overview.ts";
import { hasNotes, isDue, percentOf } from "../model/standings.ts";
import { overview, problemIndex } from "./data.ts";
import type { Route } from "./route.ts";

export interface Filter {
  id: string;
  label: string;
  /** A row matches if one of its cells does: that of the chosen problem, or else any. */
  matchesCell(cell: Cell): boolean;
  /** Asked in place of the cells while no problem is chosen. */
  matchesRow?(row: Row): boolean;
}

export const isUnderHalf = ({ score, maxScore, pending }: Row | Cell): boolean =>
  !pending && maxScore > 0 && percentOf(score, maxScore) < 50;

const everyone: Filter = { id: "", label: "All", matchesCell: () => true };

const verdictFilters = verdictOrder.map(
  (id): Filter => ({
    id,
    label: id,
    matchesCell: (cell) => cell.verdict === id && !isStillToCome(cell),
  }),
);

const hasNotesAnywhere = (row: Row): boolean =>
  hasNotes(row) || row.cells.some((cell) => cell && hasNotes(cell));

export const filters: Filter[] = [
  everyone,
  { id: "notes", label: "Has a note", matchesCell: hasNotes, matchesRow: hasNotesAnywhere },
  {
    id: "under-half",
    label: "Under 50%",
    matchesCell: (cell) => isDue(cell) && isUnderHalf(cell),
    matchesRow: isUnderHalf,
  },
  {
    id: "failing",
    label: "Not passed",
    matchesCell: (cell) => cell.verdict !== "AC" && isDue(cell),
  },
  { id: "unmarked", label: "To mark", matchesCell: ({ waits }) => waits.includes("marks") },
  ...verdictFilters,
  { id: "late", label: "Late", matchesCell: ({ late }) => Boolean(late) },
  { id: "adjusted", label: "Adjusted", matchesCell: (cell) => Boolean(cell.adjustments?.length) },
  { id: "rerun", label: "Run again", matchesCell: ({ rerun }) => rerun },
];

export function matches(row: Row, filter: Filter, route: Route): boolean {
  if (filter === everyone) return true;
  const column = problemIndex(route.in);
  if (column < 0 && filter.matchesRow) return filter.matchesRow(row);
  const cells = column < 0 ? row.cells : [row.cells[column]];
  return cells.some((cell) => cell && filter.matchesCell(cell));
}

// Without accents, so that "jose" finds José.
const forSearch = (text: string): string =>
  text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();

export function rowsFoundBySearch({ search = "" }: Route): Row[] {
  const words = forSearch(search).split(/\s+/);
  return overview.rows.filter(({ id, name = "", group = "", otherIds = [] }) =>
    words.every((word) => forSearch([id, name, group, ...otherIds].join(" ")).includes(word)),
  );
}

export const sortKeyOf = (problem: string): string => `score:${problem}`;

function comparisonFor(sort: string | undefined): (a: Row, b: Row) => number {
  if (sort === "total") return (a, b) => a.score - b.score;
  const column = overview.problems.findIndex(({ id }) => sortKeyOf(id) === sort);
  if (column < 0) return (a, b) => naturally(a.name ?? a.id, b.name ?? b.id);
  return (a, b) => (a.cells[column]?.score ?? -1) - (b.cells[column]?.score ?? -1);
}

export const filterOf = (route: Route): Filter =>
  filters.find(({ id }) => id === route.show) ?? everyone;

export function selectRows(route: Route): Row[] {
  const filter = filterOf(route);
  const compare = comparisonFor(route.sort);
  const direction = route.order === "descending" ? -1 : 1;
  return rowsFoundBySearch(route)
    .filter((row) => matches(row, filter, route))
    .sort((a, b) => direction * compare(a, b));
}
