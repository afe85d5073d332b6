import type { Executable } from "../languages/build.ts";
import type { CaseResult } from "../record/schema.ts";
import type { RunFacts, RunRequest } from "../sandbox/runner.ts";
import type { Referee } from "./check.ts";
import type { CaseLimits } from "./limits.ts";
import type { ReadyCase } from "./ready.ts";

/** One program on one case. */
export interface Trial {
  executable: Executable;
  referee: Referee;
  each: ReadyCase;
  /** Cases that the runner may go on to. The attempt is about the last one that ran. */
  following: ReadyCase[];
  limits: CaseLimits;
  request: RunRequest;
}

export interface Attempt {
  facts: RunFacts;
  finding: Omit<CaseResult, "name" | "cpuMs" | "wallMs" | "memoryKiB">;
}
