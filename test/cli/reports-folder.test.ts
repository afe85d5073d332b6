import { existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { casejudge, grade } from "../support/cli.ts";
import { cSum, sumCourse } from "../support/courses.ts";
import { writeFiles } from "../support/files.ts";

const twoOfEach = () =>
  sumCourse({ a: cSum, b: cSum }, { "cases/max/1.in": "1\n", "cases/max/1.out": "1\n" });
const pagesOf = (course) => readdirSync(join(course, "reports/feedback")).sort();
const pageOf = (course, id) => readFileSync(join(course, `reports/feedback/${id}.html`), "utf8");

test("a run for one student says so, and keeps the others' feedback until a whole run drops them", async () => {
  const course = twoOfEach();
  const whole = await grade(course);
  expect([whole.record.only, /graded only/.test(whole.stdout)]).toEqual([undefined, false]);
  const page = pageOf(course, "b");

  const part = await grade(course, ["--student", "a"]);
  expect(part.record.only).toEqual({ students: ["a"] });
  expect(part.stdout).toContain("This run graded only a.");
  await casejudge(["view", "--no-open"], { cwd: course });
  await casejudge(["run", "submissions/a/sum.c", "--student", "a", "--out", "reports"], {
    cwd: course,
  });
  expect(pageOf(course, "b")).toBe(page);

  rmSync(join(course, "submissions/b"), { recursive: true });
  await grade(course);
  expect(pagesOf(course)).toEqual(["a.html"]);
});

test("feedback on some of the problems, or from a shard, says that its total is partial", async () => {
  const course = twoOfEach();
  expect((await grade(course, ["--problem", "sum"])).record.only).toEqual({ problems: ["sum"] });
  expect(pageOf(course, "a")).toContain("only some of the problems");
  await grade(course, ["--shard", "1/4"]);
  expect(pageOf(course, "a")).toContain("only some of the problems");
  await grade(course, ["--problem", "sum", "--problem", "max"]);
  expect(pageOf(course, "a")).not.toContain("only some of the problems");
});

test("the sheet to upload is named, and so are reports that a later run leaves behind", async () => {
  const course = sumCourse();
  writeFiles(course, { "sheet.csv": "Student,ID,Section,Sum (1)\nright,right,A,\n" });
  const first = await grade(course, ["--gradebook", "sheet.csv"]);
  expect(first.stdout).toContain("Gradebook to upload: reports/gradebook.csv");
  expect(first.stderr).not.toContain("Not from this run");
  expect((await grade(course, ["--format", "html,feedback,csv"])).stderr).toContain(
    "Not from this run, and left in reports: junit.xml, gradebook.csv",
  );
});

test.each([
  ["grade"],
  ["verify"],
  ["run", "submissions/right/sum.c"],
  ["stress", "submissions/right/sum.c"],
])("%s refuses an --out that cannot be a folder before it judges", async (...command) => {
  const course = sumCourse(undefined, { taken: "" });
  expect(await casejudge([...command, "--out", "taken/reports"], { cwd: course })).toMatchObject({
    exitCode: 2,
    stderr: expect.stringMatching(/^--out: taken is not a folder\n/),
  });
  expect(existsSync(join(course, ".casejudge"))).toBe(false);
});
