import type { Excerpt } from "../record/schema.ts";

const KEPT_BYTES = 4096;

/** The start of a dialogue: "> " begins a line from the program, and "< " a line to it. */
export class Transcript {
  readonly #turns: { mark: string; bytes: Buffer }[] = [];
  #bytesLeft = KEPT_BYTES;

  add(mark: ">" | "<", chunk: Buffer): void {
    const kept = chunk.subarray(0, Math.max(0, this.#bytesLeft));
    this.#bytesLeft -= chunk.length;
    if (kept.length === 0) return;
    const last = this.#turns.at(-1);
    if (last?.mark === mark) last.bytes = Buffer.concat([last.bytes, kept]);
    else this.#turns.push({ mark, bytes: Buffer.from(kept) });
  }

  get excerpt(): Excerpt {
    const lines = this.#turns.flatMap(({ mark, bytes }) =>
      bytes
        .toString()
        .replace(/\n$/, "")
        .split("\n")
        .map((line) => `${mark} ${line}\n`),
    );
    return { text: lines.join(""), ...(this.#bytesLeft < 0 && { cut: true }) };
  }
}
