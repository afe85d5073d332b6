import { CourseError } from "../../common/errors.ts";

/**
 * How often each side looks at Redis. Waits are counted in ticks, so time in which a process stood
 * still is not held against others.
 */
export const TICK_MS = 250;

/** A grading's data in Redis is gone this long after its coordinator was last heard from. */
export const KEPT_SECONDS = 600;

const DEFAULT_WAIT_SECONDS = 30;
const LONGEST_WAIT_SECONDS = 86_400;

/** How long to wait for Redis, or for a worker. */
export function patienceMs(text = process.env.CASEJUDGE_REDIS_WAIT): number {
  const seconds = text?.trim() ? Number(text) : DEFAULT_WAIT_SECONDS;
  if (seconds >= 1 && seconds <= LONGEST_WAIT_SECONDS) return seconds * 1000;
  throw new CourseError({
    file: "CASEJUDGE_REDIS_WAIT",
    cause: `"${text}" is no time to wait`,
    remedy: `Give a number of seconds from 1 to ${LONGEST_WAIT_SECONDS}.`,
  });
}

const SHORTEST_LEASE_MS = 3000;
const LONGEST_LEASE_MS = 10_000;

/** A worker that is silent for this long is taken for dead. */
export const leaseMs = (patience: number): number =>
  Math.min(LONGEST_LEASE_MS, Math.max(SHORTEST_LEASE_MS, patience / 3));
