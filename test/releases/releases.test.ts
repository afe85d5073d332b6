import { cpSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { execa } from "execa";
import { beforeAll, describe, expect, test } from "vitest";
import { readRecord } from "../../harness/record/read.ts";
import { casejudge, repository } from "../support/cli.ts";
import { folderWith } from "../support/files.ts";
import { fixtures, gradesOf, jsonOf, releases, textOf } from "./support.ts";

describe.each(releases)("release %s", (release) => {
  const stored = join(fixtures, release);
  const storedRecord = jsonOf(stored, "reports/results.json");
  const storedGradebook = textOf(stored, "reports/gradebook.csv");
  const surface = jsonOf(stored, "surface.json");
  const copy = folderWith();
  const course = join(copy, "course");
  const inCourse = (...args) => casejudge(args, { cwd: course });
  beforeAll(() => cpSync(stored, copy, { recursive: true }));

  test("its record is read with every field", () => {
    expect(readRecord(join(stored, "reports/results.json"))).toEqual(storedRecord);
  });

  test("view draws its record", async () => {
    const run = await casejudge(["view", "--no-open"], { cwd: copy });
    expect(run.exitCode, run.stderr).toBe(0);
    expect(textOf(copy, "reports/index.html")).toContain(storedRecord.title);
    for (const { id } of storedRecord.students)
      expect(textOf(copy, "reports/grades.csv")).toContain(id);
  });

  test("merge joins its shards, and fills the same gradebook", async () => {
    const run = await inCourse("merge", "../shards", "--out", "merged", "--gradebook", "sheet.csv");
    expect(run.exitCode, run.stderr).toBe(0);
    expect(gradesOf(jsonOf(course, "merged/results.json"))).toEqual(gradesOf(storedRecord));
    expect(textOf(course, "merged/gradebook.csv")).toBe(storedGradebook);
  });

  test("its exports exist", async () => {
    const library = await import(pathToFileURL(join(repository, "dist/index.js")).href);
    expect(Object.keys(library)).toEqual(expect.arrayContaining(surface.exports));
  });

  test.each(Object.entries(surface.flags))("%s has its flags", async (command, flags) => {
    const { stdout } = await casejudge([command, "--help"]);
    const listed = [...stdout.matchAll(/^ {2}(?:-\w, )?(--[\w-]+)( <)?/gm)].map(
      ([, flag, takesValue]) => (takesValue ? `${flag} VALUE` : flag),
    );
    expect(listed).toEqual(expect.arrayContaining(flags));
  });

  test("its course is still sound", async () => {
    const run = await inCourse("verify");
    expect(run.exitCode, run.stdout).toBe(0);
  });

  test("an unmet demand exits with 1, wrong usage with 2, and a judge error with 3", async () => {
    const twoAnswers = folderWith({ "s01/sum.py": "print(1)", "s01/sum.pl": "print 2;" });
    const statusOf = async (...args) => (await inCourse(...args, "--out", "other")).exitCode;
    expect(await statusOf("merge", "../shards", "--require-pass")).toBe(1);
    expect(await statusOf("grade", "--problem", "none")).toBe(2);
    expect(await statusOf("grade", "--problem", "sum", "--submissions", twoAnswers)).toBe(3);
  });
});

test("programs written against the releases still pass the type check", async () => {
  const options = { preferLocal: true, cwd: repository, reject: false };
  const { exitCode, stdout } = await execa("tsc", ["-p", fixtures], options);
  expect({ exitCode, stdout }).toEqual({ exitCode: 0, stdout: "" });
});
