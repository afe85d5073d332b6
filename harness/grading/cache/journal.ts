import { appendFileSync, readFileSync } from "node:fs";
import { isFile } from "../../common/files.ts";
import { hashBytes } from "../../common/hash.ts";

const CHECKSUM_LENGTH = 12;
const FLUSH_AFTER_MS = 200;

const checksum = (line: string): string => hashBytes(line).slice(0, CHECKSUM_LENGTH);

function readLines(path: string): string[] {
  try {
    // A device or a pipe in its place would never end.
    return isFile(path) ? readFileSync(path, "utf8").split("\n") : [];
  } catch {
    return [];
  }
}

/**
 * Keyed values in a file that is only ever appended to, so two judges can share it. Each batch is
 * one line with a checksum. A line that a crash cut short, or that was damaged later, is passed
 * over and its work is redone.
 */
export class Journal {
  readonly #path: string;
  readonly #write: (step: () => void) => void;
  readonly #values = new Map<string, unknown>();
  #unsaved: [string, unknown][] = [];
  #timer: NodeJS.Timeout | undefined;

  /**
   * `write` carries out a write, and deals with its failure. With `reuse` off, what the file
   * already holds is ignored.
   */
  constructor(path: string, write: (step: () => void) => void, reuse = true) {
    this.#path = path;
    this.#write = write;
    for (const line of reuse ? readLines(path) : []) {
      const batch = line.slice(CHECKSUM_LENGTH);
      if (batch && line.startsWith(checksum(batch)))
        for (const [key, value] of JSON.parse(batch)) this.#values.set(key, value);
    }
  }

  get<T>(key: string): T | undefined {
    return this.#values.get(key) as T | undefined;
  }

  set(key: string, value: unknown): void {
    this.#values.set(key, value);
    this.#unsaved.push([key, value]);
    this.#timer ??= setTimeout(() => this.flush(), FLUSH_AFTER_MS).unref();
  }

  flush(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    if (this.#unsaved.length === 0) return;
    const batch = JSON.stringify(this.#unsaved.splice(0));
    // The line feed comes first, to end any line that was cut short.
    this.#write(() => appendFileSync(this.#path, `\n${checksum(batch)}${batch}`));
  }
}
