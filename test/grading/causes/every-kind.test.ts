import { existsSync } from "node:fs";
import { expect, test } from "vitest";
import { grade } from "../../support/cli.ts";
import { folderWith } from "../../support/files.ts";
import { describeIf } from "../../support/requires.ts";
import { courseOf, ECHO, inC } from "./course.ts";

const CHECK = "checks: [{ name: memory, memory: clean, points: 10 }]\n";

const causesOf = ({ cases }) =>
  cases.map(({ verdict, cause, places = [] }) =>
    [verdict, cause?.kind ?? [], places.map(({ line }) => line)].flat().join(" "),
  );

const sumOf = (last, release) => `#include <stdlib.h>
int sum(int n) {
  int *all = (int *)calloc(n, sizeof(int)), total = 0;
  for (int i = 0; i < ${last}; i++) total += all[i] + i + 1;
  ${release}
  return total;
}
`;
const SUMS = {
  "submissions/clean/sum.c": sumOf("n", "free(all);"),
  "submissions/leaks/sum.c": sumOf("n", ""),
  "submissions/overruns/sum.c": sumOf("n + 1", "free(all);"),
};

async function expectCausesOfSums(files) {
  const { result, stderr } = await grade(folderWith({ ...SUMS, ...files }));
  const found = ["clean", "leaks", "overruns"].map((student) => causesOf(result(student, "sum")));
  expect(found, stderr).toEqual([
    ["AC", "AC"],
    ["AC", "WA leak 3"],
    ["WA out-of-bounds 4", "WA out-of-bounds 4"],
  ]);
}

const hasGoogleTest = existsSync("/usr/include/gtest/gtest.h");

describeIf(hasGoogleTest, "GoogleTest is not installed", "causes and the memory check", () => {
  test("serve unit tests", () =>
    expectCausesOfSums({
      "cases/sum/problem.yaml": `${CHECK}unitTests: [sum_test.cpp]`,
      "cases/sum/sum_test.cpp": `#include <gtest/gtest.h>
extern "C" int sum(int);
TEST(Sum, Three) { new int; EXPECT_EQ(sum(3), 6); }
`,
    }));

  test("keep the values in a hidden test's name from students", async () => {
    const course = folderWith({
      "submissions/leaks/sum.c": sumOf("n", ""),
      "cases/sum/problem.yaml": `${CHECK}unitTests: [sum_test.cpp]`,
      "cases/sum/sum_test.cpp": `#include <gtest/gtest.h>
extern "C" int sum(int);
struct Sum : testing::TestWithParam<int> {};
TEST_P(Sum, Grows) { EXPECT_GT(sum(GetParam()), 0); }
INSTANTIATE_TEST_SUITE_P(Of, Sum, testing::Values(4321), testing::PrintToStringParamName());
`,
    });
    const [hidden, check] = (await grade(course)).result("leaks", "sum").cases;
    expect(hidden.name).toContain("4321");
    expect(check.message).toMatch(/^On Of.Sum.Grows\[#1\]: sum.c:3 allocates memory/);
  });

  test("serve calls", () =>
    expectCausesOfSums({
      "cases/sum/problem.yaml": CHECK,
      "cases/sum/cases.yaml": "- { call: sum(3), returns: 6 }",
    }));

  test.each([
    ["typed input and processes", "prompts: ignore\nprocesses: true", []],
    ["--sandbox off", "", ["--sandbox", "off"]],
  ])("work with %s", async (_, settings, args) => {
    const students = { clean: inC(ECHO), leaks: inC(`${ECHO} return !malloc(n);`) };
    const course = courseOf(students, { "cases/p/problem.yaml": CHECK + settings });
    const { result } = await grade(course, args);
    expect(causesOf(result("clean", "p"))).toEqual(["AC", "AC", "AC"]);
    expect(causesOf(result("leaks", "p"))).toEqual(["AC", "AC", "WA leak 10"]);
  });

  test("work with an interactor", async () => {
    const students = { clean: inC(ECHO), crashes: inC("assert(n < 0);") };
    const course = courseOf(students, {
      "cases/p/problem.yaml": `${CHECK}interactor: { program: talk.c, protocol: testlib }`,
      "cases/p/talk.c": `#include <stdio.h>
#include <unistd.h>
int main(void) {
  int n = 0; puts("5"); fflush(stdout);
  if (scanf("%d", &n) != 1) sleep(1);
  return n != 5;
}`,
    });
    const { result } = await grade(course);
    expect(causesOf(result("clean", "p"))).toEqual(["AC", "AC", "AC"]);
    expect(causesOf(result("crashes", "p")).at(-1)).toBe("WA failed-assertion 10");
  });
});
