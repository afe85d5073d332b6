import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";
import { join } from "node:path";
import { execa, type ResultPromise } from "execa";
import { Redis } from "ioredis";
import { writeFileAtomically } from "../harness/common/files.ts";
import { findCommand } from "../harness/common/machine.ts";
import { assertAccepted, programs, writeCases } from "./classes.ts";
import { cliPath, inScratch, median, timeCasejudge } from "./measure.ts";

const CASES = 20;
const JOBS = ["--jobs", "2"];

function writeCourse(course: string, submissions: number): void {
  writeCases(course, "sum", CASES);
  for (let id = 0; id < submissions; id++)
    writeFileAtomically(join(course, `submissions/s${id}/sum.c`), programs.c(id));
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

const untilReady = (child: ResultPromise): Promise<void> =>
  new Promise((resolve, reject) => {
    child.stdout?.on("data", (text) => /\bready\b/i.test(String(text)) && resolve());
    child.then(({ message }) => reject(new Error(message)), reject);
  });

async function timeGrading(course: string, submissions: number, args: string[]): Promise<number> {
  const { ms } = await timeCasejudge(course, ["grade", "--no-cache", ...JOBS, ...args]);
  assertAccepted(course, submissions * CASES);
  return ms;
}

/** The server's CPU time in ms and its traffic in KiB, so far. */
async function redisUse(redis: Redis): Promise<[number, number]> {
  const info = await redis.info();
  const sum = (pattern: RegExp): number =>
    [...info.matchAll(pattern)].reduce((all, [, n]) => all + Number(n), 0);
  return [
    sum(/^used_cpu_(?:sys|user):(\S+)/gm) * 1000,
    sum(/^total_net_(?:in|out)put_bytes:(\S+)/gm) / 1024,
  ];
}

/** A job's cost is the time that `size` more submissions add, so that starting up is left out. */
async function measure(folder: string, size = 100, rounds = 3): Promise<void> {
  const [small, large] = [join(folder, "small"), join(folder, "large")];
  const port = await freePort();
  const remote = ["--redis", `redis://127.0.0.1:${port}`];
  const children: ResultPromise[] = [];
  const start = (command: string, args: string[]): Promise<void> => {
    const child = execa(command, args, { cwd: folder, reject: false });
    children.unshift(child);
    return untilReady(child);
  };
  const redis = new Redis({ host: "127.0.0.1", port, lazyConnect: true });
  try {
    writeCourse(small, 4);
    writeCourse(large, 4 + size);
    await start("redis-server", ["--port", String(port), "--bind", "127.0.0.1", "--save", ""]);
    await start(process.execPath, [cliPath, "worker", ...remote, ...JOBS, "--cache-dir", "cache"]);
    const costOf = async (args: string[]): Promise<number> =>
      ((await timeGrading(large, 4 + size, args)) - (await timeGrading(small, 4, args))) / size;
    const [locally, remotely]: [number[], number[]] = [[], []];
    for (let round = 0; round < rounds; round++) {
      locally.push(await costOf([]));
      remotely.push(await costOf(remote));
    }
    const [cpuMs, trafficKiB] = (await redisUse(redis)).map(
      (total) => total / (rounds * (size + 8)),
    );
    console.log(
      `One job: a C program built and run on ${CASES} cases; --jobs 2; medians of ${rounds} rounds`,
    );
    console.log(`  locally        ${median(locally).toFixed(1)} ms`);
    console.log(
      `  through Redis  ${median(remotely).toFixed(1)} ms, ` +
        `with Redis and the worker on this machine`,
    );
    console.log(
      `  Redis itself   ${cpuMs?.toFixed(2)} ms ` +
        `of CPU and ${trafficKiB?.toFixed(1)} KiB of traffic (means)`,
    );
  } finally {
    redis.disconnect();
    for (const child of children) {
      child.kill();
      await child;
    }
  }
}

export const run = async (): Promise<void> =>
  findCommand("redis-server")
    ? inScratch(measure)
    : console.log("Skipped: redis-server is not installed.");
