import { expect, test } from "vitest";
import { grade } from "../support/cli.ts";
import { cProgram, sumCourse } from "../support/courses.ts";

/** Sends the two numbers, and wants their sum. The words 13 and 14 make it crash and hang. */
const interactor = (right, wrong) => `#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>
int main(int argc, char **argv) {
  long a, b, said;
  FILE *log = ${right} == 0 ? fopen(argv[2], "a") : NULL;
  fscanf(fopen(argv[1], "r"), "%ld %ld", &a, &b);
  printf("%ld %ld\\n", a, b);
  fflush(stdout);
  if (scanf("%ld", &said) != 1) return ${wrong};
  if (said == 13) abort();
  if (said == 14) sleep(60);
  if (log) fprintf(log, "%ld", said);
  if (said == a + b) puts("0");
  return said == a + b ? ${right} : ${wrong};
}`;

const say = (value, after = "") =>
  cProgram(`printf("%ld\\n", (long)(${value})); fflush(stdout); ${after}`);
const spin = "while (clock() < 20 * CLOCKS_PER_SEC) {}";
const students = {
  right: say("a + b"),
  wrong: say(7),
  silent: cProgram(""),
  unflushed: cProgram('if (a == 1) printf("3\\n"), scanf("%ld", &a);'),
  crashes: cProgram("abort();"),
  "wrong-then-spins": say(7, spin),
  "wrong-then-crashes": say(7, 'if (scanf("%ld", &a) != 1) abort();'),
  "right-then-spins": say("a + b", `if (a == 1) ${spin}`),
  "right-then-crashes": say("a + b", "abort();"),
  floods: say("a + b", 'for (long i = 0; i < 100000000; i++) puts("more");'),
  "breaks-it": say(13),
};

const courseOf = (protocol, who, yaml = "", files = {}) =>
  sumCourse(who, {
    "cases/sum/interact.c": protocol === "testlib" ? interactor(0, 1) : interactor(42, 43),
    "cases/sum/problem.yaml": `timeLimit: 300ms\noutputLimit: 1MB\ninteractor: { program: interact.c, protocol: ${protocol} }\n${yaml}`,
    ...files,
  });

test.each([
  ["testlib", "strict"],
  ["kattis", "strict"],
  ["kattis", "off"],
])("a %s interactor judges a dialogue with the sandbox %s", async (protocol, sandbox) => {
  const { record, result } = await grade(courseOf(protocol, students), ["--sandbox", sandbox]);
  expect(
    Object.fromEntries(record.results.map(({ student, verdict }) => [student, verdict])),
  ).toEqual({
    ...{
      right: "AC",
      wrong: "WA",
      silent: "WA",
      unflushed: "TLE",
      crashes: "RE",
      floods: "OLE",
      "breaks-it": "JE",
    },
    ...{
      "wrong-then-spins": "WA",
      "wrong-then-crashes": "WA",
      "right-then-spins": "TLE",
      "right-then-crashes": "RE",
    },
  });
  expect(result("wrong").cases[0].transcript).toEqual({ text: "< 1 2\n> 7\n" });
  expect(result("unflushed").cases[0].hint).toMatch(/Flush/);
});

test("an interactor that hangs is JE, though the program waits too", async () => {
  const waits = say("a == 1 ? 14 : a + b", 'scanf("%ld", &a);');
  const { result } = await grade(courseOf("kattis", { waits }), ["--time-factor", "0.2"]);
  expect(result("waits").cases.map(({ verdict }) => verdict)).toEqual(["JE", "AC", "AC"]);
});

test("a checker judges what a testlib interactor wrote down", async () => {
  const checker = 'import sys\nsys.exit(open(sys.argv[2]).read() == "42")';
  const course = courseOf(
    "testlib",
    { right: students.right },
    "checker: { program: check.py, protocol: testlib }",
    {
      "cases/sum/check.py": checker,
    },
  );
  expect((await grade(course)).result("right").cases.map(({ verdict }) => verdict)).toEqual([
    "AC",
    "WA",
    "AC",
  ]);
});
