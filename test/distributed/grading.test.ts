import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { runWorker } from "../../harness/commands/worker.ts";
import { grade } from "../support/cli.ts";
import { folderWith, writeFiles } from "../support/files.ts";
import { describeWithRedis, startRedis, until } from "../support/redis.ts";
import {
  casesOf,
  courseWith,
  DOUBLE,
  gradesOf,
  inC,
  slowClass,
  startGrading,
  startWorker,
  waiting,
} from "./support.ts";

describeWithRedis("grading through workers", () => {
  test("two workers, one killed mid-run, give the verdicts and scores of a local run", async () => {
    const { url, client } = await startRedis();
    const course = courseWith({
      ...slowClass(6),
      "cases/double/3.in": "3\n",
      "reference/double.c": DOUBLE,
      ...casesOf("near", [1, 2]),
      "cases/near/checker.ts":
        'export default ({ output, answer }) => ({ verdict: Math.abs(+output - +answer) <= 1 ? "AC" : "WA" });',
      "submissions/a/near.py": "print(2 * int(input()) + 1)",
      "submissions/b/near.py": "print(2 * int(input()) + 2)",
      "submissions/c/near.py": "raise SystemExit(3)",
      "submissions/a/double.c": "int main( {",
    });
    const local = await grade(course);
    expect(new Set(local.record.results.map(({ verdict }) => verdict))).toEqual(
      new Set(["AC", "WA", "RE", "CE", "MISSING"]),
    );

    const [victim, survivor] = await Promise.all([startWorker(url), startWorker(url)]);
    const grading = startGrading(course, ["--redis", url], waiting(9));
    await victim.says("Judged");
    await until(async () => {
      victim.signal("SIGSTOP");
      return (
        (await client.llen(`casejudge:queue:${victim.name}:active`)) > 0 ||
        !victim.signal("SIGCONT")
      );
    });
    await victim.kill();

    expect((await grading.ended).exitCode, grading.said).toBe(0);
    const record = grading.record();
    expect(gradesOf(record)).toEqual(gradesOf(local.record));
    const judged = record.results.filter(({ verdict }) => verdict !== "MISSING");
    expect(new Set(judged.map(({ worker }) => worker))).toEqual(
      new Set([victim.name, survivor.name]),
    );
    expect(record.workers[survivor.name].c).toBe(local.record.toolchains.c);
  });

  test("a 101 MB answer travels in pieces, once a worker, and nothing stays in Redis", async () => {
    const { url, client } = await startRedis({ "proto-max-bulk-len": "2mb" });
    const printing = (lines) => inC(`for (n = 0; n < ${lines}; n++) puts("${"x".repeat(99)}");`);
    const course = folderWith({
      "cases/big/problem.yaml": "timeLimit: 20s",
      "cases/big/1.in": "",
      "cases/big/1.out": `${"x".repeat(99)}\n`.repeat(1_010_000),
      "submissions/a/big.c": printing(1_010_000),
      "submissions/b/big.c": printing(10),
    });
    const worker = await startWorker(url);
    const first = await grade(course, ["--redis", url]);
    expect(
      first.record?.results.map(({ verdict }) => verdict),
      first.stderr,
    ).toEqual(["AC", "WA"]);
    expect(
      (await grade(course, ["--redis", url, "--no-cache", "--student", "b"])).result("b").verdict,
    ).toBe("WA");
    expect(worker.judged()).toBe(3);
    const sent = Number(/total_net_output_bytes:(\d+)/.exec(await client.info("stats"))[1]);
    expect(Math.round(sent / 101e6)).toBe(1);

    worker.signal("SIGTERM");
    expect((await worker.ended).exitCode).toBe(0);
    expect(await client.keys("*")).toEqual([]);
  });

  test("the time factor applies on a worker, and a changed case is judged again", async () => {
    const { url } = await startRedis();
    const course = courseWith({
      "cases/double/problem.yaml": "timeLimit: 50ms",
      "submissions/s1/double.c": inC(
        'while (clock() < CLOCKS_PER_SEC / 5); printf("%d\\n", 2 * n);',
      ),
    });
    await startWorker(url);
    const verdictWith = async (...args) =>
      (await grade(course, ["--redis", url, ...args])).result("s1").verdict;
    expect(await verdictWith()).toBe("TLE");
    expect(await verdictWith("--time-factor", "40")).toBe("AC");
    writeFiles(course, { "cases/double/2.out": "5\n" });
    expect(await verdictWith("--time-factor", "40")).toBe("WA");
  });

  test("a kept verdict is reused until the workers' toolchain changes", async () => {
    const { url, client } = await startRedis();
    const course = courseWith();
    const worker = await startWorker(url);
    for (const _ of [1, 2])
      expect((await grade(course, ["--redis", url])).result("s1").verdict).toBe("AC");
    expect(worker.judged()).toBe(1);

    await worker.kill();
    const presence = JSON.parse(await client.hget("casejudge:workers", worker.name));
    const upgraded = { ...presence, toolchains: { c: "newer" }, seenAt: Date.now() + 600_000 };
    await client.hset("casejudge:workers", worker.name, JSON.stringify(upgraded));
    startGrading(course, ["--redis", url], { env: { TMPDIR: folderWith() } });
    expect(await until(() => client.llen(`casejudge:queue:${worker.name}:wait`))).toBe(1);
  });

  test("an unconfined worker serves only a run whose record claims no confinement", async () => {
    const { url } = await startRedis();
    const course = courseWith();
    const worker = await startWorker(url, ["--sandbox", "off"]);
    const strict = await grade(course, ["--redis", url], waiting(1));
    expect([strict.exitCode, worker.judged()]).toEqual([2, 0]);
    expect(strict.stderr).toContain(`${worker.name} does not confine programs`);

    const off = await grade(course, ["--redis", url, "--sandbox", "off"]);
    expect([off.result("s1").verdict, off.record.sandbox.confined]).toEqual(["AC", false]);
    // Nor is the verdict that it gave reused.
    expect((await grade(course, ["--redis", url, "--sandbox", "auto"], waiting(1))).exitCode).toBe(
      2,
    );
  });

  test("a worker of another build is given nothing, and is named", async () => {
    const { url } = await startRedis();
    const [stop, events] = [new AbortController(), []];
    // Run from source, it has another fingerprint than the built command.
    const options = {
      jobs: 1,
      cacheDir: folderWith(),
      signal: stop.signal,
      onEvent: (event) => events.push(event),
    };
    const serving = runWorker(url, options);
    onTestFinished(() => {
      stop.abort();
      return serving;
    });
    await until(() => events.length > 0);
    const { exitCode, stderr } = await grade(courseWith(), ["--redis", url], waiting(1));
    expect(exitCode).toBe(2);
    expect(stderr).toMatch(/no usable worker came within .*runs casejudge/);
    expect(events.map(({ kind }) => kind)).not.toContain("judged");
  });

  test("a program or checker waits for a worker that has its toolchain, and is JE only if none comes", async () => {
    const { url } = await startRedis();
    const tools = folderWith();
    symlinkSync("/bin/sh", join(tools, "toy-shell"));
    const equipped = { env: { PATH: `${tools}:${process.env.PATH}` } };
    const course = courseWith({
      "course.yaml": 'languages: { toy: { endings: [.toy], run: [toy-shell, "{source}"] } }',
      "submissions/a/double.toy": "read n; echo $((2 * n))",
      ...casesOf("any", [1]),
      "cases/any/problem.yaml": "checker: { program: check.toy, protocol: testlib }",
      "cases/any/check.toy": "exit 0",
      "submissions/a/any.c": DOUBLE,
    });
    await startWorker(url);
    const alone = await grade(course, ["--redis", url], {
      env: { ...equipped.env, ...waiting(1).env },
    });
    expect(alone.exitCode, alone.stderr).toBe(3);
    for (const problem of ["double", "any"])
      expect(alone.result("a", problem).message).toContain("toy-shell is not installed");

    const grading = startGrading(course, ["--redis", url], {
      env: { ...equipped.env, ...waiting(100).env },
    });
    await grading.says("Waiting for another worker");
    const { name } = await startWorker(url, [], equipped);
    await grading.ended;
    expect(grading.record().results).toMatchObject(Array(2).fill({ verdict: "AC", worker: name }));
  });
});

test("local grading loads neither BullMQ nor ioredis", async () => {
  const course = courseWith({
    "submissions/s1/double.c": DOUBLE,
    "list.cjs": `process.on("exit", () =>
      require("node:fs").writeFileSync("loaded.txt", Object.keys(require.cache).join("\\n")));`,
  });
  const loadedBy = async (...args) => {
    // The bad wait ends a --redis run once the libraries are loaded, before it connects.
    await grade(course, args, {
      env: { NODE_OPTIONS: "--require ./list.cjs", CASEJUDGE_REDIS_WAIT: "never" },
    });
    return ["bullmq", "ioredis"].filter((name) =>
      readFileSync(join(course, "loaded.txt"), "utf8").includes(`node_modules/${name}/`),
    );
  };
  expect(await loadedBy()).toEqual([]);
  expect(await loadedBy("--shard", "1/2")).toEqual([]);
  expect(await loadedBy("--redis", "redis://unused.invalid")).toEqual(["bullmq", "ioredis"]);
});
