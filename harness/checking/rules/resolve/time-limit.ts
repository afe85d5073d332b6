import { cpuMs } from "../../../syntax/parse.ts";

/** Most programs take milliseconds. CPU time, so that a busy machine gives the same result. */
const MOST_CPU_MS = 5000;
const STEPS_BETWEEN_LOOKS = 1000;

export class TookTooLong extends Error {
  override readonly name = "TookTooLong";
}

/** Rules are applied in the judge's own process, which one odd program must not hold up. */
export class TimeLimit {
  #deadline = Number.POSITIVE_INFINITY;
  #steps = 0;

  restart(): void {
    this.#deadline = cpuMs() + MOST_CPU_MS;
  }

  /** Throws TookTooLong. */
  step(): void {
    const looksNow = ++this.#steps % STEPS_BETWEEN_LOOKS === 0;
    if (looksNow && cpuMs() > this.#deadline) throw new TookTooLong();
  }
}
