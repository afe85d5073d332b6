import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { gradeCourse } from "../../harness/commands/grade-course.ts";
import { mergeShards } from "../../harness/commands/merge.ts";
import { casejudge } from "../support/cli.ts";
import { folderWith } from "../support/files.ts";
import { casesOf, courseWith, gradesOf } from "./support.ts";

const multiplying = (factor, name = "n") => `${name} = int(input())\nprint(${factor} * ${name})\n`;
const FILES = {
  ...casesOf("twice", [5]),
  "overrides.yaml": "- { student: s2, problem: double, add: 10, reason: appeal }",
  ...Object.fromEntries(
    [1, 2, 3, 4, 5, 6].map((n) => [`submissions/s${n}/double.py`, multiplying(n + 1)]),
  ),
  "submissions/s10/double.py": multiplying(2),
  "submissions/s1/twice.py": multiplying(2, "x"),
};

let whole;
let shards;
beforeAll(async () => {
  whole = await gradeCourse(courseWith(FILES));
  shards = [];
  // Each in a folder of its own, as on machines of their own.
  for (const index of [1, 2, 3])
    shards.push(await gradeCourse(courseWith(FILES), { shard: { index, count: 3 } }));
});

const folderOf = (records) =>
  folderWith(
    Object.fromEntries(
      records.map((record, place) => [`${place}/results.json`, JSON.stringify(record)]),
    ),
  );

test("the shards are balanced, and identical programs share one", () => {
  const programsOf = ({ results }) =>
    new Set(
      results.flatMap(({ problem, sources }) =>
        problem === "double" && sources ? sources[0].text : [],
      ),
    ).size;
  expect(shards.map(programsOf)).toEqual([2, 2, 2]);
});

test("merged in any order, the shards give the record and the reports of an unsharded run", async () => {
  const cwd = folderOf(shards.toReversed());
  // The second time, the first one's record lies among the shards.
  for (const _ of [1, 2]) {
    const { exitCode, stdout, stderr } = await casejudge(
      ["merge", ".", "--json", "--require-pass"],
      { cwd },
    );
    expect(exitCode, stderr).toBe(1);
    const merged = JSON.parse(stdout);
    expect(gradesOf(merged)).toEqual(gradesOf(whole));
    const { students, problems, warnings, sandbox, toolchains } = whole;
    expect(merged).toMatchObject({ students, problems, warnings, sandbox, toolchains });
    expect(merged).not.toHaveProperty("shard");
  }
  expect(readFileSync(join(cwd, "reports/grades.csv"), "utf8")).toContain("s10");
});

test("a missing shard ends the command with 2", async () => {
  const { exitCode, stderr } = await casejudge(["merge", "."], {
    cwd: folderOf([shards[0], shards[2]]),
  });
  expect([exitCode, stderr]).toEqual([2, expect.stringContaining("shard 2/3 is missing")]);
});

test.each([
  ["shard 2/3 is duplicated", () => [...shards, shards[1]]],
  ["shards 1/3, 3/3 are missing", () => [shards[1]]],
  [
    "is one of 4 shards",
    () => [...shards, { ...shards[0], shard: { ...shards[0].shard, index: 4, count: 4 } }],
  ],
  ["is a whole record", () => [...shards, whole]],
  [
    "there are 0 results",
    () => shards.with(1, { ...shards[1], results: shards[1].results.slice(1) }),
  ],
  ["there are 2 results", () => shards.with(1, { ...shards[1], results: whole.results })],
  ["holds no results.json", () => []],
])("merge refuses with %j", async (message, records) => {
  await expect(mergeShards([folderOf(records())])).rejects.toThrow(message);
});

test.each([
  ["an answer", { "cases/twice/5.out": "11\n" }],
  ["a limit", { "cases/twice/problem.yaml": "timeLimit: 3s" }],
  ["the points", { "cases/twice/problem.yaml": "points: 5" }],
  ["a submission", { "submissions/s6/double.py": "print(0)" }],
  ["the class", { "submissions/s7/double.py": "print(0)" }],
  ["an override", { "overrides.yaml": "[]" }],
  ["the time factor", {}, { timeFactor: 2 }],
])("a shard that differs in %s does not merge", async (_, files, options) => {
  const other = await gradeCourse(courseWith({ ...FILES, ...files }), {
    ...options,
    shard: { index: 3, count: 3 },
  });
  await expect(mergeShards([folderOf(shards.with(2, other))])).rejects.toThrow(
    "does not belong with",
  );
});

test("a shard with nothing to judge still has a record, and there is no shard past the last", async () => {
  const course = courseWith({ "submissions/s1/double.py": multiplying(2) });
  const records = [];
  for (const index of [1, 2])
    records.push(await gradeCourse(course, { shard: { index, count: 2 } }));
  expect((await mergeShards([folderOf(records)])).results).toMatchObject([{ verdict: "AC" }]);
  await expect(gradeCourse(course, { shard: { index: 3, count: 2 } })).rejects.toThrow(
    "no part 3 of 2",
  );
});

test("the merged record claims no more than its weakest shard, and notes toolchains that differ", async () => {
  const sandbox = { mode: "auto", confined: false, notEnforced: ["the network"] };
  const merged = await mergeShards([
    folderOf(shards.with(1, { ...shards[1], sandbox, toolchains: { python: "old" } })),
  ]);
  expect(merged.sandbox).toEqual(sandbox);
  expect(merged.warnings).toContainEqual(
    expect.stringMatching(/Shards differ in their python toolchain.*old/),
  );
});

test("a gradebook is filled from all the shards, and no report replaces a shard", async () => {
  const [folder, out] = [folderOf(shards), folderWith()];
  const gradebook = join(folderWith({ "book.csv": "student,total\ns1,\ns2,\n" }), "book.csv");
  await mergeShards([folder], { out, gradebook, gradebookColumn: "total" });
  expect(readFileSync(join(out, "gradebook.csv"), "utf8")).toMatch(/s1,200\s+s2,10\s/);
  await expect(mergeShards([folder], { out: join(folder, "0") })).rejects.toThrow(
    "a report would replace it",
  );
});
