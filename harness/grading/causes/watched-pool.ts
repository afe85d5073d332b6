import { Pool, type Slot } from "../../sandbox/pool.ts";
import type { RunFacts, Runner, RunRequest } from "../../sandbox/runner.ts";

export type Watch = (request: RunRequest, runner: Runner) => Promise<RunFacts>;

/** Another pool's slots, with every run of a program passed through `watch`. */
export class WatchedPool extends Pool {
  readonly #pool: Pool;
  readonly #watch: Watch;

  constructor(pool: Pool, watch: Watch) {
    super([], new AbortController().signal);
    this.#pool = pool;
    this.#watch = watch;
  }

  override get size(): number {
    return this.#pool.size;
  }

  override use<T>(job: (slot: Slot) => Promise<T>): Promise<T> {
    return this.#pool.use(({ main, helper }) => {
      const watched: Runner = {
        run: (request) => this.#watch(request, main),
        stop: () => main.stop(),
        close: () => main.close(),
      };
      return job({ main: watched, helper });
    });
  }

  /** No verdict rests on the time of these runs, so nobody need wait for one. */
  override useAlone<T>(job: (slot: Slot) => Promise<T>): Promise<T> {
    return this.use(job);
  }
}
