import { beforeAll, describe, expect, test } from "vitest";
import { failureOf } from "../../harness/grading/verdict.ts";
import { grade } from "../support/cli.ts";
import { cProgram, cSum, sumCourse, verdictsOf } from "../support/courses.ts";

const limits = { timeMs: 1000, memoryKiB: 1000, allowanceKiB: 100, outputBytes: 10 };
const atTheLimits = {
  exitCode: 0,
  cpuMs: 1000,
  wallMs: 5000,
  memoryKiB: 1100,
  outputBytes: 10,
  stderr: "",
};
const verdictFor = (facts) =>
  failureOf({ ...atTheLimits, ...facts }, limits, { outOfMemory: /no memory/ })?.verdict;

test("memory outranks time, then output, then the exit status", () => {
  const excesses = [{ memoryKiB: 1101 }, { cpuMs: 1001 }, { outputBytes: 11 }, { exitCode: 1 }, {}];
  expect(excesses.map((_, from) => verdictFor(Object.assign({}, ...excesses.slice(from))))).toEqual(
    ["MLE", "TLE", "OLE", "RE", undefined],
  );
});

test("a runtime's word that memory ran out counts only if the program failed", () => {
  expect([
    verdictFor({ stderr: "no memory" }),
    verdictFor({ stderr: "no memory", exitCode: 1 }),
  ]).toEqual([undefined, "MLE"]);
});

test("a program that a busy machine starved is not to blame", () => {
  expect(verdictFor({ exitCode: undefined, signal: "SIGKILL", stoppedFor: "wall" })).toBe("JE");
});

const burn = (ms) =>
  cProgram(
    `while (a == 1 && clock() < ${ms}L * (CLOCKS_PER_SEC / 1000)) {} printf("%ld\\n", a + b);`,
  );

describe("real programs", () => {
  let graded;
  const students = {
    right: cSum,
    crlf: cProgram('printf("%ld \\r\\n\\r\\n", a + b);'),
    chatty: cProgram(
      'for (int i = 0; i < 2000; i++) fprintf(stderr, "%-1000s\\n", "debugging"); printf("%ld", a + b);',
    ),
    prompt: cProgram('printf("Enter two numbers: %ld\\n", a + b);'),
    bytes: cProgram('printf("\\xff\\xfe\\x1b[2J");'),
    partly: cProgram('printf("%ld\\n", labs(a) + b);'),
    endless: cProgram('for (long i = 0; i < 50000000; i++) puts("again");'),
    segfault: cProgram("*(volatile int *)0 = 1;"),
    status: cProgram('printf("%ld\\n", a + b); return 3;'),
    killed: cProgram("raise(SIGKILL);"),
    sleeper: cProgram("if (a == 1) sleep(60); return 0;"),
    late: burn(480),
    slow: burn(20_000),
    broken: "int main(void) { return 变量; }",
  };
  let course;
  beforeAll(async () => {
    course = sumCourse(students, {
      "cases/sum/problem.yaml": "timeLimit: 400ms\npoints: 30",
      "submissions/absent/.keep": "",
    });
    graded = await grade(course);
  });

  test("each gets its verdict, and grading still exits with 0", () => {
    expect(
      Object.fromEntries(graded.record.results.map(({ student, verdict }) => [student, verdict])),
    ).toEqual({
      ...{
        right: "AC",
        crlf: "AC",
        chatty: "AC",
        prompt: "WA",
        bytes: "WA",
        partly: "WA",
        endless: "OLE",
      },
      ...{
        segfault: "RE",
        status: "RE",
        killed: "RE",
        sleeper: "TLE",
        late: "TLE",
        slow: "TLE",
        broken: "CE",
        absent: "MISSING",
      },
    });
    expect(graded.exitCode).toBe(0);
  });

  test("the first failing case gives the verdict, and every case counts the same", () => {
    expect(verdictsOf(graded.result("sleeper"))).toEqual(["TLE", "WA", "WA"]);
    expect(graded.result("partly")).toMatchObject({
      score: 20,
      maxScore: 30,
      message: expect.stringMatching(/^secret\/10: .*line 1, column 1/i),
    });
  });

  test("failures are put in plain words", () => {
    expect(graded.result("prompt").cases[0].hint).toMatch(/prompt/);
    expect(graded.result("segfault").message).toMatch(/Segmentation fault.*SIGSEGV/);
    expect(graded.result("status").message).toMatch(/status 3/);
    expect(graded.result("sleeper").cases[0].hint).toMatch(/sleeps/);
    expect(graded.result("broken").compilerOutput.text).toContain("变量");
  });

  test("stderr is kept, and capped", () => {
    const { stderr } = graded.result("chatty").cases[0];
    expect(stderr).toMatchObject({ text: expect.stringContaining("debugging"), cut: true });
    expect(stderr.text.length).toBeLessThan(1000);
  });

  test("only a run just over the limit is run again", () => {
    expect(graded.result("late").cases[0].rerun.firstCpuMs).toBeGreaterThan(400);
    expect(graded.result("slow").cases[0].rerun).toBeUndefined();
  });

  test("--time-factor scales the limit, and reuses no verdict of another factor", async () => {
    const { record } = await grade(course, ["--student", "late", "--time-factor", "3"]);
    expect(record).toMatchObject({
      timeFactor: 3,
      problems: [{ timeLimitMs: 1200 }],
      results: [{ verdict: "AC" }],
    });
  });
});
