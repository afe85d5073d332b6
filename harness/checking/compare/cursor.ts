import { closeSync, openSync, readSync } from "node:fs";
import { KIB } from "../../common/units.ts";
import { continuesCharacter, END, isPadding, isSpace, LINE_FEED } from "./bytes.ts";

export const WINDOW_BYTES = 256 * KIB;
/** A window starts this far before the byte asked for, so that a short look back reads nothing. */
const LOOK_BACK_BYTES = KIB;
/** Up to here a loop beats a call into native code. */
const SHORT_RUN_BYTES = 128;

const spareWindows: Buffer[] = [];

/** A place in a file, which it reads through one window of fixed size. */
export class Cursor {
  position = 0;
  private readonly file: number;
  private readonly window: Buffer;
  private readonly words: DataView;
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
    while (position - start < 3 && continuesCharacter(this.at(start))) start--;
    return this.at(start) >= 0xc0 ? start : position;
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

  /** Moves both cursors past the bytes that they have in common. */
  skipCommon(other: Cursor): void {
    let block = SHORT_RUN_BYTES;
    while (this.peek() === other.peek() && this.peek() !== END) {
      const mine = this.position - this.start;
      const theirs = other.position - other.start;
      const length = Math.min(block, this.end - this.position, other.end - other.position);
      const a = this.window;
      const b = other.window;
      let same =
        length > SHORT_RUN_BYTES && a.compare(b, theirs, theirs + length, mine, mine + length) === 0
          ? length
          : 0;
      while (same < length && a[mine + same] === b[theirs + same]) same++;
      this.position += same;
      other.position += same;
      if (same < length) return;
      block = Math.min(block * 4, WINDOW_BYTES);
    }
  }

  /** As skipCommon, and also past padding at this side's line ends. It goes no further than the windows do. */
  skipPaddedLines(other: Cursor): void {
    const { window: a, words: aWords } = this;
    const { window: b, words: bWords } = other;
    const myEnd = this.end - this.start - 4;
    const theirEnd = other.end - other.start - 4;
    let mine = this.position - this.start;
    let theirs = other.position - other.start;
    if (mine < 0 || theirs < 0) return;
    while (mine < myEnd && theirs < theirEnd) {
      const differing = aWords.getInt32(mine) ^ bWords.getInt32(theirs);
      if (differing === 0) {
        mine += 4;
        theirs += 4;
        continue;
      }
      const same = Math.clz32(differing) >> 3;
      mine += same;
      theirs += same;
      let lineEnd = mine;
      while (lineEnd < myEnd && isPadding(a[lineEnd] as number)) lineEnd++;
      if (a[lineEnd] !== LINE_FEED || b[theirs] !== LINE_FEED) break;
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
