import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { grade } from "../support/cli.ts";
import { writeFiles } from "../support/files.ts";
import { lastCourse, printing } from "./stress/courses.ts";

const explain = (course) => grade(course, ["--explain", "--explain-budget", "280"]);
const failing = {
  "cases/last/secret/1.in": "3 1 4 9\n",
  "submissions/student-01/last.js": printing("numbers.at(-1) % 7"),
};

test("each WA and RE gets an input with its own verdict, and the feedback shows it", async () => {
  const course = lastCourse({
    ...failing,
    // Its smallest failure is a WA, but its grade says RE.
    "submissions/student-02/last.js": printing(
      "numbers.at(-1) === 9 ? process.exit(1) : numbers.at(-1) || 1",
    ),
    "submissions/student-03/last.js": printing("numbers.at(-1)"),
  });
  const { result } = await explain(course);
  expect(result("student-01").counterexample).toMatchObject({
    verdict: "WA",
    input: { text: "7\n" },
    expected: { text: "7\n" },
    output: { text: "0\n" },
  });
  expect(result("student-02").counterexample).toMatchObject({
    verdict: "RE",
    input: { text: "9\n" },
  });
  expect(result("student-03").counterexample).toBeUndefined();
  const feedback = readFileSync(join(course, "reports/feedback/student-01.html"), "utf8");
  expect(feedback).toMatch(/small.* input/i);
  expect(feedback).not.toContain("3 1 4 9");
});

test("a hidden case is never the counterexample, however it was saved", async () => {
  const course = lastCourse({
    ...failing,
    "cases/last/secret/2.in": "7",
    "cases/last/secret/3.in": "8 \r\n\r\n",
  });
  expect((await explain(course)).result("student-01").counterexample.input.text).toBe("9\n");
});

test("a regrade reuses the explanation, until it has become a hidden case", async () => {
  const course = lastCourse(failing);
  const log = join(course, "calls");
  writeFiles(course, {
    "cases/last/generator.ts": `import { appendFileSync } from "node:fs";
      export const stress = (random) => (appendFileSync(${JSON.stringify(log)}, "."), random.int(0, 9) + "\\n");`,
  });
  const shown = async () => (await explain(course)).result("student-01").counterexample.input.text;
  expect(await shown()).toBe("7\n");
  writeFileSync(log, "");
  expect(await shown()).toBe("7\n");
  expect(readFileSync(log, "utf8")).toBe("");
  writeFiles(course, { "cases/last/secret/2.in": "7\n" });
  expect(await shown()).toBe("8\n");
});

test("a generated case that is mostly fixed text is not used, since a variant would give it away", async () => {
  const course = lastCourse({
    ...failing,
    "cases/last/generator.ts": `export const cases = { "secret/2": (random) => "5 ".repeat(60) + random.int(0, 9) };`,
  });
  const { result, record } = await explain(course);
  expect(result("student-01").counterexample).toBeUndefined();
  expect(record.warnings).toEqual([expect.stringContaining("no `stress` export")]);
});

test("a broken or missing generator costs one warning and no grade", async () => {
  const course = lastCourse({
    ...failing,
    "submissions/student-02/last.js": printing("2"),
    "cases/last/generator.ts": "export const stress = () => missing;",
  });
  const broken = await explain(course);
  expect([broken.exitCode, broken.result("student-01").verdict]).toEqual([0, "WA"]);
  expect(broken.record.warnings).toEqual([
    expect.stringMatching(/could not be explained.*missing is not defined/),
  ]);
  rmSync(join(course, "cases/last/generator.ts"));
  const without = await explain(course);
  expect(without.result("student-01").counterexample).toBeUndefined();
  expect(without.record.warnings).toEqual([expect.stringContaining("takes a generator.ts")]);
});
