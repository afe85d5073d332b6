import { removeTree } from "../../common/files.ts";
import { memoised } from "../../common/memo.ts";
import type { JudgeServices } from "../../grading/services.ts";
import type { Executable } from "../../languages/build.ts";
import type { BuildPlan } from "../../languages/plan.ts";

/** The builds of one search, and its clock, which stands still while something is being built. */
export class Builds {
  readonly #services: JudgeServices;
  readonly #built = new Map<string, Promise<Executable>>();
  readonly #folders: string[] = [];
  #pendingCount = 0;
  #earlierMs = 0;
  #runningSince = performance.now();

  constructor(services: JudgeServices) {
    this.#services = services;
  }

  get elapsedMs(): number {
    return this.#earlierMs + (this.#pendingCount > 0 ? 0 : performance.now() - this.#runningSince);
  }

  readonly untimed = async <T>(work: Promise<T>): Promise<T> => {
    this.#earlierMs = this.elapsedMs;
    this.#pendingCount++;
    try {
      return await work;
    } finally {
      this.#pendingCount--;
      this.#runningSince = performance.now();
    }
  };

  /** Builds each plan once. Throws CompileError. */
  of(plan: BuildPlan): Promise<Executable> {
    const { builder, cache, scratch, reuse } = this.#services;
    return memoised(this.#built, plan.key, () => {
      const folder = scratch.newFolder();
      this.#folders.push(folder);
      const key = builder.journalKey(plan);
      return this.untimed(
        cache.withJournal(key, (journal) => builder.buildInto(plan, journal, folder), reuse),
      );
    });
  }

  remove(): void {
    for (const folder of this.#folders) removeTree(folder);
  }
}
