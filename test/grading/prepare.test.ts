import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { casejudge, grade } from "../support/cli.ts";
import { cProgram, cSum, jsSum, sumCourse, verdictsOf } from "../support/courses.ts";
import { folderWith, writeFiles } from "../support/files.ts";

const generator = (most) => `import type { GeneratedCases } from "casejudge";
export const cases: GeneratedCases = { "secret/3": (random) => [random.int(1, ${most}), random.int(1, ${most})].join(" ") + "\\n" };`;
const validator = "export default (input) => { input.ints(2, -1000, 1000); input.newline(); };";
const generated = {
  "cases/sum/generator.ts": generator(1000),
  "cases/sum/validator.ts": validator,
  "reference/sum.js": jsSum,
};
const read = (course, name) => readFileSync(join(course, "cases/sum", name), "utf8");
const generate = (course, ...args) => casejudge(["generate", ...args], { cwd: course });

test("grade makes missing inputs and answers in the cache, and generate writes the same ones", async () => {
  const [course, other] = [sumCourse(undefined, generated), sumCourse(undefined, generated)];
  const { record, result } = await grade(course);
  expect(verdictsOf(result("right"))).toEqual(["AC", "AC", "AC", "AC"]);
  expect(existsSync(join(course, "cases/sum/secret/3.in"))).toBe(false);
  expect((await generate(other)).stdout).toBe("2 files written, 3 unchanged.");
  expect(record.problems[0].cases[2]).toMatchObject({
    input: { text: read(other, "secret/3.in") },
    answer: { text: read(other, "secret/3.out") },
  });
});

test("generate replaces a differing file only with --force", async () => {
  const course = sumCourse(undefined, {
    ...generated,
    "cases/sum/secret/2.out": "41\n",
    "cases/sum/sample/1.out": "3\r\n",
  });
  expect(await generate(course)).toMatchObject({
    exitCode: 1,
    stdout: expect.stringMatching(
      /^cases\/sum\/secret\/2\.out: differs.*1 differing file, add --force/s,
    ),
  });
  expect(read(course, "secret/2.out")).toBe("41\n");
  expect((await generate(course, "--force")).exitCode).toBe(0);
  expect(read(course, "secret/2.out")).toBe("42\n");
});

test("stored inputs outrank a changed generator, with a warning", async () => {
  const course = sumCourse(undefined, generated);
  await generate(course);
  const { record } = await grade(writeFiles(course, { "cases/sum/generator.ts": generator(5) }));
  expect(record.problems[0].cases[2].input.text).toBe(read(course, "secret/3.in"));
  expect(record.warnings).toEqual([expect.stringContaining("generate --force")]);
});

test("answers are remade when only a helper of the reference changes", async () => {
  const reference =
    'import { readFileSync } from "fs"; import { add } from "./lib/add.ts"; console.log(add(...readFileSync(0, "utf8").split(" ").map(Number)));';
  const course = sumCourse(undefined, {
    "reference/sum.ts": reference,
    "reference/lib/add.ts": "export const add = (a, b) => a * b;",
    "cases/sum/3.in": "3 4\n",
  });
  expect((await grade(course)).result("right").verdict).toBe("WA");
  writeFiles(course, { "reference/lib/add.ts": "export const add = (a, b) => a + b;" });
  expect((await grade(course)).result("right").verdict).toBe("AC");
});

