import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { casejudge, grade } from "../support/cli.ts";
import { folderWith } from "../support/files.ts";
import { describeWithRedis, startRedis, until } from "../support/redis.ts";
import { courseWith, slowClass, startGrading, startWorker, waiting } from "./support.ts";

const SLOW_VERDICTS = ["AC", "WA", "WA", "AC", "AC", "AC"];
const verdictsOf = (record) => record.results.map(({ verdict }) => verdict);

describeWithRedis("when Redis or the workers fail", () => {
  test("both commands name a server that cannot be reached, without its password", async () => {
    const { port, kill } = await startRedis();
    await kill();
    const url = `redis://:s3cret@127.0.0.1:${port}`;
    for (const { exitCode, stdout, stderr } of await Promise.all([
      grade(courseWith(), ["--redis", url], waiting(1)),
      casejudge(["worker", "--redis", url, "--cache-dir", folderWith()], waiting(1)),
    ])) {
      expect(exitCode).toBe(2);
      expect(stderr).toContain(
        `redis://127.0.0.1:${port}: Redis cannot be reached (connect ECONNREFUSED`,
      );
      expect(stdout + stderr).not.toContain("s3cret");
    }
  });

  test("a password is checked, and is in no message, report or cache", async () => {
    const { url, port } = await startRedis({ requirepass: "s3cret/#" });
    const course = courseWith();
    for (const given of [url, `redis://:s3cret@127.0.0.1:${port}`]) {
      const { exitCode, stderr } = await grade(course, ["--redis", given]);
      expect([exitCode, stderr]).toEqual([2, expect.stringContaining("Give the right password")]);
      expect(stderr).not.toContain("s3cret");
    }
    const worker = await startWorker(url, [], { env: { CASEJUDGE_REDIS_PASSWORD: "s3cret/#" } });
    const run = await grade(course, ["--redis", `redis://:s3cret%2F%23@127.0.0.1:${port}`]);
    expect(run.result("s1").verdict).toBe("AC");
    const files = readdirSync(course, { recursive: true, withFileTypes: true }).filter((each) =>
      each.isFile(),
    );
    const written = files.map(({ parentPath, name }) =>
      readFileSync(join(parentPath, name), "utf8"),
    );
    expect(
      [run.stdout, run.stderr, worker.said, ...written].filter((text) => text.includes("s3cret")),
    ).toEqual([]);
  });

  test.each([
    [{}, /Waiting for a worker.*no worker came within 1 s/s],
    [{ maxmemory: "100mb", "maxmemory-policy": "allkeys-lru" }, /maxmemory-policy to noeviction/],
    [{ maxmemory: "1" }, /Raise its maxmemory/],
  ])(
    "with the settings %j and no worker, grading ends with the cause",
    async (settings, message) => {
      const { url } = await startRedis(settings);
      const { exitCode, stderr, record } = await grade(courseWith(), ["--redis", url], waiting(1));
      expect([exitCode, stderr, record]).toEqual([2, expect.stringMatching(message), undefined]);
    },
  );

  test("a server that stops answering ends both sides, and a rerun does only what is left", async () => {
    const first = await startRedis();
    const course = courseWith(slowClass(6));
    const worker = await startWorker(first.url, [], waiting(3));
    const grading = startGrading(course, ["--redis", first.url], waiting(3));
    // A third order is sent only when a reply has been taken in.
    await until(() => worker.judged() >= 3);
    first.signal("SIGSTOP");
    for (const side of [grading, worker]) {
      expect((await side.ended).exitCode).toBe(2);
      expect(side.said).toMatch(/Waiting for Redis.*out of reach for 3 s/s);
    }

    const { url } = await startRedis();
    const fresh = await startWorker(url);
    expect(verdictsOf((await grade(course, ["--redis", url])).record)).toEqual(SLOW_VERDICTS);
    expect(fresh.judged()).toBeLessThan(6);
    await fresh.kill();
    const again = await grade(course, ["--redis", url], waiting(1));
    expect(Object.keys(again.record.workers).sort()).toEqual([worker.name, fresh.name].sort());
    expect(again.exitCode).toBe(0);
  });

  test("broken connections and a worker that is stopped cost no verdict", async () => {
    const { url, client } = await startRedis();
    const [leaving, staying] = await Promise.all([startWorker(url), startWorker(url)]);
    const grading = startGrading(courseWith(slowClass(6)), ["--redis", url]);
    await until(() => client.llen(`casejudge:queue:${leaving.name}:active`));
    leaving.signal("SIGINT");
    expect((await leaving.ended).exitCode).toBe(0);
    await staying.says("Judged");
    await client.client("KILL", "TYPE", "normal");
    expect((await grading.ended).exitCode, grading.said).toBe(0);
    expect(verdictsOf(grading.record())).toEqual(SLOW_VERDICTS);
  });

  test("a server that lost its data ends the run, and its worker serves the next", async () => {
    const { url, client } = await startRedis();
    const course = courseWith(slowClass(6));
    const worker = await startWorker(url);
    const grading = startGrading(course, ["--redis", url]);
    await worker.says("Judged");
    await client.flushall();
    expect([(await grading.ended).exitCode, grading.said]).toEqual([
      2,
      expect.stringContaining("lost this run's data"),
    ]);
    expect(verdictsOf((await grade(course, ["--redis", url])).record)).toEqual(SLOW_VERDICTS);
  });

  test("a run's files are set to expire, and Ctrl-C removes them at once", async () => {
    const { url, client } = await startRedis();
    const grading = startGrading(courseWith(), ["--redis", url], waiting(100));
    await grading.says("Waiting for a worker");
    const keys = await client.keys("*");
    expect(keys).toHaveLength(1);
    expect(await client.ttl(keys[0])).toBeGreaterThan(0);
    grading.signal("SIGINT");
    expect((await grading.ended).exitCode).toBe(130);
    expect(await client.keys("*")).toEqual([]);
  });
});
