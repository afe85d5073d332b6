import { expect, test } from "vitest";
import { casesOfTests } from "../../../harness/grading/kinds/unit-test/names.ts";

const refuse = (cause) => {
  throw new Error(cause);
};
const started = (name, more = {}) => ({ event: "start", id: name, name, ...more });
const publicAmong = (tests, glob) =>
  casesOfTests(tests, { publicGlobs: [glob] }, [], refuse)
    .filter(({ sample }) => sample)
    .map(({ name }) => name);

const TESTS = [
  started("test_sum_small", { file: "tests/test_sum.py" }),
  started("Big.test_many[1.5]", { file: "tests/test_sum.py", family: "Big.test_many" }),
];

test.each([
  ["test_sum*", ["test_sum_small"]],
  ["test_many", ["Big.test_many[1.5]"]],
  ["test_many[1.5]", ["Big.test_many[1.5]"]],
  ["test_sum.py::Big::*", ["Big.test_many[1.5]"]],
  ["tests/test_sum.py", ["test_sum_small", "Big.test_many[1.5]"]],
])("the glob %s", (glob, names) => {
  expect(publicAmong(TESTS, glob)).toEqual(names);
});

test("a part of a parameter is no name", () => {
  expect(() => publicAmong(TESTS, "5]")).toThrow("matches no test");
});

test("names are printable and differ, also from those of other cases", () => {
  const tests = ["a", "a (2)", "a", "b\n\x1bc", "", "taken"].map((name) => started(name));
  const cases = casesOfTests(tests, { publicGlobs: [] }, ["taken"], refuse);
  expect(cases.map(({ name }) => name)).toEqual([
    "a",
    "a (2)",
    "a (3)",
    "b c",
    "test",
    "taken (2)",
  ]);
});
