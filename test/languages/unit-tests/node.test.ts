import { beforeAll, describe, expect, test } from "vitest";
import { caseOf, failuresOf } from "../../grading/unit-tests/support.ts";
import { grade } from "../../support/cli.ts";
import { folderWith } from "../../support/files.ts";
import { nodeTestCourse, subTestCourse, vitestCourse } from "./node-courses.ts";

const FRAMEWORKS = [
  {
    name: "vitest",
    course: vitestCourse,
    names: [
      "one.test.js::knows one",
      "prime.test.ts::isPrime > of 9 is false",
      "prime.test.ts::isPrime > of 7919 is true",
      "prime.test.ts::reports",
      "prime.test.ts::refuses",
    ],
  },
  {
    name: "node:test",
    course: nodeTestCourse,
    names: [
      "one.test.cjs::knows one",
      "prime.test.mjs::values > of 9",
      "prime.test.mjs::values > of 7919",
      "prime.test.mjs::next > refuses",
      "prime.test.mjs::calls back",
    ],
  },
];

describe.each(FRAMEWORKS)("a class under $name, with no reference", ({ course, names }) => {
  const nine = names[1];
  let graded;
  beforeAll(async () => {
    graded = await grade(folderWith(course));
  });

  test("each test is a case, and a hidden one's name has no values", () => {
    const { cases } = graded.record.problems[0];
    expect(cases.map(({ name }) => name)).toEqual(names);
    expect(cases[2].nameWhenHidden).toMatch(/> of …\D*\[#2\]$/);
  });

  test("a script passes, whatever its name, exports, input, tests and settings", () => {
    expect(graded.result("script").verdict).toBe("AC");
  });

  test.each([
    ["wrong", "WA", /true.* false/s],
    ["throws", "RE", /TypeError/],
    ["spins", "TLE", /more than 500 ms/],
    ["exits", "RE", /exit.* "?0/],
  ])("%s loses only one test", (student, verdict, message) => {
    expect(failuresOf(graded.result(student))).toEqual({ [nine]: verdict });
    expect(caseOf(graded.result(student), nine).message).toMatch(message);
  });

  test("a test has its own output, and the lines of the student's TypeScript", () => {
    expect(caseOf(graded.result("wrong"), nine).output.text).toBe("nine!\n");
    expect(caseOf(graded.result("throws"), nine).stderr.text).toContain("(prime.ts:6:");
  });

  test("a missing function fails only its test, though that expects any exception", () => {
    const result = graded.result("lacks");
    const refuses = names.find((name) => name.endsWith("refuses"));
    expect(failuresOf(result)).toEqual({ [refuses]: "RE" });
    expect(result.compilerOutput.text).toBe("The submission does not define next.\n");
  });

  test("a syntax error is CE", () => {
    expect(graded.result("no-syntax").verdict).toBe("CE");
  });
});

test("node:test holds tests to the code that they share", async () => {
  const graded = await grade(folderWith(subTestCourse));
  expect(failuresOf(graded.result("fails-parent"))).toEqual({ "parent > child": "WA" });
  expect(failuresOf(graded.result("fails-hook"))).toEqual({ "suite > first": "RE" });
  expect(graded.result("fails-hook").message).toContain("no two");
  expect(failuresOf(graded.result("never-settles"))).toEqual({ waits: "RE" });
});

test("node:test asks for a reference where a stand-in may have hidden sub-tests", async () => {
  const { "reference/same.js": _, ...course } = subTestCourse;
  const { exitCode, stderr } = await grade(folderWith(course));
  expect(exitCode).toBe(2);
  expect(stderr).toContain("cannot be listed without a solution");
});
