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

/** `stated` gives the settings of cases by their place in `names`. */
const statingScorer = (problem, stated) =>
  scorerFor(
    { folder: "", groups: [], ...problem },
    { cases: ready.cases.map((settings, index) => ({ ...settings, ...stated[index] })) },
  );
const passing = (...places) =>
  names.map((name, index) => ({ name, verdict: places.includes(index) ? "AC" : "WA" }));
const worth = (...points) => points.map((stated) => ({ points: stated }));
const _ = undefined;

test.each([
  ["the others share the rest", {}, worth(_, 60), [10, 60, 10, 10, 10], 100],
  ["a case may be worth nothing", { points: 8 }, worth(0), [0, 2, 2, 2, 2], 8],
  ["with all stated, the total is their sum", {}, worth(0, 1, 2, 3, 4), [0, 1, 2, 3, 4], 10],
  [
    "in a group, they come out of its points",
    { groups: [hard] },
    worth(_, _, _, 25),
    [0, 35, 35, 25, 5],
    100,
  ],
  [
    "beside groups, a sample earns what it states",
    { groups: [hard] },
    worth(10),
    [10, 30, 30, 15, 15],
    100,
  ],
  [
    "beside groups, all hidden cases state",
    { groups: [hard] },
    worth(_, 1, 2),
    [0, 1, 2, 15, 15],
    33,
  ],
])("cases that state points: %s", (_title, problem, stated, expected, maxScore) => {
  const score = statingScorer(problem, stated);
  expect(names.map((_name, index) => score(passing(index)).score)).toEqual(expected);
  expect(score(passing(0, 1, 2, 3, 4))).toMatchObject({ score: maxScore, maxScore });
});

test.each([
  [{ points: 10 }, worth(11), /cases add up to 11 points, but `points` is 10/],
  [{ points: 10 }, worth(1, 1, 1, 1, 1), /cases add up to 5 points, but `points` is 10/],
  [{}, worth(70, 70), /cases add up to 140 points, but the problem has 100/],
  [{ points: 35, groups: [hard] }, worth(6), /groups and cases add up to 36 points/],
  [{ groups: [hard] }, worth(_, _, _, 31), /group "hard" state 31 points, but the group has 30/],
  [{ groups: [hard] }, worth(_, _, _, 1, 1), /group "hard" state 2 points/],
  [{ groups: [easy] }, worth(_, 5), /easy-1 states its own points, but group "easy"/],
])("stated points that do not add up are refused: %j %j", (problem, stated, message) => {
  expect(() => statingScorer(problem, stated)).toThrow(message);
});

test("failing a required case scores 0, in every group", () => {
  const score = statingScorer({ groups: [easy, hard] }, [{ required: true, points: 0 }]);
  expect(score(passing(0, 1, 2)).score).toBe(40);
  expect(score(passing(1, 2, 3, 4))).toMatchObject({
    score: 0,
    groups: [{ score: 0 }, { score: 0 }],
  });
});
