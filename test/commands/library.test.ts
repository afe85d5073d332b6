import { existsSync, readdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { execa } from "execa";
import { expect, test, vi } from "vitest";
import * as library from "../../dist/index.js";
import { repository } from "../support/cli.ts";
import { cProgram, cSum, sumCourse } from "../support/courses.ts";
import { folderWith, writeFiles } from "../support/files.ts";

const { CourseError, gradeCourse, judgeSubmission } = library;

test("the library exports these names and no others", () => {
  expect(Object.keys(library).sort()).toEqual([
    "CourseError",
    "InputReader",
    "call",
    "createRandom",
    "gradeCourse",
    "judgeSubmission",
    "literal",
    "tuple",
    "verifyCourse",
  ]);
});

test("gradeCourse reports progress, and writes reports only where it is told to", async () => {
  const [course, events] = [sumCourse(), []];
  const record = await gradeCourse(course, { onProgress: (event) => events.push(event) });
  expect(record.results).toMatchObject([{ student: "right", verdict: "AC" }]);
  expect(events.at(-1)).toEqual({ phase: "Judging", done: 3, total: 3 });
  expect(existsSync(join(course, "reports"))).toBe(false);
  await gradeCourse(course, { out: join(course, "out") });
  expect(readdirSync(join(course, "out")).sort()).toEqual([
    "feedback",
    "grades.csv",
    "index.html",
    "junit.xml",
    "results.json",
  ]);
});

test("judgeSubmission judges one file", async () => {
  const file = join(folderWith({ "mine.c": cProgram('puts("3");') }), "mine.c");
  expect(await judgeSubmission(file, { course: sumCourse(), problem: "sum" })).toMatchObject({
    verdict: "WA",
    score: 33.333333,
  });
});

test("a broken course and a bad option reject with their faults", async () => {
  await expect(gradeCourse(folderWith())).rejects.toBeInstanceOf(CourseError);
  await expect(gradeCourse(sumCourse(), { jobs: 0 })).rejects.toMatchObject({
    faults: [{ cause: "jobs cannot be 0" }],
  });
});

test("an abort rejects with its reason, leaves no work folder, and saves no false verdict", async () => {
  const course = sumCourse({ slow: cProgram('if (a != 1) sleep(2); printf("%ld", a + b);') });
  const [controller, reason, temporary] = [
    new AbortController(),
    new Error("enough"),
    folderWith(),
  ];
  const onProgress = ({ phase, done }) =>
    phase === "Judging" && done > 0 && controller.abort(reason);
  vi.stubEnv("TMPDIR", temporary);
  await expect(gradeCourse(course, { signal: controller.signal, onProgress })).rejects.toBe(reason);
  vi.unstubAllEnvs();
  expect(readdirSync(temporary)).toEqual([]);
  expect((await gradeCourse(course)).results[0].verdict).toBe("AC");
});

test("the library prints nothing, and lets the process end by itself", async () => {
  const course = sumCourse(undefined, {
    "cases/sum/checker.ts": 'export default () => (console.error("noise"), { verdict: "AC" });',
  });
  const script = `const { gradeCourse } = await import("${pathToFileURL(join(repository, "dist/index.js"))}");
    console.log((await gradeCourse(".", { out: "reports" })).results[0].verdict);`;
  expect(
    (
      await execa(process.execPath, ["--input-type=module", "-e", script], {
        cwd: course,
        all: true,
      })
    ).all,
  ).toBe("AC");
});

test("one line turns a submission's cases into vitest tests, with diffs as their messages", async () => {
  const course = sumCourse({
    right: cSum,
    partly: cProgram('printf("%ld\\n", labs(a) + b);'),
    broken: "int main( {",
  });
  const calls = ["right", "partly", "broken"].map(
    (id) => `testSubmission("submissions/${id}/sum.c");`,
  );
  writeFiles(course, {
    "sum.test.js": `import { testSubmission } from "casejudge/vitest";\n${calls.join("\n")}`,
    "node_modules/.keep": "",
  });
  symlinkSync(repository, join(course, "node_modules/casejudge"));
  const vitest = join(repository, "node_modules/vitest/vitest.mjs");
  const { stdout } = await execa(process.execPath, [vitest, "run", "--reporter=json"], {
    cwd: course,
    reject: false,
  });
  const tests = JSON.parse(stdout).testResults[0].assertionResults;
  expect(tests.map(({ title, status }) => `${title} ${status}`)).toEqual([
    ...["sample/1 passed", "secret/2 passed", "secret/10 passed"],
    ...["sample/1 passed", "secret/2 passed", "secret/10 failed", "builds failed"],
  ]);
  expect(tests[5].failureMessages[0]).toMatch(/- 1 │ 0\n\+ 1 │ 10/);
  expect(tests[6].failureMessages[0]).toMatch(/sum\.c:1:\d+: error/);
});
