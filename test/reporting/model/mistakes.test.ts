import { expect, test } from "vitest";
import { sharedMistakes } from "../../../harness/reporting/model/mistakes.ts";
import { caseResult, diffOf, result } from "../records.ts";

const failing = (student, name, more, verdict = "WA") =>
  result(student, verdict, { cases: [caseResult("sample/1"), caseResult(name, verdict, more)] });
const groupsOf = (...results) => sharedMistakes(results).map(({ students }) => students.join(""));

test("the same case with the same output makes a group, the largest first", () => {
  const wrong = (student, name, outputHash) => failing(student, name, { outputHash });
  const results = [
    wrong("a", "1", "x"),
    wrong("b", "1", "x"),
    wrong("c", "1", "y"),
    wrong("d", "1", "y"),
    wrong("e", "1", "y"),
  ];
  expect(groupsOf(...results, wrong("f", "2", "x"), wrong("g", "1", "z"))).toEqual(["cde", "ab"]);
});

test("equal output is no shared mistake where a file, a stream or the exit status differs", () => {
  const wrong = (student, more) => failing(student, "1", { outputHash: "x", ...more });
  const wrote = (subject, line) => ({ subject, diff: diffOf(["6"], [line]) });
  expect(
    groupsOf(
      wrong("a", wrote("out.txt", "5")),
      wrong("b", wrote("out.txt", "5")),
      wrong("c", wrote("out.txt", "4")),
      wrong("d", wrote("stderr", "5")),
      wrong("e", { message: "Exit status 2" }),
      wrong("f", { message: "Exit status 3" }),
    ),
  ).toEqual(["ab"]);
});

test("crashes are grouped by their message, and time-outs by their cases alone", () => {
  const crash = (student, message) => failing(student, "1", { message }, "RE");
  const slow = (student) =>
    failing(student, "1", { message: student, output: { text: student } }, "TLE");
  expect(
    groupsOf(
      crash("a", "SIGFPE"),
      crash("b", "SIGFPE"),
      crash("c", "SIGSEGV"),
      slow("d"),
      slow("e"),
    ),
  ).toEqual(["ab", "de"]);
});

test("compile errors are grouped by the words of the first error", () => {
  const broken = (student, text) => result(student, "CE", { compilerOutput: { text } });
  const results = [
    broken("a", "a.c:1:2: error: no x"),
    broken("b", "b.c:9:9: error: no x"),
    broken("c", "c.c:1:2: error: no y"),
  ];
  expect(sharedMistakes(results)).toMatchObject([{ students: ["a", "b"], message: "no x" }]);
});

test.each(["AC", "MISSING", "JE"])("%s is no mistake", (verdict) => {
  expect(groupsOf(result("a", verdict), result("b", verdict))).toEqual([]);
});
