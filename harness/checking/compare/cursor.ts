import { closeSync, openSync, readSync } from "node:fs";
import {
  continuesCharacter,
  END,
  isLeadByte,
  isPadding,
  isSpace,
  LINE_FEED,
  LONGEST_CHARACTER_BYTES,
} from "../../common/text/bytes.ts";
import { KIB } from "../../common/units.ts";

export const WINDOW_BYTES = 256 * KIB;
/** A window starts this far before the byte asked for, so that a short look back reads nothing. */
const LOOK_BACK_BYTES = KIB;
/** Up to here a loop beats a call into native code. */
const SHORT_RUN_BYTES = 128;

const BLOCK_GROWTH = 4;
const WORD_BYTES = 4;

/** Windows of closed cursors, kept because allocating one costs more than a small comparison. */
const spareWindows: Buffer[] = [];

/** A place in a file, which it reads through one window of fixed size. */
export class Cursor {
  position = 0;
  private readonly file: number;
  private readonly window: Buffer;
  private readonly words: DataView;
  /** The range of the file that the window holds. */
  private start = 0;
  private end = 0;
  private holdsLastByte = false;

  constructor(path: string) {
    this.file = openSync(path, "r");
    this.window = spareWindows.pop() ?? Buffer.allocUnsafeSlow(WINDOW_BYTES);
    this.words = new DataView(this.window.buffer);
  }

  close(): void {
    spareWindows.push(this.window);
    closeSync(this.file);
  }

  /** END on either side of the file. */
  at(position: number): number {
    const isHeld = (position >= this.start && position < this.end) || this.load(position);
    return isHeld ? (this.window[position - this.start] as number) : END;
  }

  peek(): number {
    return this.at(this.position);
  }

  skipSpace(): void {
    while (isSpace(this.peek())) this.position++;
  }

  skipPadding(): void {
    while (isPadding(this.peek())) this.position++;
  }

  /** `position`, moved back to the first byte of its UTF-8 character. */
  characterStart(position: number): number {
    let start = position;
    const earliest = position - (LONGEST_CHARACTER_BYTES - 1);
    while (start > earliest && continuesCharacter(this.at(start))) start--;
    return isLeadByte(this.at(start)) ? start : position;
  }

  /** The character that starts at the cursor. Undefined at the end, and for broken UTF-8. */
  character(): string | undefined {
    const { position } = this;
    if (this.peek() === END) return undefined;
    const [first = ""] = this.text(position, position + LONGEST_CHARACTER_BYTES);
    // Broken bytes decode to U+FFFD, which a file may also hold in earnest.
    if (first !== "\ufffd") return first;
    const bytes = this.piece(position).subarray(0, Buffer.byteLength(first));
    return bytes.equals(Buffer.from(first)) ? first : undefined;
  }

  /** For a range of at most half a window. */
  text(from: number, to: number, encoding: "utf8" | "latin1" = "utf8"): string {
    if (from < this.start || (to > this.end && !this.holdsLastByte)) this.fill(from);
    return this.window.toString(encoding, from - this.start, Math.min(to, this.end) - this.start);
  }

  /** Some of the bytes from `position` on, good until the next read. Empty only at the end. */
  piece(position: number): Buffer {
    if (this.at(position) === END) return Buffer.alloc(0);
    return this.window.subarray(position - this.start, this.end - this.start);
  }

  /** Moves both cursors past their common bytes, in blocks that grow while they are equal. */
  skipCommon(other: Cursor): void {
    let block = SHORT_RUN_BYTES;
    while (this.peek() === other.peek() && this.peek() !== END) {
      const mine = this.position - this.start;
      const theirs = other.position - other.start;
      const length = Math.min(block, this.end - this.position, other.end - other.position);
      const myBytes = this.window;
      const theirBytes = other.window;
      const isEqualBlock =
        length > SHORT_RUN_BYTES &&
        myBytes.compare(theirBytes, theirs, theirs + length, mine, mine + length) === 0;
      let same = isEqualBlock ? length : 0;
      while (same < length && myBytes[mine + same] === theirBytes[theirs + same]) same++;
      this.position += same;
      other.position += same;
      if (same < length) return;
      block = Math.min(block * BLOCK_GROWTH, WINDOW_BYTES);
    }
  }

  /**
   * A fast path for output with padding on every line: as skipCommon, and also past padding at
   * this side's line ends. It compares a word at a time, and stops where either window ends.
   */
  skipPaddedLines(other: Cursor): void {
    const { window: myBytes, words: myWords } = this;
    const { window: theirBytes, words: theirWords } = other;
    const myEnd = this.end - this.start - WORD_BYTES;
    const theirEnd = other.end - other.start - WORD_BYTES;
    let mine = this.position - this.start;
    let theirs = other.position - other.start;
    if (mine < 0 || theirs < 0) return;
    while (mine < myEnd && theirs < theirEnd) {
      const differing = myWords.getInt32(mine) ^ theirWords.getInt32(theirs);
      if (differing === 0) {
        mine += WORD_BYTES;
        theirs += WORD_BYTES;
        continue;
      }
      // Words are read big-endian, so every 8 leading zero bits stand for an equal byte.
      const same = Math.clz32(differing) >> 3;
      mine += same;
      theirs += same;
      let lineEnd = mine;
      while (lineEnd < myEnd && isPadding(myBytes[lineEnd] as number)) lineEnd++;
      if (myBytes[lineEnd] !== LINE_FEED || theirBytes[theirs] !== LINE_FEED) break;
      mine = lineEnd + 1;
      theirs++;
    }
    this.position = this.start + mine;
    other.position = other.start + theirs;
  }

  private load(position: number): boolean {
    if (position < 0 || (position >= this.end && this.holdsLastByte)) return false;
    this.fill(position);
    return position < this.end;
  }

  private fill(position: number): void {
    this.start = Math.max(0, position - LOOK_BACK_BYTES);
    let held = 0;
    let read: number;
    do {
      read = readSync(this.file, this.window, held, WINDOW_BYTES - held, this.start + held);
      held += read;
    } while (read > 0 && held < WINDOW_BYTES);
    this.end = this.start + held;
    this.holdsLastByte = read === 0;
  }
}

export interface Pair {
  output: Cursor;
  answer: Cursor;
}

function withCursor<T>(path: string, use: (cursor: Cursor) => T): T {
  const cursor = new Cursor(path);
  try {
    return use(cursor);
  } finally {
    cursor.close();
  }
}

export const withCursors = <T>(outputPath: string, answerPath: string, use: (pair: Pair) => T): T =>
  withCursor(outputPath, (output) => withCursor(answerPath, (answer) => use({ output, answer })));
