import { expect, test } from "vitest";
import { formatPercent } from "../../../harness/reporting/model/labels.ts";
import { problemStats } from "../../../harness/reporting/model/problem-stats.ts";
import { caseResult, result } from "../records.ts";

const stats = problemStats([
  result("a"),
  result("b", "WA", {
    score: 99.5,
    cases: [
      caseResult("sample/1"),
      caseResult("secret/1", "WA"),
      caseResult("secret/2", "SKIPPED"),
    ],
  }),
  result("c", "TLE", { score: 10.5 }),
  result("d", "MISSING"),
  result("e", "JE"),
]);

test("the pass rate is out of those who handed in", () => {
  expect(stats).toMatchObject({ passed: 1, handedIn: 4 });
});

test("the mean and the distribution leave out what is missing or not graded", () => {
  expect(stats.meanScore).toBe(70);
  expect(stats.distribution).toEqual([0, 1, 0, 0, 0, 0, 0, 0, 0, 1, 1]);
});

test("cases are ranked by failures, out of the times that they ran", () => {
  expect(stats.mostFailed.map(({ name, failed, ran }) => `${name} ${failed}/${ran}`)).toEqual([
    "secret/1 2/3",
    "sample/1 1/3",
    "secret/2 1/2",
  ]);
});

test("a near miss is not shown as 100%", () => {
  expect([formatPercent(999, 1000), formatPercent(1, 1), formatPercent(0, 0)]).toEqual([
    "99%",
    "100%",
    "-",
  ]);
});
