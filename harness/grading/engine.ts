import { setMaxListeners } from "node:events";
import { mkdirSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { FunctionHost } from "../checking/functions/host.ts";
import { removeTree } from "../common/files.ts";
import type { Languages } from "../languages/languages.ts";
import { Pool } from "../sandbox/pool.ts";
import { openSandbox, type Sandbox, type SandboxMode } from "../sandbox/sandbox.ts";
import { createWorkFolder } from "../sandbox/work-folder.ts";
import { Cache } from "./cache/cache.ts";
import { Builder } from "./run/builds.ts";

export interface EngineOptions {
  /** How many programs run at once. By default, one for each core. */
  jobs?: number | undefined;
  /** By default "strict". */
  sandbox?: SandboxMode | undefined;
  /** With false, no verdict and no build of a submission is reused. */
  cache?: boolean | undefined;
  /** Multiplies the time limits. */
  timeFactor?: number | undefined;
  signal?: AbortSignal | undefined;
}

export interface EnginePlace {
  cacheFolder: string;
  /** What no program may read. */
  privatePaths: string[];
  languages: Languages;
}

/** What all judging in one run shares. */
export interface Engine {
  readonly sandbox: Sandbox;
  readonly pool: Pool;
  readonly languages: Languages;
  readonly functions: FunctionHost;
  readonly cache: Cache;
  readonly reuse: boolean;
  readonly workFolder: string;
  readonly timeFactor: number;
  readonly signal: AbortSignal;
  readonly warnings: Set<string>;
  readonly builder: Builder;
  /** An empty folder, removed with the engine at the latest. */
  newFolder(): string;
}

export const cacheFolderOf = (courseRoot: string): string => join(courseRoot, ".casejudge");

/** When this settles, no program is running and the work folder is gone. */
export async function withEngine<T>(
  place: EnginePlace,
  options: EngineOptions,
  body: (engine: Engine) => Promise<T>,
): Promise<T> {
  const { jobs = availableParallelism(), timeFactor = 1 } = options;
  options.signal?.throwIfAborted();
  const workFolder = createWorkFolder();
  const ending = new AbortController();
  const { signal } = ending;
  setMaxListeners(0, signal);
  const abort = (): void => ending.abort(options.signal?.reason);
  options.signal?.addEventListener("abort", abort);
  let [pool, folders]: [Pool | undefined, number] = [undefined, 0];
  const functions = new FunctionHost(workFolder, jobs, signal);
  const newPath = (): string => join(workFolder, String(folders++));
  try {
    const sandbox = await openSandbox(options.sandbox ?? "strict", workFolder, place.privatePaths);
    const slots = Array.from({ length: jobs }, () => ({
      main: sandbox.createRunner(newPath()),
      helper: sandbox.createRunner(newPath()),
    }));
    pool = new Pool(slots, signal);
    const warnings = new Set<string>();
    const cache = new Cache(place.cacheFolder, join(workFolder, "cache"), warnings);
    const newFolder = (): string => {
      const folder = newPath();
      mkdirSync(folder);
      return folder;
    };
    return await body({
      sandbox,
      pool,
      languages: place.languages,
      functions,
      cache,
      reuse: options.cache ?? true,
      timeFactor,
      workFolder,
      signal,
      warnings,
      builder: new Builder({ sandbox, pool, cache, timeFactor, signal, newFolder }),
      newFolder,
    });
  } finally {
    options.signal?.removeEventListener("abort", abort);
    ending.abort();
    await pool?.close();
    await functions.close();
    removeTree(workFolder);
  }
}

/** As Promise.all, but a failure waits for the rest, so that no work outlives the folders it uses. */
export async function allFinished<T>(work: Promise<T>[]): Promise<T[]> {
  await Promise.allSettled(work);
  return Promise.all(work);
}
