import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { casejudge, grade, repository } from "../support/cli.ts";
import { cProgram, cSum, sumCourse } from "../support/courses.ts";
import { folderWith, writeFiles } from "../support/files.ts";

const partly = cProgram('printf("%ld\\n", labs(a) + b);');
const course = sumCourse({ right: cSum, partly });
const inCourse = (...args) => casejudge(args, { cwd: course });

test("--version is the package's", async () => {
  expect((await inCourse("--version")).stdout).toBe(
    JSON.parse(readFileSync(join(repository, "package.json"), "utf8")).version,
  );
});

test("every command's help has an example", async () => {
  const names = (await inCourse("--help")).stdout
    .split("Commands:")[1]
    .match(/(?<=^ {2})(?!help|casejudge|cd)[a-z]+/gm);
  expect(names.sort()).toEqual([
    "doctor",
    "generate",
    "grade",
    "init",
    "merge",
    "new",
    "run",
    "stress",
    "verify",
    "view",
    "worker",
  ]);
  for (const name of names)
    expect((await inCourse(name, "--help")).stdout).toMatch(
      new RegExp(`Examples?:\\n.*casejudge ${name}`),
    );
});

test.each([
  [["grdae"], /Did you mean grade/],
  [["grade", "--jobs", "0"], /whole number/],
  [["grade", "--sandbox", "loose"], /strict, auto, off/],
  [["grade", "--shard", "3/2"], /2\/8/],
  [["grade", "--format", "pdf"], /no format "pdf"/],
  [["grade", "--problem", "sun"], /Did you mean "sum"/],
  [["grade", "--student", "rihgt"], /Did you mean "right"/],
  [["grade", "--encoding", "klingon"], /code page/],
  [["grade", "--out", ""], /--out <dir>' cannot be empty/],
  [["grade", "--submissions", ""], /--submissions <path>' cannot be empty/],
  [["run", "sun.c"], /does not exist/],
  [["grade", "nowhere"], /is not a folder/],
  [["run", "nothing.c", "--problem", "sum"], /does not exist/],
])("%j is wrong usage", async (args, message) => {
  expect(await inCourse(...args)).toMatchObject({
    exitCode: 2,
    stderr: expect.stringMatching(message),
  });
});

test.each([
  [[], 0],
  [["--require-pass"], 1],
  [["--require-pass", "--student", "right"], 0],
  [["--fail-under", "66"], 0],
  [["--fail-under", "67%"], 1],
])("grade %j exits with %i", async (args, exitCode) => {
  expect((await grade(course, args)).exitCode).toBe(exitCode);
});

test("--json prints the record and nothing else", async () => {
  const { stdout, record } = await grade(course, ["--json"]);
  expect(JSON.parse(stdout)).toEqual(record);
  expect(record.results[1]).toMatchObject({
    student: "right",
    problem: "sum",
    verdict: "AC",
    score: 100,
    maxScore: 100,
    message: "",
  });
  expect(Object.keys(record.results[1].cases[0])).toEqual([
    "name",
    "verdict",
    "cpuMs",
    "wallMs",
    "memoryKiB",
    "message",
  ]);
});

test("run shows the diff, and exits with 1 unless the verdict is AC", async () => {
  const wrong = await inCourse("run", "submissions/partly/sum.c", "--problem", "sum");
  expect([wrong.exitCode, wrong.stdout]).toEqual([
    1,
    expect.stringMatching(/- 1 │ 0\n\+ 1 │ 10\n/),
  ]);
  const right = await casejudge(["run", "mine.c", "--course", course], {
    cwd: folderWith({ "mine.c": cSum }),
  });
  expect([right.exitCode, right.stdout]).toEqual([
    0,
    expect.stringContaining("3 of 3 cases passed"),
  ]);
});

test("outside a course, run points to --course", async () => {
  const { exitCode, stderr } = await casejudge(["run", "sum.c"], {
    cwd: folderWith({ "sum.c": cSum }),
  });
  expect([exitCode, stderr]).toEqual([
    2,
    expect.stringMatching(/is not a course.*\n.*--course DIR/),
  ]);
});

test("init and new print JSON on request", async () => {
  const written = async (...args) =>
    JSON.parse((await casejudge([...args, "--json"], { cwd })).stdout).written;
  const cwd = folderWith();
  expect(await written("init")).toContain("course.yaml");
  expect(await written("new", "max")).toContain("reference/max.ts");
});

test("run --watch judges again when a header is saved, until Ctrl-C", async () => {
  const cwd = folderWith({
    "sum.c": `#include "op.h"\n${cProgram('printf("%ld", a OP b);')}`,
    "op.h": "#define OP -",
  });
  const running = casejudge(["run", "sum.c", "--watch", "--course", course], { cwd });
  let shown = "";
  for (const stream of [running.stdout, running.stderr])
    stream.on("data", (chunk) => {
      shown += chunk;
    });
  await vi.waitUntil(() => /WA Wrong.*Waiting/s.test(shown), { timeout: 120_000 });
  writeFiles(cwd, { "op.h": "#define OP +" });
  await vi.waitUntil(() => /AC Accepted.*Waiting/s.test(shown), { timeout: 120_000 });
  running.kill("SIGINT");
  expect((await running).exitCode).toBe(0);
});
