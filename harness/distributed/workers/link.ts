import { setMaxListeners } from "node:events";
import type { QueueOptions } from "bullmq";
import { Redis } from "ioredis";
import { CourseError, messageOf } from "../../common/errors.ts";
import { showTime } from "../../common/units.ts";
import { type Address, parseAddress } from "./address.ts";
import { PREFIX } from "./protocol.ts";
import { patienceMs, TICK_MS } from "./timing.ts";

const FIRST_WAIT_MS = 5000;
const NOTICE_AFTER_MS = 2000;
const CLEAR_UP_MS = 3000;

const REMEDIES: [RegExp, string][] = [
  [/^(NOAUTH|WRONGPASS)/, "Give the right password, in the URL or in CASEJUDGE_REDIS_PASSWORD."],
  [/\bOOM\b/, "Raise its maxmemory: it must hold the cases of the problems being graded."],
  [/DB index/, "Choose another database number in the URL."],
];

/** A connection to Redis that rides out a short break, and on which nothing waits for ever. */
export class Link {
  readonly redis: Redis;
  readonly patienceMs = patienceMs();
  readonly #address: Address;
  readonly #ending = new AbortController();
  readonly #clients: Redis[] = [];
  #lastError = "no answer";
  #hasAnswered = false;
  #watchdog: NodeJS.Timeout | undefined;

  constructor(url: string) {
    this.#address = parseAddress(url);
    setMaxListeners(0, this.signal);
    this.redis = this.newClient();
  }

  /** Aborted when the link ends, with the reason. */
  get signal(): AbortSignal {
    return this.#ending.signal;
  }

  get shown(): string {
    return this.#address.shown;
  }

  /** BullMQ's own check of the server prints to the console, so `open` does it instead. */
  get queueOptions(): QueueOptions {
    return { connection: this.redis, prefix: `${PREFIX}:queue`, skipVersionCheck: true };
  }

  newClient(): Redis {
    const client = new Redis({
      ...this.#address.options,
      protocol: 2,
      maxRetriesPerRequest: null,
      retryStrategy: () => (this.signal.aborted ? null : TICK_MS),
      disconnectTimeout: 100,
    });
    this.#clients.push(client);
    return client.on("error", (error: Error & { errors?: Error[] }) => {
      // A name with several addresses fails with a list of errors, and no message.
      this.#lastError = messageOf(error.errors?.[0] ?? error);
      if (error.name === "ReplyError") this.end(this.#refusal(error));
    });
  }

  /** An error about this server. */
  fault(cause: string, remedy: string): CourseError {
    return new CourseError({ file: this.shown, cause, remedy });
  }

  /** As `work`, but rejects if the link ends. A command that Redis refuses is a CourseError. */
  guard<T>(work: Promise<T>): Promise<T> {
    return new Promise<T>((resolve, reject) => {
      const ended = (): void => reject(this.signal.reason);
      if (this.signal.aborted) ended();
      else this.signal.addEventListener("abort", ended);
      work
        .then(resolve, (error) =>
          reject(error?.name === "ReplyError" ? this.#refusal(error) : error),
        )
        .finally(() => this.signal.removeEventListener("abort", ended));
    });
  }

  async open(onWaiting: (message: string) => void): Promise<void> {
    this.#watch(onWaiting);
    const info = await this.guard(this.redis.info());
    this.#hasAnswered = true;
    if (/^redis_version:[1-5]\./m.test(info))
      throw this.fault("this Redis is too old", "Use version 6 or later.");
    if (/^maxmemory:[1-9]/m.test(info) && /^maxmemory_policy:(?!noeviction)/m.test(info))
      throw this.fault(
        "Redis may drop jobs when it is full",
        "Set its maxmemory-policy to noeviction.",
      );
  }

  end(reason?: unknown): void {
    this.#ending.abort(reason);
    clearInterval(this.#watchdog);
    for (const client of this.#clients.splice(0)) client.disconnect();
  }

  /** A server may quote the command that it refuses. */
  #withoutPassword(text: string): string {
    const { password } = this.#address.options;
    return password
      ? text.replace(/, with args beginning.*/s, "").replaceAll(password, "***")
      : text;
  }

  #refusal(error: Error): CourseError {
    const remedy = REMEDIES.find(([pattern]) => pattern.test(error.message))?.[1];
    return this.fault(
      `Redis refused: ${this.#withoutPassword(error.message)}`,
      remedy ?? "Check its settings.",
    );
  }

  #watch(onWaiting: (message: string) => void): void {
    let silentMs = 0;
    let isAsking = false;
    const answered = (): void => {
      silentMs = 0;
      isAsking = false;
      this.#lastError = "no answer";
    };
    this.#watchdog = setInterval(() => {
      if (!isAsking) this.redis.ping().then(answered, () => (isAsking = false));
      isAsking = true;
      silentMs += TICK_MS;
      const limit = this.#hasAnswered ? this.patienceMs : Math.min(this.patienceMs, FIRST_WAIT_MS);
      const why = this.#withoutPassword(this.#lastError);
      if (silentMs > limit) {
        const what = this.#hasAnswered
          ? `has been out of reach for ${showTime(limit)}`
          : "cannot be reached";
        const remedy =
          "Check the address and that the server runs, then start again. Finished work is kept.";
        this.end(this.fault(`Redis ${what} (${why})`, remedy));
      } else if (silentMs === NOTICE_AFTER_MS)
        onWaiting(`Waiting for Redis at ${this.shown} (${why})`);
    }, TICK_MS);
  }
}

/** Gives `work` a moment, for clearing up where Redis may be gone. */
export function briefly(work: Promise<unknown>): Promise<void> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, CLEAR_UP_MS);
    const done = (): void => {
      clearTimeout(timer);
      resolve();
    };
    work.then(done, done);
  });
}
