import type { ChalkInstance } from "chalk";
import { groupBy } from "../../common/lists.ts";
import type { Diff } from "../../record/schema.ts";
import { type DiffLine, diffRows, hasEnded, isCut } from "../model/diff-rows.ts";
import { spaceSymbol } from "../model/invisible.ts";
import { colour } from "./colour.ts";
import { clipEnd, clipStart, safeText, stack, widthOf } from "./text.ts";

const rowLimit = 16;

const showSpace = (text: string): string => safeText(text).replace(/[\t\p{Zs}]/gu, spaceSymbol);

/** The line, scrolled so that its first difference is in view, and the column at which that lies. */
function scrolled(line: DiffLine, room: number): { text: string; caret: number } {
  const characters = [...line.text];
  const before =
    (line.startsLate ? "…" : "") + showSpace(characters.slice(0, line.differsAt ?? 0).join(""));
  const head = widthOf(before) < room - 10 ? before : clipStart(before, Math.floor(room / 2));
  const rest = showSpace(characters.slice(line.differsAt ?? 0).join(""));
  return { text: clipEnd(head + rest, room), caret: widthOf(head) };
}

/** A unified diff around the first difference, with white space made visible. */
export function renderDiff(
  diff: Diff,
  { columns = 100 }: { columns?: number | undefined } = {},
): string {
  const rows = diffRows(diff);
  const { expected, actual } = diff;
  const digits = String(
    Math.max(...[expected, actual].map((side) => side.firstLine + side.lines.length)),
  ).length;
  const gutter = (sign: string, number: number | ""): string =>
    `${sign} ${String(number).padStart(digits)} │ `;
  const draw = (
    sign: string,
    paint: ChalkInstance,
    line: DiffLine | undefined,
  ): string | undefined => {
    if (!line) return undefined;
    const { text, caret } = scrolled(line, Math.max(20, columns - digits - 5));
    const pointer =
      sign === "+" && line.differsAt !== undefined && `${gutter(" ", "")}${" ".repeat(caret)}^`;
    return stack([paint(gutter(sign, line.number) + text), pointer && colour.dim(pointer)]);
  };

  let run = 0;
  const runs = groupBy(rows.slice(0, rowLimit).entries(), ([index, row]) =>
    row.same === rows[index - 1]?.same ? run : ++run,
  );
  const body = [...runs.values()].flatMap((entries) => [
    ...entries.map(([, row]) => !row.same && draw("-", colour.green, row.expected)),
    ...entries.map(([, row]) =>
      row.same ? draw(" ", colour.dim, row.actual) : draw("+", colour.red, row.actual),
    ),
  ]);
  return stack([
    `${colour.green("- expected")}  ${colour.red("+ output")}`,
    ...body,
    hasEnded(actual) &&
      colour.dim(actual.line <= 1 ? "(the output is empty)" : "(the output ends here)"),
    hasEnded(expected) && colour.dim(`(nothing is expected from line ${actual.line} on)`),
    (isCut(diff) || rows.length > rowLimit) &&
      colour.dim("(cut: only the part around the first difference is shown)"),
  ]);
}
