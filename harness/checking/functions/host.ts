import { join } from "node:path";
import { messageOf } from "../../common/errors.ts";
import { hashOf } from "../../common/hash.ts";
import { memoised } from "../../common/memo.ts";
import { showTime } from "../../common/units.ts";
import type { Tool } from "../../course/course.ts";
import { bundleFunction, FunctionFailure, placeOfThrow } from "./bundle.ts";
import type { Reply } from "./serve.ts";
import type { TaskArgument, TaskName, TaskResult } from "./tasks.ts";
import { startIsolatedThread, startThread, type Thread } from "./threads.ts";

interface LoadedThread {
  script: string;
  isIsolated: boolean;
  worker: Thread;
}

/** Runs the tools that are functions, in threads that are kept for the next call. */
export class FunctionHost {
  readonly #folder: string;
  readonly #maxIdleThreads: number;
  readonly #signal: AbortSignal;
  readonly #scripts = new Map<string, Promise<string>>();
  readonly #keys = new WeakMap<Tool, string>();
  /** The longest idle comes first. */
  #idle: LoadedThread[] = [];

  constructor(folder: string, jobs: number, signal: AbortSignal) {
    this.#folder = folder;
    this.#maxIdleThreads = jobs + 1;
    this.#signal = signal;
  }

  /** Rejects with FunctionFailure if the function does not compile, throws or hangs. */
  async call<Name extends TaskName>(
    tool: Tool,
    task: Name,
    argument: TaskArgument<Name>,
    timeLimitMs: number,
  ): Promise<TaskResult<Name>> {
    const key = memoised(this.#keys, tool, () => hashOf(tool.source));
    const script = await memoised(this.#scripts, key, () =>
      bundleFunction(tool, join(this.#folder, `function-${key}`)),
    );
    this.#signal.throwIfAborted();
    // A student's output can make a checker exhaust memory, which must not end the judge.
    const isIsolated = task === "check";
    const thread = this.#takeThread(script, isIsolated);
    try {
      thread.worker.postMessage({ task, argument });
      const reply = await this.#reply(thread.worker, timeLimitMs);
      if ("thrown" in reply)
        throw new FunctionFailure(`threw ${reply.thrown}${placeOfThrow(script, reply.stack)}`);
      this.#idle.push(thread);
      if (this.#idle.length > this.#maxIdleThreads) await this.#idle.shift()?.worker.terminate();
      return reply.result as TaskResult<Name>;
    } catch (error) {
      await thread.worker.terminate();
      throw error;
    }
  }

  async close(): Promise<void> {
    await Promise.all(this.#idle.splice(0).map(({ worker }) => worker.terminate()));
  }

  #takeThread(script: string, isIsolated: boolean): LoadedThread {
    const index = this.#idle.findLastIndex(
      (thread) => thread.script === script && thread.isIsolated === isIsolated,
    );
    const [idle] = index < 0 ? [] : this.#idle.splice(index, 1);
    if (idle) return idle;
    const worker = (isIsolated ? startIsolatedThread : startThread)(script);
    // A timer that the function left may still end an idle thread.
    const forget = (): void => {
      this.#idle = this.#idle.filter((thread) => thread.worker !== worker);
    };
    return { script, isIsolated, worker: worker.on("error", forget).on("exit", forget) };
  }

  async #reply(worker: Thread, timeLimitMs: number): Promise<Reply> {
    let stopListening = (): void => {};
    return new Promise<Reply>((resolve, reject) => {
      const crashed = (error: unknown): void =>
        reject(new FunctionFailure(`crashed: ${messageOf(error)}`));
      const exited = (): void =>
        reject(new FunctionFailure("ended its thread without giving a result"));
      const aborted = (): void => reject(this.#signal.reason);
      const timer = setTimeout(
        () => reject(new FunctionFailure(`did not finish within ${showTime(timeLimitMs)}`, true)),
        timeLimitMs,
      );
      worker.on("message", resolve).on("error", crashed).on("exit", exited);
      this.#signal.addEventListener("abort", aborted);
      stopListening = () => {
        clearTimeout(timer);
        worker.off("message", resolve).off("error", crashed).off("exit", exited);
        this.#signal.removeEventListener("abort", aborted);
      };
    }).finally(() => stopListening());
  }
}
