import { setTimeout as sleep } from "node:timers/promises";
import { Queue } from "bullmq";
import { z } from "zod";
import type { Link } from "./link.ts";
import { BUILD, keys, type Order } from "./protocol.ts";
import { KEPT_SECONDS } from "./timing.ts";

/** Every release reads this to tell that a worker is of another build, so it may only grow. */
const presenceSchema = z.object({
  name: z.string(),
  build: z.string(),
  confined: z.boolean(),
  /** How many submissions it takes at once. */
  width: z.number(),
  toolchains: z.record(z.string(), z.string()),
  /** By the clock of Redis, since the machines' clocks may differ. */
  seenAt: z.number(),
});

export type Presence = Omit<z.infer<typeof presenceSchema>, "seenAt">;

export interface Sighting extends Presence {
  silentMs: number;
}

async function now(link: Link): Promise<number> {
  const [seconds, microseconds] = await link.guard(link.redis.time());
  return Number(seconds) * 1000 + Number(microseconds) / 1000;
}

/** Each worker has a queue of its own, so that it gets only what it is fit to judge. */
export function queueOf(link: Link, worker: string): Queue<Order> {
  const queue = new Queue<Order>(worker, {
    ...link.queueOptions,
    streams: { events: { maxLen: 100 } },
  });
  // The link reports what goes wrong with its connection.
  return queue.on("error", () => {});
}

export async function announce(link: Link, presence: Presence): Promise<void> {
  const text = JSON.stringify({ ...presence, seenAt: await now(link) });
  await link.guard(link.redis.hset(keys.workers, presence.name, text));
}

/** `graceMs` lets coordinators notice, so that no late order brings the queue back. */
export async function withdraw(link: Link, worker: string, graceMs = 0): Promise<void> {
  await link.guard(link.redis.hdel(keys.workers, worker));
  await sleep(graceMs);
  const queue = queueOf(link, worker);
  await link.guard(queue.obliterate({ force: true }).finally(() => queue.close()));
}

function parsePresence(text: string): z.infer<typeof presenceSchema>[] {
  try {
    return [presenceSchema.parse(JSON.parse(text))];
  } catch {
    return [];
  }
}

export async function listWorkers(link: Link): Promise<Sighting[]> {
  const [time, texts] = await Promise.all([now(link), link.guard(link.redis.hvals(keys.workers))]);
  return texts
    .flatMap(parsePresence)
    .map(({ seenAt, ...presence }) => ({ ...presence, silentMs: time - seenAt }));
}

/** A killed worker cannot clear up. */
export async function removeLongDead(link: Link): Promise<void> {
  for (const { name, silentMs } of await listWorkers(link))
    if (silentMs > KEPT_SECONDS * 1000) await withdraw(link, name);
}

/** Why a worker may judge nothing in this grading. */
export function objectionTo(
  { name, build, confined }: Presence,
  mustConfine: boolean,
): string | undefined {
  if (build !== BUILD) return `${name} runs casejudge ${build}, and this is ${BUILD}`;
  if (mustConfine && !confined)
    return `${name} does not confine programs (grade with --sandbox off to accept that)`;
  return undefined;
}
