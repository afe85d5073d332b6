import { isAscii } from "node:buffer";
import { continuesCharacter, END, endsLine, LINE_FEED } from "../../common/text/bytes.ts";
import type { DiffSide } from "../../record/schema.ts";
import type { Cursor } from "./cursor.ts";

const LINES_BEFORE = 2;
const LINES_AFTER = 4;
const LINE_BYTES = 160;
/** How much of a long line is shown before the difference. */
const LEAD_BYTES = 40;

function* piecesOf(cursor: Cursor, from: number, to: number): Generator<Buffer> {
  for (let offset = from; offset < to; ) {
    const piece = cursor.piece(offset).subarray(0, to - offset);
    if (piece.length === 0) return;
    offset += piece.length;
    yield piece;
  }
}

/** The line that `position` is in, and where that line and the few before it start. */
function findLine(cursor: Cursor, position: number): { line: number; starts: number[] } {
  const keptLines = LINES_BEFORE + 1;
  // The start of line n, counted from 0, is at index n % keptLines.
  const recentStarts = new Float64Array(keptLines);
  let lineIndex = 0;
  let offset = 0;
  for (const piece of piecesOf(cursor, 0, position)) {
    const firstFeed = piece.indexOf(LINE_FEED);
    for (let index = firstFeed; index >= 0 && index < piece.length; index++) {
      if (piece[index] !== LINE_FEED) continue;
      lineIndex++;
      recentStarts[lineIndex % keptLines] = offset + index + 1;
    }
    offset += piece.length;
  }
  const starts: number[] = [];
  for (let index = Math.max(0, lineIndex - LINES_BEFORE); index <= lineIndex; index++)
    starts.push(recentStarts[index % keptLines] ?? 0);
  return { line: lineIndex + 1, starts };
}

function countCharacters(cursor: Cursor, from: number, to: number): number {
  let count = 0;
  for (const piece of piecesOf(cursor, from, to)) {
    if (isAscii(piece)) count += piece.length;
    else for (const byte of piece) if (!continuesCharacter(byte)) count++;
  }
  return count;
}

/** The end of the file, if no line follows. */
function nextLineStart(cursor: Cursor, from: number): number {
  for (let offset = from; ; ) {
    const piece = cursor.piece(offset);
    const index = piece.indexOf(LINE_FEED);
    if (piece.length === 0) return offset;
    if (index >= 0) return offset + index + 1;
    offset += piece.length;
  }
}

function readLine(cursor: Cursor, from: number): { text: string; cut: boolean } {
  let end = from;
  while (end - from < LINE_BYTES && !endsLine(cursor.at(end))) end++;
  const cut = !endsLine(cursor.at(end));
  return { text: cursor.text(from, cursor.characterStart(end)), cut };
}

/** The few lines around the cursor, each of bounded length. */
export function excerptAround(cursor: Cursor): DiffSide {
  const position = cursor.characterStart(cursor.position);
  const { line, starts } = findLine(cursor, position);
  const lineStart = starts.pop() ?? 0;
  const isFarIntoLine = position - lineStart > 2 * LEAD_BYTES;
  const from = isFarIntoLine ? cursor.characterStart(position - LEAD_BYTES) : lineStart;
  const skippedColumns = countCharacters(cursor, lineStart, from);
  const shown = starts.map((start) => readLine(cursor, start));
  let next = from;
  for (let count = 0; count <= LINES_AFTER && cursor.at(next) !== END; count++) {
    shown.push(readLine(cursor, next));
    next = nextLineStart(cursor, next);
  }
  const cut = cursor.at(next) !== END || shown.some((shownLine) => shownLine.cut);
  return {
    lines: shown.map(({ text }) => text),
    firstLine: line - starts.length,
    line,
    column: skippedColumns + [...cursor.text(from, position)].length + 1,
    ...(skippedColumns > 0 && { skippedColumns }),
    ...(cut && { cut }),
  };
}
