import { parentPort } from "node:worker_threads";
import { type AuthorModule, type TaskName, tasks } from "./tasks.ts";

export type Reply = { result: unknown } | { thrown: string; stack: string };

/** The thread's side of host.ts. */
export function serve(module: AuthorModule): void {
  parentPort?.on("message", async ({ task, argument }: { task: TaskName; argument: never }) => {
    try {
      parentPort?.postMessage({
        result: await tasks[task](module as never, argument),
      } satisfies Reply);
    } catch (error) {
      parentPort?.postMessage({
        thrown: String(error),
        stack: String((error as Error | undefined)?.stack),
      } satisfies Reply);
    }
  });
}
