const TOKEN = /[^ \t\r\n]*/y;
const LINE = /[^\n]*/y;

/** Of the input, in a message. */
const SHOWN_CHARACTERS = 30;

const anchored = new Map<string, RegExp>();

function matchesWhole(pattern: RegExp, text: string): boolean {
  const key = String(pattern);
  const whole =
    anchored.get(key) ?? new RegExp(`^(?:${pattern.source})$`, pattern.flags.replace(/[gmy]/g, ""));
  anchored.set(key, whole);
  return whole.test(text);
}

/** Reads an input strictly: it skips no white space, and its errors name the line and column. */
export class InputReader {
  readonly #text: string;
  #position = 0;
  #lastStart = 0;

  constructor(text: string) {
    this.#text = text;
  }

  get atEnd(): boolean {
    return this.#position >= this.#text.length;
  }

  /** Rejects the input, at what was read last. */
  fail(message: string): never {
    const before = this.#text.slice(0, this.#lastStart);
    const line = before.split("\n").length;
    const column = before.length - before.lastIndexOf("\n");
    throw new Error(`line ${line}, column ${column}: ${message}`);
  }

  /** The characters up to the next white space. All of them must match `pattern`. */
  token(pattern?: RegExp, name = "a word"): string {
    const token = this.#take(TOKEN);
    if (token === "" || (pattern && !matchesWhole(pattern, token))) this.#expected(name);
    return token;
  }

  /** An integer with no plus sign and no leading zeros. */
  int(min: number, max: number, name = "an integer"): number {
    const token = this.#take(TOKEN);
    if (!/^(0|-?[1-9]\d*)$/.test(token)) this.#expected(name);
    return this.#within(token, min, max, name);
  }

  /** `count` integers, with one space between them. */
  ints(count: number, min: number, max: number, name?: string): number[] {
    return Array.from({ length: count }, (_, index) => {
      if (index > 0) this.space();
      return this.int(min, max, name);
    });
  }

  /** A decimal number with no exponent. */
  float(min: number, max: number, name = "a number"): number {
    const token = this.#take(TOKEN);
    if (!/^-?(0|[1-9]\d*)(\.\d+)?$/.test(token)) this.#expected(name);
    return this.#within(token, min, max, name);
  }

  /** The rest of the line, all of which must match `pattern`. Its line end is read too. */
  line(pattern?: RegExp, name = "a line"): string {
    const wasAtEnd = this.atEnd;
    const line = this.#take(LINE);
    if (wasAtEnd || (pattern && !matchesWhole(pattern, line))) this.#expected(name);
    this.#position++;
    return line;
  }

  expect(text: string, name = JSON.stringify(text)): void {
    this.#lastStart = this.#position;
    if (!this.#text.startsWith(text, this.#position)) this.#expected(name);
    this.#position += text.length;
  }

  space(): void {
    this.expect(" ", "a space");
  }

  /** A line end. Editors often drop a file's last one, so the end of the input counts as that. */
  newline(): void {
    if (this.#position === this.#text.length && !this.#text.endsWith("\n")) this.#position++;
    else this.expect("\n", "a line end");
  }

  end(): void {
    this.#lastStart = this.#position;
    if (!this.atEnd) this.#expected("the end of the input");
  }

  #take(pattern: RegExp): string {
    this.#lastStart = this.#position;
    pattern.lastIndex = this.#position;
    const text = pattern.exec(this.#text)?.[0] ?? "";
    this.#position += text.length;
    return text;
  }

  #within(token: string, min: number, max: number, name: string): number {
    const value = Number(token);
    // A large integer may round to a number that is within the bounds.
    const exact = Number.isSafeInteger(value) || token.includes(".") ? value : BigInt(token);
    const shown = token.slice(0, SHOWN_CHARACTERS);
    if (exact < min || exact > max)
      this.fail(`${name} must be from ${min} to ${max}, but is ${shown}`);
    return value;
  }

  #expected(what: string): never {
    const ahead = this.#text.slice(this.#lastStart, this.#lastStart + SHOWN_CHARACTERS);
    const restOfLine = ahead.match(/^(\n|[^\n]+)/)?.[0];
    const found = restOfLine === undefined ? "the end of the input" : JSON.stringify(restOfLine);
    return this.fail(`expected ${what}, found ${found}`);
  }
}
