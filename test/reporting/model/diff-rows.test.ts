import fc from "fast-check";
import { expect, test } from "vitest";
import { diffRows } from "../../../harness/reporting/model/diff-rows.ts";
import { diffOf } from "../records.ts";

const drawn = (diff) =>
  diffRows(diff).map(
    ({ same, expected, actual }) =>
      `${expected?.text ?? ""}${same ? "=" : "|"}${actual?.text ?? ""}`,
  );

test("a line that is left out does not make the rest differ", () => {
  expect(drawn(diffOf(["a", "b", "c", "d"], ["a", "c", "d"], 2))).toEqual([
    "a=a",
    "b|",
    "c=c",
    "d=d",
  ]);
});

test("a wrong line stays beside the expected one, though it looks like a later line", () => {
  expect(drawn(diffOf(["a", "x", "b", "x", "c"], ["b", "x", "b", "y", "d"]))).toEqual([
    "a|b",
    "x=x",
    "b=b",
    "x|y",
    "c|d",
  ]);
});

test("the lines that the judge refused differ, though only in a space at the end", () => {
  expect(drawn(diffOf(["a"], ["a "], 1, 2))).toEqual(["a|a "]);
});

test("every line of both sides is shown once, in order", () => {
  const lines = fc.array(fc.constantFrom("a", "b", "a ", ""), { maxLength: 6 });
  fc.assert(
    fc.property(lines, lines, fc.integer({ min: 1, max: 7 }), (expected, actual, line) => {
      const rows = diffRows(diffOf(expected, actual, line));
      expect(rows.flatMap((row) => row.expected?.text ?? [])).toEqual(expected);
      expect(rows.flatMap((row) => row.actual?.text ?? [])).toEqual(actual);
    }),
  );
});
