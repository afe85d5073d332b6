import { caseResult, diffOf, problem, recordOf, result } from "./records.ts";

const SOURCE = [
  "#include <stdlib.h>",
  "int main(void) {",
  "  int *a = malloc(12);",
  "  a[3] = 1;",
  "  qsort(a, 3, 4, 0);",
  "}",
].join("\n");

const crash = caseResult("secret/1", "RE", {
  message: "Segmentation fault",
  cause: { kind: "out-of-bounds", detail: "sum.c:4 writes past a block of SECRET-12 bytes." },
  places: [{ file: "sum.c", line: 4 }],
});

const brokenRule = caseResult("check/own-sort", "WA", {
  message: "sum.c:5 calls qsort.",
  places: [{ file: "sum.c", line: 5 }],
});

const coloured = caseResult("sample/1", "WA", {
  message: 'line 1, column 1: expected "3", got "\\u001b[36m3\\u001b[0m"',
  diff: diffOf(["3"], ["\x1b[36m3\x1b[0m"]),
  stderr: { text: "\x1b[1;31mdebug\x1b[0m line\n" },
});

const crashing = {
  cases: [caseResult("sample/1"), crash, brokenRule],
  sources: [{ name: "sum.c", text: SOURCE }],
};

const design = (score) => [{ name: "design", maxScore: 20, score }];
const notDue = (student) => result(student, "MISSING", { problem: "max", notYetDue: true });

const empty = { text: "" };
const rule = { name: "check/own-sort", sample: true, kind: "check", input: empty, answer: empty };

/** A class in the middle of a term: marks, a pair, an unknown delay, and work that is not due. */
export const termClass = recordOf(
  [
    result("student_20260001", "RE", {
      ...crashing,
      score: 55,
      marks: design(15),
      comment: "Good names.\nToo long.",
      changedSinceMarked: true,
      timing: { due: "2026-10-05T23:59:00+01:00", submitted: "2026-10-05T20:00:00+01:00" },
    }),
    result("student_20260002", "RE", {
      ...crashing,
      score: 40,
      marks: design(undefined),
      failedRequirement: "check/own-sort",
      handedInBy: "student_20260001",
    }),
    result("student_20260003", "WA", {
      cases: [coloured],
      score: 60,
      marks: design(20),
      latenessDoubt: "SECRET: Canvas gives no time.",
    }),
    notDue("student_20260001"),
    notDue("student_20260002"),
    result("student_20260003", "WA", { problem: "max", score: 10, notYetDue: true }),
  ],
  {
    problems: [problem("sum", { cases: [...problem().cases, rule] }), problem("max")],
    students: [
      { id: "student_20260001", group: "pair-1" },
      { id: "student_20260002", group: "pair-1" },
      { id: "student_20260003" },
    ],
    warnings: ["one", "two", "three"],
  },
);
