import { CourseError } from "../../common/errors.ts";

/** How often each side looks at Redis. Waits are counted in ticks, so time in which a process stood still is not held against others. */
export const TICK_MS = 250;

/** What a run has put in Redis is gone this long after its coordinator was last heard from. */
export const KEPT_SECONDS = 600;

/** How long to wait for Redis, or for a worker. */
export function patienceMs(text = process.env.CASEJUDGE_REDIS_WAIT): number {
  const seconds = text?.trim() ? Number(text) : 30;
  if (seconds >= 1 && seconds <= 86_400) return seconds * 1000;
  throw new CourseError({
    file: "CASEJUDGE_REDIS_WAIT",
    cause: `"${text}" is no time to wait`,
    remedy: "Give a number of seconds from 1 to 86400.",
  });
}

/** A worker that is silent for this long is taken for dead. */
export const leaseMs = (patience: number): number => Math.min(10_000, Math.max(3000, patience / 3));
