import { chmodSync, copyFileSync, mkdirSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { memoised } from "../../common/memo.ts";
import { MIB } from "../../common/units.ts";
import { build, type Executable, executableOf } from "../../languages/build.ts";
import { BUILT_FILE_MODE, namesItsOwnFolder } from "../../languages/build-folder.ts";
import { type BuildProduct, willFailAgain } from "../../languages/compile.ts";
import { CompileError } from "../../languages/language.ts";
import type { BuildPlan } from "../../languages/plan.ts";
import { filesUnder } from "../../languages/tools.ts";
import type { Pool } from "../../sandbox/pool.ts";
import { SandboxFailure } from "../../sandbox/runner.ts";
import type { Sandbox } from "../../sandbox/sandbox.ts";
import type { Cache } from "../cache/cache.ts";
import type { Journal } from "../cache/journal.ts";

/** File name -> hash of its content. */
type SavedFiles = Record<string, string>;
/** A finished build, as the journal holds it. Without `files` it is made again when needed. */
type SavedBuild = BuildProduct & { files?: SavedFiles };
type SavedRefusal = { error: string; output: string };

const BUILD = "build";
const LARGEST_SAVED_BUILD_BYTES = 64 * MIB;

/** Throws CompileError if the journal says that the program does not build. */
function savedBuildIn(journal: Journal): SavedBuild | undefined {
  const saved = journal.get<SavedBuild | SavedRefusal>(BUILD);
  if (saved && "error" in saved) throw new CompileError(saved.error, saved.output);
  return saved;
}

/** The compiler's messages from an earlier build. Throws CompileError if that failed. */
export const earlierBuildOutput = (journal: Journal): string | undefined =>
  savedBuildIn(journal)?.output;

export interface BuilderNeeds {
  readonly sandbox: Sandbox;
  readonly pool: Pool;
  readonly cache: Cache;
  readonly timeFactor: number;
  readonly signal: AbortSignal;
  /** Gives an empty folder that lasts as long as the builder is used. */
  newFolder(): string;
}

/** Builds programs in the pool's slots, or restores earlier builds from the cache. */
export class Builder {
  readonly #needs: BuilderNeeds;
  readonly #lasting = new Map<string, Promise<Executable>>();

  constructor(needs: BuilderNeeds) {
    this.#needs = needs;
  }

  /** The key of the journal that holds this build, and the results of the built program. */
  journalKey(plan: BuildPlan): unknown {
    const { sandbox, timeFactor } = this.#needs;
    return [plan.key, sandbox.record.confined, timeFactor];
  }

  /** Throws SandboxFailure if allowing these paths would let a program read something private. */
  refuseExposure(access: string[]): void {
    const exposed = this.#needs.sandbox.exposure(access);
    if (exposed) throw new SandboxFailure(exposed);
  }

  /** Builds into the empty `folder`, or restores the journal's build there. Throws CompileError. */
  async buildInto(plan: BuildPlan, journal: Journal, folder: string): Promise<Executable> {
    const { pool, timeFactor, signal } = this.#needs;
    this.refuseExposure(plan.toolchain.access);
    const saved = savedBuildIn(journal);
    if (saved?.files && this.#restore(saved.files, folder))
      return executableOf(plan, folder, saved.entry, saved.output);
    try {
      const product = await pool.use(({ main }) => build(plan, folder, main, timeFactor));
      journal.set(BUILD, { ...product, files: this.#save(folder) } satisfies SavedBuild);
      return executableOf(plan, folder, product.entry, product.output);
    } catch (error) {
      // A compiler that was stopped by an interrupt has not refused the program.
      signal.throwIfAborted();
      if (error instanceof CompileError && willFailAgain(error, plan))
        journal.set(BUILD, { error: error.message, output: error.output } satisfies SavedRefusal);
      throw error;
    }
  }

  /** For a program that is needed again and again, such as a checker. It is built once. */
  lastingBuild(plan: BuildPlan, reuse = true): Promise<Executable> {
    const { cache } = this.#needs;
    return memoised(this.#lasting, plan.key, () =>
      cache.withJournal(
        this.journalKey(plan),
        (journal) => this.buildInto(plan, journal, this.#needs.newFolder()),
        reuse,
      ),
    );
  }

  /** A failed lasting build is remembered too. After this it is tried afresh. */
  forgetLastingBuilds(): void {
    this.#lasting.clear();
  }

  /** Puts a build's files in the cache, unless they are huge or would not work elsewhere. */
  #save(folder: string): SavedFiles | undefined {
    const names = filesUnder(folder);
    const bytes = names.reduce((sum, name) => sum + statSync(join(folder, name)).size, 0);
    if (bytes > LARGEST_SAVED_BUILD_BYTES || namesItsOwnFolder(folder, names)) return undefined;
    const { cache } = this.#needs;
    return Object.fromEntries(names.map((name) => [name, cache.keep(join(folder, name)).hash]));
  }

  /** False if the cache no longer has all the files. */
  #restore(files: SavedFiles, folder: string): boolean {
    const copies: { from: string; to: string }[] = [];
    for (const [name, hash] of Object.entries(files)) {
      const blob = this.#needs.cache.find(hash);
      if (!blob) return false;
      copies.push({ from: blob.path, to: join(folder, name) });
    }
    for (const { from, to } of copies) {
      mkdirSync(dirname(to), { recursive: true });
      copyFileSync(from, to);
      chmodSync(to, BUILT_FILE_MODE);
    }
    return true;
  }
}
