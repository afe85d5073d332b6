import { diffArrays } from "diff";
import type { Diff, DiffSide } from "../../record/schema.ts";

export interface DiffLine {
  number: number;
  text: string;
  /** On the line of the first difference: how many characters of `text` come before it. */
  differsAt?: number;
  startsLate?: boolean;
}

export interface DiffRow {
  same: boolean;
  expected: DiffLine | undefined;
  actual: DiffLine | undefined;
}

function linesOf(side: DiffSide): DiffLine[] {
  const skipped = side.skippedColumns ?? 0;
  return side.lines.map((text, index) => {
    const number = side.firstLine + index;
    if (number !== side.line) return { number, text };
    return {
      number,
      text,
      differsAt: Math.max(0, side.column - 1 - skipped),
      startsLate: skipped > 0,
    };
  });
}

const pairUp = (
  expected: (DiffLine | undefined)[],
  actual: (DiffLine | undefined)[],
  same: boolean,
): DiffRow[] =>
  Array.from({ length: Math.max(expected.length, actual.length) }, (_, index) => ({
    same,
    expected: expected[index],
    actual: actual[index],
  }));

// The judge found that the two first lines differ, even if the excerpts look alike. Elsewhere, line ends are noise.
const match = (a: DiffLine, b: DiffLine): boolean =>
  (a.differsAt === undefined || b.differsAt === undefined) && a.text.trimEnd() === b.text.trimEnd();

function align(expected: DiffLine[], actual: DiffLine[]): DiffRow[] {
  const rows: DiffRow[] = [];
  let removed: DiffLine[] = [];
  let added: DiffLine[] = [];
  for (const change of diffArrays([...expected], [...actual], { comparator: match })) {
    if (change.removed) removed.push(...expected.splice(0, change.count));
    else if (change.added) added.push(...actual.splice(0, change.count));
    else {
      rows.push(...pairUp(removed, added, false));
      rows.push(...pairUp(expected.splice(0, change.count), actual.splice(0, change.count), true));
      [removed, added] = [[], []];
    }
  }
  return [...rows, ...pairUp(removed, added, false)];
}

const countSame = (rows: DiffRow[]): number => rows.filter(({ same }) => same).length;

/** Line beside line, as the judge read them, unless taking lines as left out or added explains more. */
function arrange(expected: DiffLine[], actual: DiffLine[]): DiffRow[] {
  const direct = pairUp(expected, actual, false).map((row) => ({
    ...row,
    same: Boolean(row.expected && row.actual && match(row.expected, row.actual)),
  }));
  const aligned = align([...expected], [...actual]);
  return countSame(aligned) > countSame(direct) ? aligned : direct;
}

/** The two excerpts side by side: the lines that the judge accepted, then the rest, aligned. */
export function diffRows(diff: Diff): DiffRow[] {
  const [expected, actual] = [linesOf(diff.expected), linesOf(diff.actual)];
  const takeContext = (lines: DiffLine[], side: DiffSide): DiffLine[] =>
    lines.splice(0, Math.max(0, side.line - side.firstLine)).reverse();
  const context = pairUp(
    takeContext(expected, diff.expected),
    takeContext(actual, diff.actual),
    true,
  ).reverse();
  return [...context, ...arrange(expected, actual)];
}

export const hasEnded = (side: DiffSide): boolean =>
  side.line >= side.firstLine + side.lines.length;

export const isCut = ({ expected, actual }: Diff): boolean =>
  Boolean(expected.cut || actual.cut || expected.skippedColumns || actual.skippedColumns);
