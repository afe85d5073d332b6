import type { Diff, DiffSide } from "../../record/schema.ts";
import { type DiffLine, type DiffRow, diffRows, hasEnded, isCut } from "../model/diff-rows.ts";
import { showInvisible, spaceSymbol } from "../model/invisible.ts";
import { type Content, html, type Markup } from "./markup.ts";

const withVisibleSpace = (characters: string[]): Content =>
  showInvisible(characters.join(""))
    .split(/([\t\p{Zs}]+)/u)
    .map((part, index) =>
      index % 2
        ? html`<span class="space">${[...part].map(spaceSymbol).join("")}</span><wbr>`
        : part,
    );

const fromDifference = (line: DiffLine | undefined): string[] =>
  [...(line?.text ?? "")].slice(line?.differsAt ?? 0);

/** On the line of the first difference, marks from there up to the ending that both sides share. */
function lineText(line: DiffLine, other: DiffLine | undefined): Content {
  const characters = [...line.text];
  if (line.differsAt === undefined) return withVisibleSpace(characters);
  const [own, others] = [fromDifference(line), fromDifference(other)];
  let shared = 0;
  while (shared < own.length && own.at(-1 - shared) === others.at(-1 - shared)) shared++;
  const end = characters.length - shared;
  return [
    withVisibleSpace(characters.slice(0, line.differsAt)),
    html`<mark>${withVisibleSpace(characters.slice(line.differsAt, end))}</mark>`,
    withVisibleSpace(characters.slice(end)),
  ];
}

function half(row: DiffRow, side: "expected" | "actual"): Markup {
  const line = row[side];
  if (!line) return html`<td class="number absent"></td><td class="absent"></td>`;
  const [kind, sign] = row.same ? ["same", "\u00a0"] : [side, side === "expected" ? "−" : "+"];
  const text = row.same
    ? withVisibleSpace([...line.text])
    : lineText(line, row[side === "expected" ? "actual" : "expected"]);
  return html`<td class="number ${kind}">${line.number} ${sign}</td><td class="${kind}">${line.startsLate && html`<span class="space">…</span>`}${text}</td>`;
}

function ending(side: DiffSide, name: string): Markup {
  const note =
    hasEnded(side) && (side.line <= 1 ? `The ${name} is empty` : `The ${name} ends here`);
  return html`<td class="number"></td><td class="note">${note}</td>`;
}

/** Side by side, around the first difference. */
export function diffTable(diff: Diff): Markup {
  const { expected, actual } = diff;
  const rows = diffRows(diff).map(
    (row) => html`<tr>${half(row, "expected")}${half(row, "actual")}</tr>`,
  );
  const endings = [expected, actual].some(hasEnded) && [
    ending(expected, "answer"),
    ending(actual, "output"),
  ];
  const digits = String(Math.max(expected.line, actual.line) + rows.length).length;
  return html`<figure class="block diff" style="--digits:${digits}">
<figcaption>First difference: line ${actual.line}, column ${actual.column}
${isCut(diff) && html`<span class="tag">cut: only this part is shown</span>`}<span class="key">· is a space, → a tab</span></figcaption>
<table><colgroup><col class="number"><col><col class="number"><col></colgroup>
<thead><tr><th colspan="2" scope="colgroup">Expected</th><th colspan="2" scope="colgroup">Output</th></tr></thead>
<tbody>${rows}${endings && html`<tr>${endings}</tr>`}</tbody></table></figure>`;
}
