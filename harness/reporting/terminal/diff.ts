import type { ChalkInstance } from "chalk";
import type { Diff } from "../../record/schema.ts";
import {
  type DiffLine,
  type DiffRow,
  describeEnding,
  diffRows,
  hasEnded,
  isCut,
} from "../model/diff-rows.ts";
import { spaceSymbol } from "../model/invisible.ts";
import { subjectNames } from "../model/panels.ts";
import { joinNonEmpty } from "../model/strings.ts";
import { colour } from "./colour.ts";
import { clipEnd, clipStart, narrowestText, safeName, safeText, widthOf } from "./text.ts";

const mostRows = 16;
/** A difference nearer than this to the right edge is scrolled to the middle. */
const columnsAfterDifference = 10;

type Sign = "-" | "+" | " ";

const signColours: Record<Sign, ChalkInstance> = {
  "-": colour.green,
  "+": colour.red,
  " ": colour.dim,
};

const withVisibleSpace = (text: string): string =>
  safeText(text).replace(/[\t\p{Zs}]/gu, spaceSymbol);

/** The line, scrolled so that its first difference is in view, and the column where that lies. */
function scrolledToDifference(line: DiffLine, room: number): { text: string; column: number } {
  const characters = [...line.text];
  const differsAt = line.differsAt ?? 0;
  const ellipsis = line.startsLate ? "…" : "";
  const before = ellipsis + withVisibleSpace(characters.slice(0, differsAt).join(""));
  const after = withVisibleSpace(characters.slice(differsAt).join(""));
  const isInView = widthOf(before) < room - columnsAfterDifference;
  const shownBefore = isInView ? before : clipStart(before, Math.floor(room / 2));
  return { text: clipEnd(shownBefore + after, room), column: widthOf(shownBefore) };
}

/** The order of a unified diff: of neighbouring rows that differ, all expected lines come first. */
function inUnifiedOrder(rows: DiffRow[]): [Sign, DiffLine][] {
  const lines: [Sign, DiffLine][] = [];
  let heldBack: [Sign, DiffLine][] = [];
  for (const { same, expected, actual } of rows) {
    if (same) {
      lines.push(...heldBack);
      heldBack = [];
      if (actual) lines.push([" ", actual]);
    } else {
      if (expected) lines.push(["-", expected]);
      if (actual) heldBack.push(["+", actual]);
    }
  }
  return [...lines, ...heldBack];
}

function renderLine(sign: Sign, line: DiffLine, digits: number, columns: number): string {
  const gutter = `${sign} ${String(line.number).padStart(digits)} │ `;
  const room = Math.max(narrowestText, columns - gutter.length);
  const { text, column } = scrolledToDifference(line, room);
  const drawn = signColours[sign](gutter + text);
  if (sign !== "+" || line.differsAt === undefined) return drawn;
  const pointer = `${"│ ".padStart(gutter.length)}${" ".repeat(column)}^`;
  return `${drawn}\n${colour.dim(pointer)}`;
}

function renderKey(subject: string | undefined): string {
  const expected = colour.green("- expected");
  if (!subject) return `${expected}  ${colour.red("+ output")}`;
  const heading = colour.bold(`Difference in ${safeName(subjectNames(subject).noun)}`);
  return `${heading}  ${expected}  ${colour.red("+ actual")}`;
}

/** A unified diff around the first difference, with white space made visible. */
export function renderDiff(
  diff: Diff,
  { columns = 100, subject }: { columns?: number | undefined; subject?: string | undefined } = {},
): string {
  const { expected, actual } = diff;
  const rows = diffRows(diff);
  const ends = [expected, actual].map((side) => side.firstLine + side.lines.length);
  const digits = String(Math.max(...ends)).length;
  const lines = inUnifiedOrder(rows.slice(0, mostRows));
  const remarks = [
    hasEnded(actual) && describeEnding(actual, safeName(subjectNames(subject).noun)),
    hasEnded(expected) && `nothing is expected from line ${actual.line} on`,
    (isCut(diff) || rows.length > mostRows) &&
      "cut: only the part around the first difference is shown",
  ];
  return joinNonEmpty([
    renderKey(subject),
    ...lines.map(([sign, line]) => renderLine(sign, line, digits, columns)),
    ...remarks.map((remark) => remark && colour.dim(`(${remark})`)),
  ]);
}
