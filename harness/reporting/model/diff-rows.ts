import { diffArrays } from "diff";
import type { Diff, DiffSide } from "../../record/schema.ts";
import { positionAfterNaming, withColourCodesNamed } from "./colour-codes.ts";

export interface DiffLine {
  number: number;
  text: string;
  /** On the line of the first difference: how many characters of `text` come before it. */
  differsAt?: number;
  /** The start of this long line is left out. */
  startsLate?: boolean;
}

export interface DiffRow {
  same: boolean;
  expected: DiffLine | undefined;
  actual: DiffLine | undefined;
}

function linesOf(side: DiffSide): DiffLine[] {
  const skipped = side.skippedColumns ?? 0;
  return side.lines.map((printed, index) => {
    const number = side.firstLine + index;
    const text = withColourCodesNamed(printed);
    if (number !== side.line) return { number, text };
    const differsAt = positionAfterNaming(printed, Math.max(0, side.column - 1 - skipped));
    return { number, text, differsAt, startsLate: skipped > 0 };
  });
}

/** The lines that the judge accepted, and those from the first difference on. */
function splitAtDifference(side: DiffSide): { accepted: DiffLine[]; rest: DiffLine[] } {
  const lines = linesOf(side);
  const acceptedCount = Math.max(0, side.line - side.firstLine);
  return { accepted: lines.slice(0, acceptedCount), rest: lines.slice(acceptedCount) };
}

const sideBySide = (expected: DiffLine[], actual: DiffLine[], same: boolean): DiffRow[] =>
  Array.from({ length: Math.max(expected.length, actual.length) }, (_, index) => ({
    same,
    expected: expected[index],
    actual: actual[index],
  }));

function areAlike(a: DiffLine, b: DiffLine): boolean {
  // The judge found that these two differ, even if their excerpts look the same.
  if (a.differsAt !== undefined && b.differsAt !== undefined) return false;
  return a.text.trimEnd() === b.text.trimEnd();
}

/** Line beside line, as the judge read them. */
const rowsInOrder = (expected: DiffLine[], actual: DiffLine[]): DiffRow[] =>
  sideBySide(expected, actual, false).map((row) => ({
    ...row,
    same: Boolean(row.expected && row.actual && areAlike(row.expected, row.actual)),
  }));

/** With lines taken as left out or added, so that alike lines stand side by side. */
function alignedRows(expected: DiffLine[], actual: DiffLine[]): DiffRow[] {
  const expectedLeft = [...expected];
  const actualLeft = [...actual];
  const rows: DiffRow[] = [];
  let removed: DiffLine[] = [];
  let added: DiffLine[] = [];
  for (const change of diffArrays(expected, actual, { comparator: areAlike })) {
    const take = (lines: DiffLine[]): DiffLine[] => lines.splice(0, change.count);
    if (change.removed) removed.push(...take(expectedLeft));
    else if (change.added) added.push(...take(actualLeft));
    else {
      rows.push(...sideBySide(removed, added, false));
      rows.push(...sideBySide(take(expectedLeft), take(actualLeft), true));
      removed = [];
      added = [];
    }
  }
  return [...rows, ...sideBySide(removed, added, false)];
}

const countSame = (rows: DiffRow[]): number => rows.filter(({ same }) => same).length;

/** The two excerpts side by side. Lines are aligned only where that makes more of them agree. */
export function diffRows(diff: Diff): DiffRow[] {
  const expected = splitAtDifference(diff.expected);
  const actual = splitAtDifference(diff.actual);
  // One side may have fewer accepted lines, so they are paired backwards from the difference.
  const accepted = sideBySide(expected.accepted.reverse(), actual.accepted.reverse(), true);
  const inOrder = rowsInOrder(expected.rest, actual.rest);
  const aligned = alignedRows(expected.rest, actual.rest);
  return [...accepted.reverse(), ...(countSame(aligned) > countSame(inOrder) ? aligned : inOrder)];
}

/** Whether this side has no line where the other differs from it. */
export const hasEnded = (side: DiffSide): boolean =>
  side.line >= side.firstLine + side.lines.length;

export const describeEnding = (side: DiffSide, noun: string): string =>
  side.line <= 1 ? `${noun} is empty` : `${noun} ends here`;

export const isCut = ({ expected, actual }: Diff): boolean =>
  Boolean(expected.cut || actual.cut || expected.skippedColumns || actual.skippedColumns);
