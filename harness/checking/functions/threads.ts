import { spawn } from "node:child_process";
import { EventEmitter } from "node:events";
import { Worker } from "node:worker_threads";

/** What the host needs of a Worker. It emits "message", "error" and "exit". */
export interface Thread extends EventEmitter {
  postMessage(message: unknown): void;
  terminate(): Promise<unknown>;
}

const OPTIONS = {
  execArgv: [],
  resourceLimits: { maxOldGenerationSizeMb: 2048, maxYoungGenerationSizeMb: 8, stackSizeMb: 64 },
};

export function startThread(script: string): Thread {
  const worker = new Worker(script, { ...OPTIONS, stdout: true, stderr: true });
  worker.stdout.resume();
  worker.stderr.resume();
  return worker;
}

// The child process's script. It runs the function in a Worker and passes messages on, so its main
// thread stays free to end with the judge, even while the function spins.
const RELAY = `
const { Worker } = require("node:worker_threads");
const worker = new Worker(process.argv[1], ${JSON.stringify(OPTIONS)});
const end = () => process.kill(process.pid, "SIGKILL");
process.on("message", (message) => worker.postMessage(message)).on("disconnect", end);
worker.on("message", (value) => process.send(["message", value]));
worker.on("error", (error) => process.send(["error", error?.message ?? String(error)]));
worker.on("exit", () => process.send(["exit"]));
if (!process.connected) end();`;

/**
 * A thread in a process of its own. An array that is too large for V8 ends the whole process,
 * whatever the thread's limits.
 */
export function startIsolatedThread(script: string): Thread {
  const child = spawn(process.execPath, ["--eval", RELAY, script], {
    stdio: ["ignore", "ignore", "ignore", "ipc"],
    serialization: "advanced",
    // Ctrl-C is for the judge to act on.
    detached: true,
  });
  const ended = new Promise((resolve) => child.on("exit", resolve).on("error", resolve));
  const thread = Object.assign(new EventEmitter(), {
    postMessage: (message: unknown) => void child.send(message as object),
    terminate() {
      child.kill("SIGKILL");
      return ended;
    },
  });
  child.on("message", ([event, value]: [string, unknown]) => thread.emit(event, value));
  child.on("error", (error) => thread.emit("error", error));
  child.on("exit", (status, signal) =>
    thread.emit("error", `${signal ?? `status ${status}`}, perhaps out of memory`),
  );
  return thread.on("exit", thread.terminate);
}
