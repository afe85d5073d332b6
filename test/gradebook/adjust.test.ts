import { expect, test } from "vitest";
import { adjustRecord } from "../../harness/gradebook/adjust.ts";

const recordWith = (result) => ({
  warnings: [],
  problems: [{ id: "sum" }],
  students: [{ id: "onestudent_101", lmsId: "101", otherIds: ["s01"] }],
  results: [
    {
      student: "onestudent_101",
      problem: "sum",
      verdict: "WA",
      score: 40,
      maxScore: 50,
      cases: [],
      ...result,
    },
  ],
});
const override = (fields) => ({ student: "s01", problem: "sum", reason: "Appeal", ...fields });
const tenth = { percent: 10 };

test.each([
  ["a share of the score for late work", { late: true }, tenth, [], 36],
  ["points for late work", { late: true }, { points: 5 }, [], 35],
  ["no more than was earned", { late: true }, { points: 45 }, [], 0],
  ["a waived penalty", { late: true }, tenth, [{ late: false, problem: undefined }], 40],
  ["lateness that the download did not show", {}, tenth, [{ late: true }], 36],
  [
    "additions after the penalty",
    { late: true },
    tenth,
    [{ add: { points: 5 } }, { add: { percent: -4 } }],
    39,
  ],
  [
    "a final score, whatever the penalty",
    { late: true },
    tenth,
    [{ score: { percent: 90 }, student: "101" }],
    45,
  ],
  [
    "a final score for a judge error",
    { verdict: "JE" },
    undefined,
    [{ score: { points: 40 } }],
    40,
  ],
])("the score shows %s, beside the raw score", (_, result, latePenalty, fields, score) => {
  const rules = { latePenalty, overrides: fields.map(override) };
  const once = adjustRecord(recordWith(result), rules);
  expect(once.results[0]).toMatchObject({ score, rawScore: 40 });
  expect(once.results[0].adjustments.reduce((total, { points }) => total + points, 40)).toBe(score);
  expect(once.warnings).toEqual([]);
  expect(adjustRecord(once, rules)).toEqual(once);
});

test("work on time is left as it is", () => {
  expect(adjustRecord(recordWith({}), { latePenalty: tenth, overrides: [] })).toEqual(
    recordWith({}),
  );
});

test("an override that matches nothing is named, unless the run is narrowed", () => {
  const overrides = [{ student: "onestudent_110" }, { problem: "summ" }].map((each) =>
    override({ ...each, score: { points: 1 } }),
  );
  const { warnings, results } = adjustRecord(recordWith({}), { overrides });
  expect(warnings).toEqual([
    expect.stringContaining('Did you mean "onestudent_101"?'),
    expect.stringContaining('no problem "summ"'),
  ]);
  expect(results[0].score).toBe(40);
  expect(adjustRecord(recordWith({}), { overrides, partial: true }).warnings).toEqual([]);
});

test("adding points does not turn a judge error into a grade", () => {
  const record = recordWith({ cases: [{ verdict: "WA" }, { verdict: "JE" }] });
  const { warnings, results } = adjustRecord(record, {
    overrides: [override({ add: { points: 5 } })],
  });
  expect(results[0].adjustments).toBeUndefined();
  expect(warnings[0]).toContain("not applied to a judge error");
});

test("a score above the full score is given, with a warning", () => {
  const { warnings, results } = adjustRecord(recordWith({}), {
    overrides: [override({ score: { points: 80 } })],
  });
  expect(results[0].score).toBe(80);
  expect(warnings[0]).toContain("more than the full 50");
});

test("two final scores under two ids of one student are pointed out", () => {
  const overrides = ["s01", "101"].map((student) => override({ student, score: { points: 1 } }));
  expect(adjustRecord(recordWith({}), { overrides }).warnings).toEqual([
    expect.stringContaining("Several overrides set the score"),
  ]);
});
