import { join, relative } from "node:path";
import { describe, expect, test } from "vitest";
import { findCases } from "../../harness/course/case-files.ts";
import { inspectCourse } from "../../harness/course/load-course.ts";
import { Languages } from "../../harness/languages/languages.ts";
import { folderWith } from "../support/files.ts";
import { under } from "../support/kattis.ts";

const CODE = "print(1)\n";
const CHECKER = {
  "problem.yaml": "checker: { program: judge.py, protocol: testlib }",
  "judge.py": CODE,
};
const interactor = (protocol) => ({
  "problem.yaml": `interactor: { program: talk.py, protocol: ${protocol} }`,
  "talk.py": CODE,
});

async function inspect(files) {
  const root = folderWith(under("cases/sum", { "1.in": "1 2\n", "1.out": "3\n", ...files }));
  const { course, faults } = await inspectCourse(root, {
    endingsWith: (added) => new Languages(added).endings,
  });
  const refused = faults.map(({ file }) => relative(join(root, "cases/sum"), file));
  return { problem: course.problems[0], refused, warnings: course.warnings };
}

test.each([
  ["testdata/checker.cc", {}],
  ["files/chk.cpp", {}],
  ["Checker.ts", {}],
  ["check.pas", {}],
  ["check/checker", {}],
  ["interactor.cpp", CHECKER],
  ["checker.ts", interactor("testlib")],
  ["driver.py", {}],
])("%s would decide grades, so it is refused", async (file, others) => {
  expect((await inspect({ ...others, [file]: CODE })).refused).toEqual([file]);
});

test.each([
  ["output_validators", { "output_validators/a/b.py": CODE, "output_validators/a/c.py": CODE }],
  ["driver", { "driver/main.py": CODE }],
  ["drivers", { "drivers/python/main.py": CODE }],
  ["data/config.yaml", { "data/config.yaml": "checker: judge.cc", "data/judge.cc": "" }],
  ["domjudge-problem.ini", { "domjudge-problem.ini": "special_compare='float'" }],
  [".timelimit", { ".timelimit": "soon" }],
])("%s is refused, once", async (path, files) => {
  expect((await inspect(files)).refused).toEqual([path]);
});

test.each([
  [{ "problem.xml": "<problem/>" }, /problem.xml is not read, and the limits are 2 s and 256 MiB/],
  [{ "secret/problem.yaml": "timeLimit: 5" }, /secret\/problem.yaml is not read/],
  [{ "init.yml": "checker: standard" }, /init.yml is not read/],
  [{ "config.yml": "{{{" }, /config.yml is not read/],
  [{ "validator.cpp": CODE }, /validator.cpp is not run. Add "validator: /],
  [{ "generator.py": CODE }, /generator.py is not run/],
  [{ "sum_checker.cpp": CODE }, /sum_checker.cpp is not run/],
  [{ ...CHECKER, "checker.ts": CODE }, /checker.ts is not run, since the problem has another/],
  [{ ...interactor("kattis"), "check.cpp": CODE }, /check.cpp is not run/],
  [{ "1.args": "-v", "sum.in.2": "", "more.zip": "" }, /no case reads: 1.args, more.zip, sum.in.2/],
  [{ "problem.yaml": "timeLimit: 1", ".timelimit": "5" }, /outranked: the time limit is 1 s/],
])("%j gets a warning", async (files, warning) => {
  expect(await inspect(files)).toMatchObject({
    refused: [],
    warnings: [expect.stringMatching(warning)],
  });
});

test.each([
  [{ "README.md": "", "1.png": "", "notes.txt": "", "solution/Driver.java": "", "input.py": "" }],
  [{ "starter/python/check.py": CODE, "driver/python/checker.py": CODE, "driver/README": "" }],
  [{ "checker.ts": 'import "./lib/check.ts";', "lib/check.ts": "" }],
  [{ ...CHECKER, "files/judge.py": CODE }],
])("%j is sound", async (files) => {
  expect(await inspect(files)).toMatchObject({ refused: [], warnings: [] });
});

test("DOMjudge's files give the time limit", async () => {
  const limitOf = async (files) => (await inspect(files)).problem.timeLimitMs;
  expect(await limitOf({ ".timelimit": "\ufeff2.5\r\n" })).toBe(2500);
  expect(await limitOf({ "domjudge-problem.ini": "probid='A'\r\ntimelimit = '3' ; s\r\n" })).toBe(
    3000,
  );
});

describe("case files", () => {
  const namesIn = (files, claimed = []) => {
    const folder = folderWith(Object.fromEntries(files.map((name) => [name, name])));
    const { cases } = findCases(folder, new Set(claimed.map((name) => join(folder, name))));
    return cases.map(({ name }) => name);
  };

  test("that the settings name for another purpose are no cases", () => {
    expect(namesIn(["1.in", "x.in", "data/2.in"], ["x.in", "data"])).toEqual(["1"]);
  });

  test("with a bare number are inputs only where answers such as 01.a lie", () => {
    const tests = ["tests/01", "tests/01.a", "tests/02"];
    const others = ["notes/2024", "lib.a", "files/checker-tests/01", "files/checker-tests/01.a"];
    expect(namesIn([...tests, ...others])).toEqual(["tests/01", "tests/02"]);
  });
});
