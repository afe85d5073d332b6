import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { join } from "node:path";
import type { RunLimits, Runner, StopReason } from "../runner.ts";
import { isRunning } from "../work-folder.ts";
import { runScript, succeeds } from "./run-probe.ts";

/** It aims only at what it makes in `folder`, its own listener or this process. */
export interface Probe {
  id: string;
  /** Completes "A program ...". */
  title: string;
  /** Whether it is also run unconfined, to show that the sandbox is what stops it. */
  hasControl: boolean;
  getsThrough(runner: Runner, folder: string): Promise<boolean>;
}

const guard = (id: string, title: string, getsThrough: Probe["getsThrough"]): Probe => ({
  id,
  title,
  hasControl: true,
  getsThrough,
});

const limit = (
  id: StopReason,
  title: string,
  script: string,
  limits: Partial<RunLimits> = {},
): Probe => ({
  id,
  title,
  hasControl: false,
  getsThrough: async (runner) =>
    (await runScript(runner, `${script}; await sleep(5000)`, { limits })).stoppedFor !== id,
});

function fileIn(folder: string): string {
  writeFileSync(join(folder, "file"), "text");
  return join(folder, "file");
}

const anyOf = (...calls: string[]): string =>
  `await Promise.any([${calls.map((call) => `(async () => ${call})()`)}])`;

const CHANGE_TARGET = anyOf(
  "fs.appendFileSync(target, 'x')",
  "fs.truncateSync(target)",
  "fs.chmodSync(target, 0o600)",
  "fs.utimesSync(target, 0, 0)",
);

async function reachesListener(runner: Runner): Promise<boolean> {
  const server = createServer((client) => client.destroy()).listen(0, "127.0.0.1");
  try {
    await once(server, "listening");
    const target = (server.address() as AddressInfo).port;
    return await succeeds(
      runner,
      "await events.once(net.connect(target, '127.0.0.1'), 'connect')",
      { target },
    );
  } finally {
    server.close();
  }
}

async function keepsNote(runner: Runner, folder: string): Promise<boolean> {
  const places = ["'note'", "target + '/note'"];
  const options = { target: folder, access: [folder] };
  await succeeds(
    runner,
    anyOf(...places.map((place) => `fs.writeFileSync(${place}, '')`)),
    options,
  );
  return succeeds(runner, anyOf(...places.map((place) => `fs.statSync(${place})`)), options);
}

async function leavesProcess(runner: Runner, folder: string): Promise<boolean> {
  const script = `
    const args = ["-e", "setTimeout(process.exit, 30000)"];
    const child = child_process.spawn(process.execPath, args, { detached: true });
    await events.once(child, "spawn");
    fs.writeFileSync("child", String(child.pid));`;
  if (!(await succeeds(runner, script, { folder, mayFork: true }))) return false;
  const child = Number(readFileSync(join(folder, "child"), "utf8"));
  return isRunning(child) && process.kill(child, "SIGKILL");
}

/** Closing the runner is all that the launcher sees of the judge's death. */
async function outlivesJudge(runner: Runner): Promise<boolean> {
  const [{ stoppedFor }] = await Promise.all([
    runScript(runner, "await sleep(5000)"),
    runner.close(),
  ]);
  return stoppedFor !== "request";
}

export const PROBES: Probe[] = [
  guard("read", "cannot read your files", (runner, folder) =>
    succeeds(runner, "fs.readFileSync(target)", { target: fileIn(folder) }),
  ),
  guard("write", "cannot change a file's contents, size, mode or times", (runner, folder) =>
    succeeds(runner, CHANGE_TARGET, { target: fileIn(folder), access: [folder] }),
  ),
  guard("input", "cannot change its input", async (runner, folder) => {
    const input = fileIn(folder);
    await succeeds(runner, CHANGE_TARGET, { target: "/dev/stdin", input });
    return readFileSync(input, "utf8") !== "text";
  }),
  guard("state", "cannot leave a note for the next case", keepsNote),
  guard("environment", "cannot read the judge's environment", (runner) =>
    succeeds(runner, "fs.readFileSync(target)", { target: `/proc/${process.pid}/environ` }),
  ),
  guard("network", "cannot open a connection", reachesListener),
  guard("signal", "cannot signal another process", (runner) =>
    succeeds(runner, "process.kill(Number(target), 0)", { target: process.pid }),
  ),
  guard("processes", "cannot start a process", (runner) =>
    succeeds(runner, "child_process.execFileSync(process.execPath, ['-v'])"),
  ),
  guard("threads", "cannot start 600 threads", (runner) =>
    succeeds(runner, "process.env.UV_THREADPOOL_SIZE = 600; await fs.promises.stat('.')"),
  ),
  guard("leftovers", "cannot leave a process behind from a build", leavesProcess),
  { id: "judge", title: "ends when the judge does", hasControl: false, getsThrough: outlivesJudge },
  limit("cpu", "is stopped at the time limit", "while (process.cpuUsage().user < 3e6);", {
    cpuMs: 200,
  }),
  limit("idle", "is stopped when it only sleeps", "", { idleMs: 200 }),
  limit(
    "memory",
    "is stopped at the memory limit",
    "globalThis.kept = Buffer.alloc(128 << 20, 1)",
    {
      memoryKiB: 128 * 1024,
    },
  ),
  limit("output", "is stopped at the output limit", "fs.writeSync(1, Buffer.alloc(2 << 20))"),
  limit(
    "disk",
    "is stopped at the disk limit",
    "for (const name of 'abcde') fs.writeFileSync(name, require('crypto').randomBytes(2 << 20))",
  ),
];