test("a broken course exits with 2 before any grading, and lists every fault without a stack trace", async () => {
  const course = sumCourse(undefined, {
    "course.yaml": "titel: x",
    "cases/sum/3.in": "1 1\n",
    "cases/sum/problem.yaml": "memorylimit: 3\ngroups: [{ name: g, cases: none, points: 1 }]",
    "cases/yaml/problem.yaml": "a: [",
    "cases/empty/statement.md": "",
    "cases/invalid/1.in": "5000 1\n",
    "cases/invalid/1.out": "",
    "cases/invalid/validator.ts": validator,
    "cases/crash/7.in": "",
    "reference/crash.js": "null.x;",
    "cases/unbuilt/1.in": "",
    "reference/unbuilt.c": "int main( {",
    "cases/throws/generator.ts":
      'export const cases = { big: () => { throw new Error("oops"); } };',
    "cases/escapes/generator.ts": 'export const cases = { "../x": () => "" };',
    "cases/checker/1.in": "",
    "cases/checker/1.out": "",
    "cases/checker/checker.ts": "export const check = 1;",
  });
  const { exitCode, stderr, record } = await grade(course);
  expect([exitCode, record]).toEqual([2, undefined]);
  for (const fault of [
    /course\.yaml: unknown key "titel"\n {2}Did you mean "title"/,
    /sum\/problem\.yaml: unknown key "memorylimit"/,
    /"none" matches no case/,
    /sum\/3\.in: has no answer file/,
    /yaml\/problem\.yaml: is not valid YAML/,
    /cases\/empty: has no cases/,
    /invalid\/1\.in: .*line 1, column 1.*5000/,
    /crash\/7\.in: reference\/crash\.js fails on it \(RE\).*TypeError/,
    /unbuilt\.c: does not build/,
    /generator\.ts \(case big\): threw Error: oops/,
    /"\.\.\/x" cannot be the name of a case/,
    /checker\.ts: its default export is not a function/,
    /12 faults/,
  ]) {
    expect(stderr).toMatch(fault);
  }
  expect(stderr).not.toMatch(/^\s+at /m);
});

test("a folder with no problems is no course", async () => {
  expect(await grade(folderWith())).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining("there are no problems"),
  });
});

test("an unfinished problem does not hold up --problem for another", async () => {
  expect(
    (await grade(sumCourse(undefined, { "cases/draft/1.in": "" }), ["--problem", "sum"])).result(
      "right",
    ).verdict,
  ).toBe("AC");
});

test("cases reach programs clean, or raw where the problem asks, and otherwise unchanged", async () => {
  const countBytes =
    '#include <stdio.h>\nint main(void) { int n = 0; while (getchar() != EOF) n++; printf("%d", n); }';
  const saved = Buffer.from("\ufeffab\r\n", "utf16le");
  const course = folderWith({
    ...{
      "cases/clean/1.in": saved,
      "cases/clean/1.out": "\ufeff3\r\n",
      "cases/clean/2.in": "ab",
      "cases/clean/2.out": "2",
      "cases/clean/3.in": "",
      "cases/clean/3.out": "0",
    },
    ...{
      "cases/raw/1.in": saved,
      "cases/raw/1.out": "10",
      "cases/raw/problem.yaml": "rawCases: true",
    },
    ...{ "submissions/a/clean.c": countBytes, "submissions/a/raw.c": countBytes },
  });
  expect((await grade(course)).record.results.map(verdictsOf)).toEqual([
    ["AC", "AC", "AC"],
    ["AC"],
  ]);
  expect(readFileSync(join(course, "cases/clean/1.in"))).toEqual(saved);
});

test("a program that leaves a large input unread is judged on its output", async () => {
  const course = sumCourse(
    { a: cProgram('printf("%ld", a + b);') },
    { "cases/sum/big.in": `1 1\n${"9\n".repeat(2_000_000)}`, "cases/sum/big.out": "2" },
  );
  expect((await grade(course)).result("a").verdict).toBe("AC");
});

test("a guessed code page is said where it may matter, and --encoding settles it", async () => {
  const korean = (text) => iconv.encode(text, "cp949");
  const course = folderWith({
    ...{
      "cases/greet/1.in": "",
      "cases/greet/1.out": "안녕하세요\n",
      "cases/greet/problem.yaml": korean("title: 인사하기"),
    },
    "submissions/a/greet.js": korean('console.log("안녕하세요");'),
  });
  const guessed = await grade(course);
  expect(guessed.record.warnings).toEqual([
    expect.stringMatching(/problem\.yaml is not Unicode.*--encoding/),
  ]);
  expect(guessed.result("a")).toMatchObject({
    verdict: "WA",
    message: expect.stringMatching(/greet\.js is not Unicode.*--encoding/),
  });
  const { record } = await grade(course, ["--encoding", "cp949"]);
  expect(record).toMatchObject({
    warnings: [],
    problems: [{ title: "인사하기" }],
    results: [{ verdict: "AC" }],
  });
});

test("a solution in Go or Rust beside the reference is no second reference", async () => {
  const course = folderWith({
    "cases/sum/1.in": "1 2\n",
    "reference/sum.c": cSum,
    "reference/sum.go": "package main",
    "reference/sum.rs": "fn main() {}",
    "submissions/s/sum.c": cSum,
  });
  expect((await grade(course)).result("s").verdict).toBe("AC");
});
