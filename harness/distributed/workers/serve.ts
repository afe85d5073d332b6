import { randomBytes } from "node:crypto";
import { hostname } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import { Worker } from "bullmq";
import type { Engine } from "../../grading/engine.ts";
import type { Judgement } from "../../grading/ready.ts";
import { SUBMISSIONS_PER_SLOT } from "../../grading/run/judge-class.ts";
import { briefly, Link } from "./link.ts";
import { Orders } from "./orders.ts";
import { announce, type Presence, removeLongDead, withdraw } from "./presence.ts";
import { BUILD, keys, type Order } from "./protocol.ts";
import { KEPT_SECONDS, TICK_MS } from "./timing.ts";

export type WorkerEvent =
  | { kind: "ready"; redis: string; jobs: number; worker: Presence }
  | { kind: "judged"; judgement: Judgement }
  | { kind: "notice"; message: string };

/**
 * A job stalls only when a connection breaks as it is taken. It is the coordinator that notices a
 * worker's death.
 */
const RECOVERY = {
  lockDuration: 15_000,
  stalledInterval: 5000,
  maxStalledCount: 100,
  runRetryDelay: 1000,
};

async function presenceOf({
  languages,
  pool,
  sandbox,
}: Pick<Engine, "languages" | "pool" | "sandbox">): Promise<Presence> {
  await Promise.allSettled(languages.all.map((language) => languages.toolchain(language)));
  return {
    name: `${hostname().replace(/[^\w.-]/g, "-")}-${randomBytes(4).toString("hex")}`,
    build: BUILD,
    confined: sandbox.record.confined,
    width: SUBMISSIONS_PER_SLOT * pool.size,
    toolchains: languages.versions,
  };
}

function takeOrders(
  link: Link,
  engine: Engine,
  presence: Presence,
  onEvent: (event: WorkerEvent) => void,
): Worker {
  const orders = new Orders(link, engine);
  const carryOut = async ({ data }: { data: Order }): Promise<void> => {
    const reply = await orders.carryOut(data);
    const { redis } = link;
    const key = keys.replies(data.grading);
    const stored = [
      redis.xadd(key, "*", "reply", JSON.stringify(reply)),
      redis.expire(key, KEPT_SECONDS),
    ];
    await link.guard(Promise.all(stored));
    onEvent({ kind: "judged", judgement: reply.judgement });
    for (const message of engine.warnings) onEvent({ kind: "notice", message });
    engine.warnings.clear();
  };
  const options = { ...RECOVERY, concurrency: presence.width };
  return new Worker<Order>(presence.name, carryOut, { ...link.queueOptions, ...options }).on(
    "error",
    () => {},
  );
}

/**
 * Judges what coordinators send until the engine is aborted. Rejects with a CourseError if Redis
 * stays away.
 */
export async function serve(
  engine: Engine,
  url: string,
  onEvent: (event: WorkerEvent) => void,
): Promise<void> {
  const { signal } = engine;
  const presence = await presenceOf(engine);
  if (signal.aborted) return;
  const link = new Link(url);
  let worker: Worker | undefined;
  const work = async (): Promise<never> => {
    await link.open((message) => onEvent({ kind: "notice", message }));
    await removeLongDead(link);
    signal.throwIfAborted();
    await announce(link, presence);
    signal.throwIfAborted();
    worker = takeOrders(link, engine, presence, onEvent);
    onEvent({ kind: "ready", redis: link.shown, jobs: engine.pool.size, worker: presence });
    for (;;) {
      await sleep(2 * TICK_MS, undefined, { signal });
      // A grading that fills Redis must not take the workers down with it.
      await announce(link, presence).catch(() => link.signal.throwIfAborted());
    }
  };
  try {
    await Promise.race([
      new Promise((stopped) => signal.addEventListener("abort", stopped)),
      work(),
    ]);
  } catch (error) {
    if (!signal.aborted) throw error;
  } finally {
    if (worker) await briefly(worker.close(true));
    if (worker && !link.signal.aborted) await briefly(withdraw(link, presence.name, 2 * TICK_MS));
    link.end();
  }
}
