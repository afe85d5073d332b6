import { describe, expect, test } from "vitest";
import { scoreByTree } from "../../harness/grading/score/score.ts";
import { CURRENT, doubles, loadPackage } from "../support/kattis.ts";

const cases = doubles({
  "sample/1": 1,
  "secret/a/1": 1,
  "secret/a/2": 1,
  "secret/b/1": 1,
  "secret/b/2": 1,
});

/** `marks` has one for each case: 0 is WA, and any other number is AC with that credit. */
function score(files, marks) {
  const problem = loadPackage({ ...cases, ...files });
  const results = marks.map((mark, index) => ({
    name: problem.cases[index].name,
    verdict: mark === 0 ? "WA" : "AC",
    credit: mark % 1 || undefined,
  }));
  return scoreByTree(problem.scoreTree, results);
}

test("a pass-fail package gives all or nothing", () => {
  expect(score({}, [1, 1, 1, 1, 1])).toEqual({ score: 100, maxScore: 100 });
  expect(score({}, [0, 1, 1, 1, 1])).toEqual({ score: 0, maxScore: 100 });
  expect(score({}, [])).toEqual({ score: 0, maxScore: 100 });
});

describe("a 2025-09 package", () => {
  const scoring = { "problem.yaml": `${CURRENT}type: scoring` };
  const groups = (a, b, secret = "") => ({
    ...scoring,
    "data/secret/test_group.yaml": secret,
    "data/secret/a/test_group.yaml": `max_score: 30\n${a}`,
    "data/secret/b/test_group.yaml": `max_score: 70\n${b}`,
  });

  test.each([
    ["shares 100 among the secret cases", scoring, [0, 1, 1, 0.5, 0], 62.5],
    ["has pass-fail groups by default", groups("", ""), [1, 1, 1, 1, 0], 30],
    ["sums", groups("", "score_aggregation: sum"), [1, 1, 1, 1, 0], 65],
    ["takes the minimum", groups("", "score_aggregation: min"), [1, 0, 1, 0.5, 0.1], 7],
    [
      "gives nothing for a group whose requirement fails",
      groups("", "require_pass: secret/a"),
      [1, 0, 1, 1, 1],
      0,
    ],
    [
      "follows a chain of requirements",
      groups("require_pass: sample", "require_pass: [secret/a]"),
      [0, 1, 1, 1, 1],
      0,
    ],
    [
      "counts a group whose requirement holds",
      groups("require_pass: sample", "require_pass: secret/a"),
      [1, 1, 1, 1, 1],
      100,
    ],
    ["lets secret require the samples", groups("", "", "require_pass: sample"), [0, 1, 1, 1, 1], 0],
    ["gives nothing for no cases", groups("", ""), [], 0],
  ])("%s", (_title, files, marks, expected) => {
    expect(score(files, marks)).toMatchObject({ score: expected, maxScore: 100 });
  });

  test("reads the keys of a draft under scoring", () => {
    const draft = {
      ...scoring,
      "data/secret/a/testdata.yaml": "scoring: { score: 30, aggregation: min }",
      "data/secret/b/testdata.yaml": "scoring: { score: 70, aggregation: sum }",
    };
    expect(score(draft, [1, 1, 0, 1, 0])).toMatchObject({ score: 35, maxScore: 100 });
  });

  test("reports each group", () => {
    expect(score(groups("", ""), [1, 1, 0, 1, 1]).groups).toEqual([
      { name: "secret/a", score: 0, maxScore: 30 },
      { name: "secret/b", score: 70, maxScore: 70 },
    ]);
  });

  test("gives exactly 100 for three thirds", () => {
    const { scoreTree, cases } = loadPackage({
      ...scoring,
      ...doubles({ "secret/1": 1, "secret/2": 1, "secret/3": 1 }),
    });
    expect(
      scoreByTree(
        scoreTree,
        cases.map(({ name }) => ({ name, verdict: "AC" })),
      ).score,
    ).toBe(100);
  });
});

describe.each(["", "problem_format_version: 2023-07-draft\n"])(
  "testdata.yaml with %j",
  (version) => {
    const graded = (secret, group) => ({
      "problem.yaml": `${version}type: scoring`,
      "data/testdata.yaml": "grader_flags: ignore_sample\non_reject: continue",
      "data/secret/testdata.yaml": secret,
      "data/secret/a/testdata.yaml": `accept_score: 10\n${group}`,
      "data/secret/b/testdata.yaml": `accept_score: 20\n${group}`,
    });
    const any = "grader_flags: accept_if_any_accepted";

    test.each([
      [
        "gives a point a case by default",
        { "problem.yaml": `${version}type: scoring`, "data/testdata.yaml": "grading: default" },
        [1, 1, 1, 1, 1],
        5,
        5,
      ],
      ["ignores the score of a rejected group", graded("", ""), [1, 1, 1, 1, 0], 0, 60],
      [
        "scores subtasks, without the sample",
        graded(any, "grader_flags: min"),
        [0, 1, 0, 1, 1],
        20,
        30,
      ],
      ["inherits flags", graded("grader_flags: always_accept", ""), [1, 0, 1, 1, 0], 30, 60],
      [
        "stops at a rejection",
        graded("grader_flags: always_accept", "on_reject: break"),
        [1, 0, 1, 1, 0],
        20,
        60,
      ],
      [
        "takes the last mode",
        graded(any, "grader_flags: min avg always_accept"),
        [1, 0, 1, 1, 1],
        25,
        30,
      ],
      [
        "counts reject_score",
        graded("grader_flags: always_accept\nreject_score: 1", ""),
        [1, 0, 0, 0, 0],
        4,
        60,
      ],
      [
        "gives no reject_score to what never ran",
        graded("grader_flags: always_accept\nreject_score: 1", ""),
        [],
        0,
        60,
      ],
    ])("%s", (_title, files, marks, expected, maxScore) => {
      expect(score(files, marks)).toMatchObject({ score: expected, maxScore });
    });
  },
);
