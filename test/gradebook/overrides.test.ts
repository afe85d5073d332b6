import { join } from "node:path";
import { expect, test } from "vitest";
import { readOverrides } from "../../harness/gradebook/overrides.ts";
import { folderWith } from "../support/files.ts";

const read = (text) =>
  readOverrides(join(folderWith({ "overrides.yaml": text }), "overrides.yaml"));
const one = (fields) => `- { student: 007, reason: Appeal, ${fields} }\n`;

test.each([
  ["problem: 01, score: 80", { problem: "01", score: { points: 80 } }],
  ["problem: sum, score: 0", { problem: "sum", score: { points: 0 } }],
  ["problem: sum, score: 80 %", { problem: "sum", score: { percent: 80 } }],
  ["problem: sum, add: +5 points", { problem: "sum", add: { points: 5 } }],
  ['problem: sum, add: "-2,5"', { problem: "sum", add: { points: -2.5 } }],
  ["late: No", { late: false }],
])("%s is read, and ids keep their zeros", (fields, expected) => {
  expect(read(one(fields))).toEqual([{ student: "007", reason: "Appeal", ...expected }]);
});

test.each(["", "# none yet\n", "---\n", "[]"])("the file %j has no overrides", (text) => {
  expect(read(text)).toEqual([]);
});

test.each([
  ["- { student: s01, problem: sum, score: 1 }", "reason is missing"],
  [one("problem: sum, scor: 1"), 'Did you mean "score"?'],
  [one("problem: sum, score: +5"), "use add"],
  [one("problem: sum, score: lots"), "Give points"],
  [one("problem: sum"), "changes nothing"],
  [one("score: 1"), "names no problem"],
  [one("problem: sum, score: 1, add: 1"), "both score and add"],
  [
    one("problem: sum, score: 1").repeat(2),
    "override 2, for 007, sets the score for sum a second time",
  ],
  ["s01:\n  sum: 80\n", 'Start each override with "- student:"'],
])("%j is refused", (text, message) => {
  expect(() => read(text)).toThrow(message);
});

test("a given code page decides what the file says", () => {
  const bytes = Buffer.from("- { student: \xe8\xe2\xe0\xed, late: false, reason: x }", "latin1");
  const path = join(folderWith({ "overrides.yaml": bytes }), "overrides.yaml");
  expect(readOverrides(path, "windows-1251")[0].student).toBe("иван");
});
