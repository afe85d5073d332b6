import { expect, test } from "vitest";
import { unmetDemands } from "../../harness/reporting/demands.ts";
import { recordOf, result } from "./records.ts";

test("with no demand, any result will do", () => {
  expect(unmetDemands(recordOf([result("a", "WA")]), {})).toEqual([]);
});

test("--require-pass names what did not pass, a missing submission included", () => {
  expect(unmetDemands(recordOf([result("a")]), { requirePass: true })).toEqual([]);
  expect(
    unmetDemands(recordOf([result("a"), result("b", "MISSING")]), { requirePass: true }),
  ).toEqual(["--require-pass: 1 of 2 submissions did not pass: b/sum (MISSING)."]);
});

test("--fail-under looks at each student's total, and reaching it is enough", () => {
  const record = recordOf([result("a"), result("a", "WA", { problem: "max" }), result("b")]);
  expect(unmetDemands(record, { failUnder: 50 })).toEqual([]);
  expect(unmetDemands(record, { failUnder: 50.1 })).toEqual([
    "--fail-under: 1 student scored under 50.1%: a (100 of 200).",
  ]);
});

test("binary rounding does not fail a student who is at the threshold", () => {
  expect(
    unmetDemands(recordOf([result("a", "WA", { score: 0.57, maxScore: 1 })]), { failUnder: 57 }),
  ).toEqual([]);
});

test("an empty class meets no demand", () => {
  expect(unmetDemands(recordOf([]), { requirePass: true })).toEqual([
    "No submission was found, so none passed.",
  ]);
});
