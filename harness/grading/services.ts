// What each stage of grading needs. A function takes the smallest of these that serves it.
import type { Languages } from "../languages/languages.ts";
import type { Pool } from "../sandbox/pool.ts";
import type { Cache } from "./cache/cache.ts";
import type { Builder } from "./run/builds.ts";
import type { Scratch } from "./scratch.ts";
import type { Tools } from "./tools.ts";

/** For running a built program on a case, and checking what it gave. */
export interface RunServices {
  readonly pool: Pool;
  readonly scratch: Scratch;
  readonly tools: Tools;
  readonly timeFactor: number;
}

/** For keeping files by their content. */
export interface StoreServices {
  readonly cache: Cache;
  readonly scratch: Scratch;
  /** For the instructor. They end up in the record. */
  readonly warnings: Set<string>;
}

/** For making a problem's cases, which may take its generator and its reference. */
export interface PrepareServices extends RunServices, StoreServices {
  readonly languages: Languages;
  readonly builder: Builder;
}

/** For taking a program from its source to its verdict. */
export interface JudgeServices extends RunServices {
  readonly languages: Languages;
  readonly builder: Builder;
  readonly cache: Cache;
  /** Whether saved builds and results of submissions are used. */
  readonly reuse: boolean;
  readonly signal: AbortSignal;
  readonly warnings: Set<string>;
}
