import { beforeAll, expect, test } from "vitest";
import { caseOf, failuresOf } from "../../grading/unit-tests/support.ts";
import { grade } from "../../support/cli.ts";
import { folderWith } from "../../support/files.ts";
import { describeWith } from "../../support/requires.ts";
import { stackCourse, sumCourse } from "./googletest-courses.ts";

const NINE = "Sizes/Pushes.Count/0 (9)";

describeWith("googletest", "a class under GoogleTest", () => {
  let graded;
  beforeAll(async () => {
    graded = await grade(folderWith(stackCourse));
  });

  test("the tests are listed with no reference", () => {
    expect(graded.record.problems[0].cases.map(({ name }) => name)).toEqual([
      "StackTest.StartsEmpty",
      "StackTest.RefusesToPeek",
      NINE,
      "Sizes/Pushes.Count/1 (2)",
    ]);
  });

  test.each(["with-main", "one-file"])("%s passes", (student) => {
    expect(graded.result(student).verdict).toBe("AC");
  });

  test.each([
    ["wrong", "WA", "Which is: 0"],
    ["spins", "TLE", "more than 500 ms"],
    ["exits", "RE", "exited with status 0"],
    ["crashes", "RE", "SIGSEGV"],
  ])("%s loses only one test", (student, verdict, message) => {
    expect(failuresOf(graded.result(student))).toEqual({ [NINE]: verdict });
    expect(caseOf(graded.result(student), NINE).message).toContain(message);
  });

  test.each([
    ["undefined", "does not define Stack::peek(int)"],
    ["undeclared", "has no member named ‘peek’"],
  ])("an %s method fails only its test, though that expects any exception", (student, told) => {
    const result = graded.result(student);
    expect(failuresOf(result)).toEqual({ "StackTest.RefusesToPeek": "RE" });
    expect(result.compilerOutput.text).toContain(told);
    expect(JSON.stringify(result)).not.toContain("31337");
  });

  test("a syntax error is CE", () => {
    expect(graded.result("no-syntax")).toMatchObject({
      verdict: "CE",
      message: expect.stringMatching(/^stack.cpp:5:/),
    });
  });
});

describeWith("googletest", "C under GoogleTest", () => {
  test("the tests keep their main, and a missing function is no expected exit", async () => {
    const graded = await grade(folderWith(sumCourse));
    expect(graded.result("right").verdict).toBe("AC");
    expect(failuresOf(graded.result("lacks"))).toEqual({ "SumDeathTest.Halves": "RE" });
    expect(graded.result("lacks").message).toContain("does not define half(int)");
  });
});
