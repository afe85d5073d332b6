import type { ComponentChildren, VNode } from "preact";
import type { Diff, DiffSide } from "../../record/schema.ts";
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

const signs = { expected: "−", actual: "+", same: "\u00a0" };

function withVisibleSpace(text: string): ComponentChildren {
  // Splitting at a captured pattern puts the spaces at the odd places.
  return text.split(/([\t\p{Zs}]+)/u).map((part, index) => {
    if (index % 2 === 0) return part;
    return <span class="space">{[...part].map(spaceSymbol).join("")}</span>;
  });
}

const fromDifference = (line: DiffLine | undefined): string[] =>
  [...(line?.text ?? "")].slice(line?.differsAt ?? 0);

function sharedEndingLength(own: string[], other: string[]): number {
  let length = 0;
  while (length < own.length && own.at(-1 - length) === other.at(-1 - length)) length++;
  return length;
}

/** Marks the line from its first difference up to the ending that it shares with the other. */
function withDifferenceMarked(line: DiffLine, other: DiffLine | undefined): ComponentChildren {
  const characters = [...line.text];
  const end = characters.length - sharedEndingLength(fromDifference(line), fromDifference(other));
  const between = (from?: number, to?: number): ComponentChildren =>
    withVisibleSpace(characters.slice(from, to).join(""));
  return (
    <>
      {between(0, line.differsAt)}
      <mark>{between(line.differsAt, end)}</mark>
      {between(end)}
    </>
  );
}

function HalfRow({ row, side }: { row: DiffRow; side: "expected" | "actual" }): VNode {
  const line = row[side];
  if (!line) {
    return (
      <>
        <td class="number absent" />
        <td class="absent" />
      </>
    );
  }
  const other = side === "expected" ? row.actual : row.expected;
  const tone = row.same ? "same" : side;
  const hasFirstDifference = !row.same && line.differsAt !== undefined;
  return (
    <>
      <td class={`number ${tone}`}>{`${line.number} ${signs[tone]}`}</td>
      <td class={tone}>
        {line.startsLate && <span class="space">…</span>}
        {hasFirstDifference ? withDifferenceMarked(line, other) : withVisibleSpace(line.text)}
      </td>
    </>
  );
}

const Ending = ({ side, noun }: { side: DiffSide; noun: string }): VNode => (
  <>
    <td class="number" />
    <td class="ending">{hasEnded(side) && `(${describeEnding(side, noun)})`}</td>
  </>
);

/** Side by side, around the first difference. */
export function DiffTable({ diff, subject }: { diff: Diff; subject: string | undefined }): VNode {
  const { expected, actual } = diff;
  const { expectedLabel, actualLabel, noun } = subjectNames(subject);
  const rows = diffRows(diff);
  const digits = String(Math.max(expected.line, actual.line) + rows.length).length;
  return (
    <figure class="panel diff" style={`--digits:${digits}`}>
      <figcaption>
        First difference{subject && ` in ${noun}`}: line {actual.line}, column {actual.column}{" "}
        {isCut(diff) && <span class="tag">cut: only this part is shown</span>}
        <span class="key">· is a space, → a tab</span>
      </figcaption>
      <table>
        <colgroup>
          <col class="number" />
          <col />
          <col class="number" />
          <col />
        </colgroup>
        <thead>
          <tr>
            {[expectedLabel, actualLabel].map((label) => (
              <th colSpan={2} scope="colgroup">
                {label}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row) => (
            <tr>
              <HalfRow row={row} side="expected" />
              <HalfRow row={row} side="actual" />
            </tr>
          ))}
          {(hasEnded(expected) || hasEnded(actual)) && (
            <tr>
              <Ending side={expected} noun="the answer" />
              <Ending side={actual} noun={noun} />
            </tr>
          )}
        </tbody>
      </table>
    </figure>
  );
}
