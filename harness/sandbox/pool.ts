import type { Runner } from "./runner.ts";

/** One job's share of the machine. */
export interface Slot {
  main: Runner;
  /** Runs the checker or interactor, while the main runner holds the program's output. */
  helper: Runner;
}

interface Waiter {
  alone: boolean;
  start(slot: Slot): void;
}

/** Hands out slots, first come first served. */
export class Pool {
  readonly #slots: Slot[];
  readonly #free: Slot[];
  readonly #signal: AbortSignal;
  #waiting: Waiter[] = [];
  /** The head of the queue. Those before it are dropped in bulk, since a class makes it long. */
  #next = 0;
  #heldAlone = false;

  constructor(slots: Slot[], signal: AbortSignal) {
    this.#slots = slots;
    this.#free = [...slots];
    this.#signal = signal;
    signal.addEventListener("abort", () => {
      for (const runner of this.#runners()) runner.stop();
    });
  }

  get size(): number {
    return this.#slots.length;
  }

  use<T>(job: (slot: Slot) => Promise<T>): Promise<T> {
    return this.#run(job, false);
  }

  /** Goes to the head of the queue, waits for the running jobs, and then runs with no other. */
  useAlone<T>(job: (slot: Slot) => Promise<T>): Promise<T> {
    return this.#run(job, true);
  }

  /** Call it after the abort. Resolves when no job is left and every runner has ended. */
  async close(): Promise<void> {
    await new Promise<Slot>((start) => this.#enqueue({ alone: true, start }, false));
    await Promise.all(this.#runners().map((runner) => runner.close()));
  }

  #runners(): Runner[] {
    return this.#slots.flatMap(({ main, helper }) => [main, helper]);
  }

  async #run<T>(job: (slot: Slot) => Promise<T>, alone: boolean): Promise<T> {
    this.#signal.throwIfAborted();
    const slot = await new Promise<Slot>((start) => this.#enqueue({ alone, start }, alone));
    try {
      this.#signal.throwIfAborted();
      const result = await job(slot);
      // What a job made of a program that was stopped must not pass for a result.
      this.#signal.throwIfAborted();
      return result;
    } finally {
      this.#heldAlone = false;
      this.#free.push(slot);
      this.#dispatch();
    }
  }

  #enqueue(waiter: Waiter, first: boolean): void {
    if (first) this.#waiting.splice(this.#next, 0, waiter);
    else this.#waiting.push(waiter);
    this.#dispatch();
  }

  #dispatch(): void {
    while (!this.#heldAlone) {
      const waiter = this.#waiting[this.#next];
      if (!waiter || (waiter.alone && this.#free.length < this.size)) break;
      const slot = this.#free.pop();
      if (!slot) break;
      this.#next++;
      this.#heldAlone = waiter.alone;
      waiter.start(slot);
    }
    if (this.#next > this.#waiting.length / 2) {
      this.#waiting = this.#waiting.slice(this.#next);
      this.#next = 0;
    }
  }
}
