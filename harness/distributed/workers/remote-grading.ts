import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import type { Queue } from "bullmq";
import pLimit from "p-limit";
import { memoised } from "../../common/memo.ts";
import { showTime } from "../../common/units.ts";
import { blobsIn, withoutPaths } from "../../grading/nested-blobs.ts";
import type { Blob, ReadyProblem } from "../../grading/ready.ts";
import type { ProgramSource } from "../../programs/program.ts";
import { Dispatcher, type WorkerJudgement } from "./dispatcher.ts";
import { GradingFiles } from "./files.ts";
import { briefly, type Link } from "./link.ts";
import { listWorkers, objectionTo, type Presence, queueOf, removeLongDead } from "./presence.ts";
import {
  type FileId,
  keys,
  type Order,
  type SentProblem,
  type SentProgram,
  type Terms,
} from "./protocol.ts";
import { leaseMs, TICK_MS } from "./timing.ts";

export interface Listener {
  onWaiting(message: string): void;
  onWarning(message: string): void;
}

const UPLOADS_AT_ONCE = 8;
const REPLIES_AT_ONCE = 64;
const REPLY_WAIT_MS = 2000;

/** A job fails only if its reply cannot be stored. */
const JOB_OPTIONS = { removeOnComplete: true, removeOnFail: true, attempts: 600, backoff: 1000 };

/**
 * The coordinator's side of one grading: it sends orders, reads replies and keeps an eye on the
 * workers.
 */
export class RemoteGrading {
  /** Those that may judge in this grading, as last seen. */
  workers: Presence[] = [];
  readonly #id = randomUUID();
  readonly #link: Link;
  readonly #terms: Terms;
  readonly #listener: Listener;
  readonly #files: GradingFiles;
  readonly #dispatcher: Dispatcher;
  readonly #queues = new Map<string, Queue<Order>>();
  readonly #sentProblems = new Map<ReadyProblem, Promise<FileId>>();
  readonly #uploads = new Map<string, Promise<void>>();
  readonly #uploading = pLimit(UPLOADS_AT_ONCE);
  readonly #toldShortages = new Set<string>();
  #aloneMs = 0;

  constructor(link: Link, terms: Terms, listener: Listener) {
    this.#link = link;
    this.#terms = terms;
    this.#listener = listener;
    this.#files = new GradingFiles(link, this.#id);
    this.#dispatcher = new Dispatcher(link.patienceMs);
  }

  async start(): Promise<void> {
    await this.#files.open();
    await removeLongDead(this.#link);
    await this.#checkOnWorkers();
    this.#inBackground(this.#readReplies());
    this.#inBackground(this.#keepWatch());
  }

  async judge(
    problem: ReadyProblem,
    source: ProgramSource,
    needs: string,
  ): Promise<WorkerJudgement> {
    const sentProblem = await memoised(this.#sentProblems, problem, () => this.#publish(problem));
    const sent: Promise<FileId>[] = [];
    const send = async (worker: string, ticket: string): Promise<void> => {
      const stored = this.#files.putData({ ticket, source } satisfies SentProgram);
      sent.push(stored);
      const order = { grading: this.#id, ticket, problem: sentProblem, program: await stored };
      const queue = memoised(this.#queues, worker, () => queueOf(this.#link, worker));
      await this.#link.guard(queue.add("judge", order, JOB_OPTIONS));
    };
    const returned = await this.#link.guard(
      this.#dispatcher.judge(needs, (worker, ticket) => this.#inBackground(send(worker, ticket))),
    );
    for (const stored of sent) this.#inBackground(stored.then((id) => this.#files.remove(id)));
    return returned;
  }

  /** Removes what the grading has put in Redis, if it can, and ends the link. */
  async end(reason?: unknown): Promise<void> {
    this.#uploading.clearQueue();
    const { redis, signal } = this.#link;
    if (!signal.aborted) await briefly(redis.unlink(keys.files(this.#id), keys.replies(this.#id)));
    this.#link.end(reason);
  }

  #inBackground(work: Promise<unknown>): void {
    work.catch((error) => this.end(error));
  }

  async #publish(problem: ReadyProblem): Promise<FileId> {
    const upload = (blob: Blob): Promise<void> =>
      memoised(this.#uploads, blob.hash, () => this.#uploading(() => this.#files.putFile(blob)));
    await this.#link.guard(Promise.all(blobsIn(problem).map(upload)));
    const sent: SentProblem = { problem: withoutPaths(problem), ...this.#terms };
    return this.#files.putData(sent);
  }

  /** From a stream, which unlike a popped list loses nothing when a connection breaks. */
  async #readReplies(): Promise<void> {
    const reader = this.#link.newClient();
    const key = keys.replies(this.#id);
    for (let last = "0"; ; ) {
      const streams = await this.#link.guard(
        reader.xread("COUNT", REPLIES_AT_ONCE, "BLOCK", REPLY_WAIT_MS, "STREAMS", key, last),
      );
      for (const [id, [, text = ""]] of streams?.[0]?.[1] ?? []) {
        last = id;
        this.#dispatcher.receive(JSON.parse(text));
        this.#inBackground(this.#link.guard(this.#link.redis.xdel(key, id)));
      }
    }
  }

  async #keepWatch(): Promise<void> {
    for (;;) {
      await sleep(TICK_MS, undefined, { signal: this.#link.signal });
      if (!(await this.#files.renew()))
        throw this.#link.fault(
          "Redis has lost this run's data",
          "Grade again. Finished work is kept.",
        );
      await this.#checkOnWorkers();
    }
  }

  async #checkOnWorkers(): Promise<void> {
    const { patienceMs, shown } = this.#link;
    const silent: string[] = [];
    const objections: string[] = [];
    this.workers = (await listWorkers(this.#link)).filter((worker) => {
      const objection = objectionTo(worker, this.#terms.mustConfine);
      if (worker.silentMs > leaseMs(patienceMs)) silent.push(worker.name);
      else if (objection) objections.push(objection);
      else return true;
      return false;
    });
    for (const objection of objections)
      this.#listener.onWarning(`A worker was not used: ${objection}.`);
    this.#dispatcher.update(this.workers, silent, TICK_MS);
    for (const reason of this.#dispatcher.shortages) {
      if (!this.#toldShortages.has(reason))
        this.#listener.onWaiting(`Waiting for another worker: ${reason}`);
      this.#toldShortages.add(reason);
    }
    this.#aloneMs = this.#dispatcher.lacksWorkers ? this.#aloneMs + TICK_MS : 0;
    const why = objections.length > 0 ? `: ${objections.slice(0, 3).join("; ")}` : "";
    if (this.#aloneMs === TICK_MS)
      this.#listener.onWaiting(`Waiting for a worker at ${shown}${why}`);
    if (this.#aloneMs <= patienceMs) return;
    throw this.#link.fault(
      `no ${why && "usable "}worker came within ${showTime(patienceMs)}${why}`,
      "Start `casejudge worker --redis URL`, and grade again. Finished work is kept. " +
        "CASEJUDGE_REDIS_WAIT sets the wait.",
    );
  }
}
