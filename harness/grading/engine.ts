import { setMaxListeners } from "node:events";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { FunctionHost } from "../checking/functions/host.ts";
import { removeTree } from "../common/files.ts";
import { memoised } from "../common/memo.ts";
import type { Languages } from "../languages/languages.ts";
import { Pool } from "../sandbox/pool.ts";
import { openSandbox, type Sandbox, type SandboxMode } from "../sandbox/sandbox.ts";
import { createWorkFolder } from "../sandbox/work-folder.ts";
import { Cache } from "./cache/cache.ts";
import { Builder } from "./run/builds.ts";
import { Scratch } from "./scratch.ts";
import type { JudgeServices, PrepareServices } from "./services.ts";
import { Tools } from "./tools.ts";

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

/** What may differ between the gradings that one worker serves. */
export type GradingTerms = Pick<JudgeServices, "languages" | "timeFactor" | "reuse">;

/** All the services. Only a command holds it whole. */
export interface Engine extends PrepareServices, JudgeServices {
  readonly sandbox: Sandbox;
  /** The same slots and cache, under other terms. */
  withTerms(terms: GradingTerms): Engine;
  /** Under any terms: see `Builder.forgetLastingBuilds`. */
  forgetLastingBuilds(): void;
}

type Machine = Pick<Engine, "sandbox" | "pool" | "cache" | "scratch" | "signal" | "warnings">;

export const cacheFolderOf = (courseRoot: string): string => join(courseRoot, ".casejudge");

function engineOn(machine: Machine, functions: FunctionHost, firstTerms: GradingTerms): Engine {
  const buildersByTimeFactor = new Map<number, Builder>();
  const newFolder = (): string => machine.scratch.newFolder();
  function forgetLastingBuilds(): void {
    for (const builder of buildersByTimeFactor.values()) builder.forgetLastingBuilds();
  }
  function withTerms(terms: GradingTerms): Engine {
    const { timeFactor } = terms;
    const builder = memoised(
      buildersByTimeFactor,
      timeFactor,
      () => new Builder({ ...machine, timeFactor, newFolder }),
    );
    const tools = new Tools({ ...machine, ...terms, builder, functions });
    return { ...machine, ...terms, builder, tools, withTerms, forgetLastingBuilds };
  }
  return withTerms(firstTerms);
}

/** When this ends, no program is running and the scratch folder is gone. */
export async function withEngine<T>(
  { cacheFolder, privatePaths, languages }: EnginePlace,
  options: EngineOptions,
  body: (engine: Engine) => Promise<T>,
): Promise<T> {
  const { jobs = availableParallelism(), timeFactor = 1, cache: reuse = true } = options;
  options.signal?.throwIfAborted();
  const scratch = new Scratch(createWorkFolder());
  const ending = new AbortController();
  const { signal } = ending;
  setMaxListeners(0, signal);
  const abort = (): void => ending.abort(options.signal?.reason);
  options.signal?.addEventListener("abort", abort);
  const functions = new FunctionHost(scratch.root, jobs, signal);
  let pool: Pool | undefined;
  try {
    const sandbox = await openSandbox(options.sandbox ?? "strict", scratch.root, privatePaths);
    const slots = Array.from({ length: jobs }, () => ({
      main: sandbox.createRunner(scratch.newRunnerPath()),
      helper: sandbox.createRunner(scratch.newRunnerPath()),
    }));
    pool = new Pool(slots, signal);
    const warnings = new Set(sandbox.notes);
    const cache = new Cache(cacheFolder, join(scratch.root, "cache"), warnings);
    const machine = { sandbox, pool, cache, scratch, signal, warnings };
    return await body(engineOn(machine, functions, { languages, timeFactor, reuse }));
  } finally {
    options.signal?.removeEventListener("abort", abort);
    ending.abort();
    await pool?.close();
    await functions.close();
    removeTree(scratch.root);
  }
}
