import { readFileSync, writeFileSync } from "node:fs";

interface CharacterClass {
  first: number;
  last: number;
  /** What a carry out of the leftmost letter or digit inserts. */
  inserted: number;
}

const code = (character: string): number => character.charCodeAt(0);
const NEWLINE = code("\n");
const CLASSES: CharacterClass[] = [
  { first: code("0"), last: code("9"), inserted: code("1") },
  { first: code("A"), last: code("Z"), inserted: code("A") },
  { first: code("a"), last: code("z"), inserted: code("a") },
];
const CLASS_BY_CODE = Array.from({ length: 128 }, (_, value) =>
  CLASSES.find(({ first, last }) => first <= value && value <= last),
);

/** Steps `text` in place. Only a string that grows needs a new buffer. */
function successor(text: Buffer): Buffer {
  let carriedAt = -1;
  let inserted = 0;
  for (let index = text.length - 1; index >= 0; index--) {
    const value = text[index] ?? 0;
    const kind = CLASS_BY_CODE[value];
    if (!kind) continue;
    if (value < kind.last) {
      text[index] = value + 1;
      return text;
    }
    text[index] = kind.first;
    carriedAt = index;
    inserted = kind.inserted;
  }
  if (carriedAt >= 0)
    return Buffer.concat([
      text.subarray(0, carriedAt),
      Buffer.of(inserted),
      text.subarray(carriedAt),
    ]);
  text[text.length - 1] = (text.at(-1) ?? 0) + 1;
  return text;
}

// The output can be larger than the memory limit, so it goes out through one reused block.
const block = Buffer.alloc(1 << 16);
let used = 0;

function flush(): void {
  writeFileSync(1, block.subarray(0, used));
  used = 0;
}

function printLine(line: Buffer): void {
  if (used + line.length >= block.length) flush();
  block.set(line, used);
  used += line.length;
  block[used++] = NEWLINE;
}

const EMPTY = Buffer.alloc(0);
for (const [, start = "", steps] of readFileSync(0, "latin1").matchAll(/(\S+) (\d+)/g)) {
  let text: Buffer = Buffer.from(start, "latin1");
  for (let left = Number(steps); left > 0; left--) {
    text = successor(text);
    printLine(text);
  }
  printLine(EMPTY);
}
flush();
