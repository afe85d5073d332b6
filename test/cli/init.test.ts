import { join } from "node:path";
import { expect, test } from "vitest";
import { casejudge, grade } from "../support/cli.ts";
import { folderWith } from "../support/files.ts";

test("a new course grades and verifies at once, and still does with a new problem", async () => {
  const course = join(folderWith(), "my course");
  expect((await casejudge(["init", course])).exitCode).toBe(0);
  const { exitCode, record } = await grade(course);
  expect(exitCode).toBe(0);
  expect(record.warnings).toEqual([]);
  expect(record.results.map(({ verdict }) => verdict)).toEqual(["AC", "WA", "RE"]);

  expect((await casejudge(["new", "two-sum", "--course", course])).stdout).toContain(
    "cases/two-sum/generator.ts",
  );
  expect((await casejudge(["run", "reference/two-sum.ts"], { cwd: course })).exitCode).toBe(0);
  expect(await casejudge(["verify", course])).toMatchObject({ exitCode: 0 });
});

test("a second init, or a second new, exits with 2", async () => {
  const cwd = folderWith();
  await casejudge(["init"], { cwd });
  for (const args of [["init"], ["new", "sum"]]) {
    const run = await casejudge(args, { cwd });
    expect(run).toMatchObject({
      exitCode: 2,
      stderr: expect.stringContaining("nothing was written"),
    });
  }
});
