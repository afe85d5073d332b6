import { expect, test } from "vitest";
import { gradescope } from "../../../harness/reporting/formats/gradescope.ts";
import { recordOf, result, textOf } from "../records.ts";

const resultsOf = (...results) => JSON.parse(textOf(gradescope, recordOf(results)));

test("each problem carries its points, and all output is marked as text", () => {
  const results = resultsOf(result("a"), result("a", "WA", { problem: "max", score: 25 }));
  expect(results).toMatchObject({ score: 125, output_format: "text", stdout_visibility: "hidden" });
  expect(results.tests.filter((each) => "score" in each)).toMatchObject([
    { name: "Sum", score: 100, max_score: 100, status: "passed" },
    { name: "Max", score: 25, max_score: 100, status: "failed" },
  ]);
  expect(results.tests).toHaveLength(8);
  for (const each of results.tests)
    expect(each).toMatchObject({ name_format: "text", output_format: "text" });
});

test("a judge error is called that", () => {
  expect(resultsOf(result("a", "JE")).output).toMatch(/not your fault/);
});

test("two students are refused", () => {
  expect(() => resultsOf(result("a"), result("b"))).toThrow(
    /one student's results, and there are 2/,
  );
});
