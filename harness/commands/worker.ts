import { join, resolve } from "node:path";
import { CourseError } from "../common/errors.ts";
import { machineCache } from "../common/machine.ts";
import type { WorkerEvent } from "../distributed/workers/serve.ts";
import { withEngine } from "../grading/engine.ts";
import type { JudgeOptions } from "../inputs/options.ts";
import { Languages } from "../languages/languages.ts";

export type { WorkerEvent };

export interface WorkerOptions extends Pick<JudgeOptions, "jobs" | "sandbox"> {
  /**
   * Where cases, builds and verdicts are kept. By default, casejudge/worker in the user's cache
   * folder.
   */
  cacheDir?: string | undefined;
  /** Stops the worker. Its unfinished jobs go to other workers. */
  signal?: AbortSignal | undefined;
  onEvent?: ((event: WorkerEvent) => void) | undefined;
}

function defaultCacheDir(): string {
  const folder = machineCache();
  if (folder) return join(folder, "worker");
  throw new CourseError({
    file: "--cache-dir",
    cause: "this user has no cache folder that can be written to",
    remedy: "Name a folder with --cache-dir.",
  });
}

/**
 * Judges for the coordinators at `url` until `signal` aborts. Rejects with a CourseError if Redis
 * stays away.
 */
export async function runWorker(url: string, options: WorkerOptions = {}): Promise<void> {
  const { jobs, sandbox, signal, cacheDir, onEvent = () => {} } = options;
  const { serve } = await import("../distributed/workers/serve.ts");
  if (signal?.aborted) return;
  const cacheFolder = resolve(cacheDir ?? defaultCacheDir());
  const place = { cacheFolder, privatePaths: [cacheFolder], languages: new Languages() };
  await withEngine(place, { jobs, sandbox, signal }, (engine) => serve(engine, url, onEvent));
}
