import { once } from "node:events";
import { createServer } from "node:net";
import { execa } from "execa";
import { Redis } from "ioredis";
import { onTestFinished, vi } from "vitest";
import { findCommand } from "../../harness/common/machine.ts";
import { folderWith } from "./files.ts";
import { describeIf } from "./requires.ts";

export const describeWithRedis = (title, body) =>
  describeIf(findCommand("redis-server"), "redis-server is not installed", title, body);

export const until = (condition) => vi.waitUntil(condition, { timeout: 120_000, interval: 20 });

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** Adds what a process has printed so far as `said`, and kills it when the test ends. */
export function supervised(child) {
  const running = {
    said: "",
    ended: child.then((result) => result),
    signal: (name) => child.kill(name),
    /** Fails if the process ends first. */
    async says(text) {
      await until(() => running.said.includes(text) || child.stdout.closed);
      if (!running.said.includes(text))
        throw new Error(`It ended without saying "${text}":\n${running.said}`);
    },
    kill() {
      child.kill("SIGKILL");
      return running.ended;
    },
  };
  for (const stream of [child.stdout, child.stderr])
    stream.on("data", (text) => (running.said += text));
  onTestFinished(running.kill);
  return running;
}

/** A real server on a free loopback port, for this test only. `settings` are those of redis.conf. */
export async function startRedis(settings = {}) {
  const all = {
    port: await freePort(),
    bind: "127.0.0.1",
    save: "",
    dir: folderWith(),
    ...settings,
  };
  const args = Object.entries(all).flatMap(([name, value]) => [`--${name}`, String(value)]);
  const server = supervised(execa("redis-server", args, { reject: false, stdin: "ignore" }));
  await server.says("Ready to accept connections");
  const client = new Redis({ host: all.bind, port: all.port, password: all.requirepass }).on(
    "error",
    () => {},
  );
  onTestFinished(() => client.disconnect());
  return { ...server, client, port: all.port, url: `redis://127.0.0.1:${all.port}` };
}
