import fc from "fast-check";
import { expect, test } from "vitest";
import { marksSchema } from "../../harness/course/marks.ts";
import { shareOutPoints } from "../../harness/course/shares.ts";
import { scoreByTree } from "../../harness/grading/score/score.ts";

const hidden = ["secret/1", "secret/2"].map((name) => ({ name, sample: false }));
const check = (name, more) => ({ name: `check/${name}`, sample: false, ...more });
const design = (points) => [{ name: "design", points }];
const group = (cases, points) => ({ name: "all", cases: [cases], points, scoring: "each" });

/** The score where the cases called `failing` fail. */
function scoreOf({ cases = hidden, ...settings }, ...failing) {
  const all = [...cases, ...(settings.checks ?? [])];
  const tree = shareOutPoints({ folder: "/sum", groups: [], ...settings }, all);
  const results = all.map(({ name }) => ({ name, verdict: failing.includes(name) ? "WA" : "AC" }));
  const { score, maxScore } = scoreByTree(tree, results);
  return `${score} of ${maxScore}`;
}

const styled = { checks: [check("style", { points: 10 })], marks: design(20) };

test("checks and marks come out of the problem's points", () => {
  expect(scoreOf(styled)).toBe("80 of 100");
  expect(scoreOf(styled, "check/style")).toBe("70 of 100");
  expect(scoreOf(styled, "secret/1")).toBe("45 of 100");
  expect(scoreOf({ ...styled, points: 40 }, "secret/1")).toBe("15 of 40");
});

test.each(["*", "**", "*/*", "**/s*"])("the group %s takes no check", (pattern) => {
  const problem = { ...styled, groups: [group(pattern, 50)] };
  expect(scoreOf(problem)).toBe("60 of 80");
  expect(scoreOf(problem, "check/style")).toBe("50 of 80");
});

test("a group takes the checks that it names, and stored cases in a folder called check", () => {
  const checks = [check("a"), check("b")];
  const groups = [group("check/*", 30)];
  expect(scoreOf({ checks, groups }, "check/a")).toBe("85 of 100");
  expect(scoreOf({ cases: checks, groups: [group("*", 30)] }, "check/a")).toBe("15 of 30");
});

test("a required check earns nothing, and failing it loses all", () => {
  const problem = { checks: [check("own", { points: 0, required: true })] };
  expect(scoreOf(problem, "secret/1")).toBe("50 of 100");
  expect(scoreOf(problem, "check/own")).toBe("0 of 100");
});

test("a problem may have only marks", () => {
  expect(scoreOf({ cases: [], marks: design(20) })).toBe("0 of 20");
});

test.each([
  [{ ...styled, points: 25 }, "the checks and marks add up to 30 points, but `points` is 25"],
  [{ marks: design(120) }, "the marks add up to 120 points, but the problem has 100"],
  [{ marks: design(100) }, "leaves none of the problem's 100 for its cases"],
  [{ cases: [], marks: design(20), points: 50 }, "add up to 20 points, but `points` is 50"],
])("points that do not add up are refused: %j", (problem, cause) => {
  expect(() => scoreOf(problem)).toThrow(cause);
});

test("passing everything earns all but the marks", () => {
  const amount = fc.integer({ min: 1, max: 30 });
  fc.assert(
    fc.property(amount, amount, amount, fc.boolean(), (style, marks, grouped, hasGroup) => {
      const problem = {
        checks: [check("style", { points: style }), check("shares")],
        marks: design(marks),
        groups: hasGroup ? [group("secret/1", grouped)] : [],
      };
      expect(scoreOf(problem)).toBe(`${100 - marks} of 100`);
    }),
  );
});

test.each([
  [[{ name: "Comment", points: 5 }], "has such a column of its own"],
  [[...design(5), { name: "Design", points: 5 }], "Another mark has this name"],
  [design(0), "above 0"],
])("the marks %j are refused", (marks, remedy) => {
  expect(marksSchema.safeParse(marks).error.issues[0].message).toContain(remedy);
});
