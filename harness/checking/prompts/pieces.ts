import { isSpace, LINE_FEED } from "../../common/text/bytes.ts";
import type { Cut } from "../../sandbox/terminal.ts";

/** A run whose input was typed as the program asked for it. */
export interface TypedRun {
  input: Buffer;
  output: Buffer;
  cuts: readonly Cut[];
  typedBytes: number;
}

export interface Line {
  /** Its offset in the output. */
  start: number;
  /** With its line feed, if it has one. */
  text: string;
}

/** What was printed between two requests for input. */
export interface Piece {
  start: number;
  end: number;
  /** The lines that are near enough to its end to be a prompt, the last one first. */
  lastLines: Line[];
  /** A request for input ends it. Only the last piece has none. */
  isCut: boolean;
  /** The input had all been typed by its end. */
  isPastInput: boolean;
  /** Nothing but white space is printed after it. */
  endsOutput: boolean;
}

const MAX_PROMPT_LINES = 200;
/** Shared among the pieces, so that a flood of short lines costs bounded time and memory. */
const MAX_LINES_PER_RUN = 300_000;
const MAX_PROMPT_LINE_BYTES = 2000;

function lengthWithoutLastSpaces(bytes: Buffer): number {
  let length = bytes.length;
  while (length > 0 && isSpace(bytes[length - 1] as number)) length--;
  return length;
}

function lastLinesOf(output: Buffer, start: number, end: number, maxLines: number): Line[] {
  const lines: Line[] = [];
  for (let lineEnd = end; lineEnd > start && lines.length < maxLines; ) {
    let lineStart = lineEnd - 1;
    while (lineStart > start && output[lineStart - 1] !== LINE_FEED) {
      if (lineEnd - --lineStart > MAX_PROMPT_LINE_BYTES) return lines;
    }
    lines.push({ start: lineStart, text: output.toString("utf8", lineStart, lineEnd) });
    lineEnd = lineStart;
  }
  return lines;
}

/** A program can shorten its output after a cut was made, so a cut may lie beyond the end. */
export const cutsWithin = ({ cuts, output }: TypedRun): Cut[] =>
  cuts.map(({ printed, typed }) => ({ printed: Math.min(printed, output.length), typed }));

export function* piecesOf(run: TypedRun): Generator<Piece> {
  const { input, output } = run;
  const inputEnd = lengthWithoutLastSpaces(input);
  const outputEnd = lengthWithoutLastSpaces(output);
  const maxLines = Math.min(MAX_PROMPT_LINES, MAX_LINES_PER_RUN / (run.cuts.length + 1));
  let start = 0;
  for (const cut of [...cutsWithin(run), undefined]) {
    const end = cut?.printed ?? output.length;
    yield {
      start,
      end,
      lastLines: lastLinesOf(output, start, end, maxLines),
      isCut: cut !== undefined,
      isPastInput: !cut || cut.typed >= inputEnd,
      endsOutput: end >= outputEnd,
    };
    start = end;
  }
}
