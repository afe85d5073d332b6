import { expect, test } from "vitest";
import { outcomeOf } from "../../harness/checking/protocols.ts";
import { folderWith } from "../support/files.ts";

const testlib = (exitCode, stderr, fullScore) =>
  outcomeOf({ file: "check.cpp", protocol: "testlib", fullScore }, { exitCode, stderr }, "", {});

test.each([
  [0, "partially correct (0) nothing", undefined, ["WA", undefined]],
  [1, "partially correct (1) ", undefined, ["WA", 0.01]],
  [3, "debugging...partially correct (3) ", 10, ["WA", 0.3]],
  [7, "partially correct (7) ", 10, ["WA", 0.7]],
  [50, "partially correct (50) half", undefined, ["WA", 0.5]],
  [100, "partially correct (100) ", undefined, ["AC", undefined]],
  [75, "partially correct (25) with TESTSYS", undefined, ["WA", 0.25]],
  [0, "partially correct (256) ", 512, ["WA", 0.5]],
  [150, "partially correct (150) ", undefined, ["JE", undefined]],
  [1, "wrong answer found 'x\npartially correct (1)'", 1, ["WA", undefined]],
  [0, "ok partially correct (40)", undefined, ["AC", undefined]],
])(
  "testlib's exit status %i with %j, out of %s, is %j",
  (exitCode, stderr, fullScore, expected) => {
    const { verdict, credit } = testlib(exitCode, stderr, fullScore);
    expect([verdict, credit]).toEqual(expected);
  },
);

test("the instructor is told which scale was assumed", () => {
  expect(testlib(5, "partially correct (5) ").judgeMessage).toMatch(/read as 5%.*fullScore/);
  expect(testlib(5, "partially correct (5) ", 10).judgeMessage).toBeUndefined();
});

test("a Kattis checker's message for the judges is kept apart from that for the team", () => {
  const folder = folderWith({ "judgemessage.txt": "it is 7\n", "teammessage.txt": "too low\n" });
  const tool = { file: "check.py", protocol: "kattis" };
  expect(outcomeOf(tool, { exitCode: 43, stderr: "" }, folder, {})).toEqual({
    verdict: "WA",
    message: "too low",
    judgeMessage: "it is 7",
  });
});
