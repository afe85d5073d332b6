import { expect, test } from "vitest";
import { casejudge, grade } from "../support/cli.ts";
import { sumCourse } from "../support/courses.ts";
import { folderWith, writeFiles } from "../support/files.ts";

const PASSES = "a program that does nothing would pass every case";
const silent = "int main(void) { return 0; }";

test("a reference whose answers are all blank is refused, unless they are meant", async () => {
  const course = folderWith({
    "cases/quiet/1.in": "1\n",
    "reference/quiet.c": silent,
    "submissions/s/quiet.c": silent,
  });
  expect(await grade(course)).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining(PASSES),
  });
  expect((await casejudge(["verify"], { cwd: course })).exitCode).toBe(1);
  writeFiles(course, { "cases/quiet/problem.yaml": "blankAnswers: true" });
  expect(await grade(course)).toMatchObject({ exitCode: 0, record: { warnings: [] } });
});

test("a driver that no submission can reach is refused", async () => {
  const course = folderWith({
    "cases/prime/driver/python/check_prime.py": "from prime import is_prime\nprint(is_prime(2))\n",
    "cases/prime/1.in": "",
    "cases/prime/1.out": "True\n",
    "submissions/s/prime.py": "x = 1\n",
  });
  const { exitCode, stderr } = await grade(course);
  expect([exitCode, stderr]).toEqual([2, expect.stringContaining("driver/python")]);
});

test.each([
  ["a checker", { "cases/sum/checker.ts": 'export default () => ({ verdict: "AC" });' }, "sum"],
  ["a matcher", { "cases/lax/cases.yaml": "- stdout: { excludes: error }" }, "lax"],
])("grade says so, also from the cache, where %s lets it pass", async (_title, files, id) => {
  const course = sumCourse(undefined, files);
  for (const _ of ["fresh", "cached"]) {
    const { record } = await grade(course);
    expect(record.warnings).toContainEqual(expect.stringContaining(`cases/${id}: ${PASSES}`));
  }
});
