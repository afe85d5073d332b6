import { expect, test } from "vitest";
import { scorerFor } from "../../harness/grading/score/score.ts";

const names = ["sample/1", "secret/easy-1", "secret/easy-2", "secret/hard/1", "secret/hard/2"];
const ready = { cases: names.map((name) => ({ name, sample: name.startsWith("sample/") })) };
const easy = { name: "easy", cases: ["secret/easy-*"], points: 40, scoring: "all" };
const hard = { name: "hard", cases: ["secret/hard"], points: 30, scoring: "each" };

/** An outcome is a verdict, or a credit. */
const scoreOf = (problem, outcomes) =>
  scorerFor(
    { folder: "", groups: [], ...problem },
    ready,
  )(
    outcomes.map((each, index) => ({
      name: names[index],
      ...(typeof each === "number" ? { verdict: "WA", credit: each } : { verdict: each }),
    })),
  );

test("without groups every case counts the same, partial credit included", () => {
  expect(scoreOf({}, ["AC", "AC", "WA", 0.5, "TLE"])).toEqual({ score: 50, maxScore: 100 });
});

test("a group scored `all` earns what its worst case earns", () => {
  const groups = [easy, hard];
  expect(scoreOf({ groups }, ["AC", "AC", "WA", "AC", "RE"])).toMatchObject({
    score: 15,
    maxScore: 70,
  });
  expect(
    scoreOf({ groups }, ["WA", "AC", 0.25, "AC", "AC"]).groups.map(({ score }) => score),
  ).toEqual([10, 30]);
});

test("the points that groups leave over go to the hidden cases in no group", () => {
  for (const points of [100, undefined]) {
    expect(scoreOf({ points, groups: [easy] }, ["WA", "AC", "AC", "AC", "WA"])).toMatchObject({
      score: 70,
      maxScore: 100,
    });
  }
});

test("a submission that never ran earns nothing, out of the same total", () => {
  expect(scoreOf({ groups: [easy, hard] }, [])).toEqual({ score: 0, maxScore: 70 });
});
