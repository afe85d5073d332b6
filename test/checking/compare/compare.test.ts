import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { compareBinaryFiles, compareFiles } from "../../../harness/checking/compare/index.ts";
import { folderWith } from "../../support/files.ts";

function compare(output, answer, comparison = { mode: "lines" }, args = []) {
  const folder = folderWith({ output, answer });
  return compareFiles(join(folder, "output"), join(folder, "answer"), comparison, args);
}

describe("a tolerance", () => {
  test.each([
    ["0.500001", "0.5", true],
    ["0.5000011", "0.5", false],
    ["1000000.9", "1000000.0", true],
    ["1000001", "1000000", false],
    ["2", "2.000", true],
    ["2.000", "2", true],
    ["-0.00", "0", true],
    ["2.0000001", "2", false],
    ["20", "2", false],
    ["02", "2", false],
    ["9007199254740992.0", "9007199254740993", false],
    ["-0.0", "0.0", true],
    ["5e-1", "0.5", true],
    ["nan", "0.5", false],
    ["inf", "1e308", false],
    ["1e999", "1e998", false],
    ["0x1", "1.0", false],
    ["0,5", "0.5", false],
    ["1.0\n1.0", "1.0", false],
    ["nan", "nan", true],
  ])("of 1e-6 takes %j for %j: %s", (output, answer, accepted) => {
    expect(compare(output, answer, { mode: "lines", floatTolerance: 1e-6 }) === undefined).toBe(
      accepted,
    );
  });
});

describe("the default validator of Kattis", () => {
  const kattis = (output, answer, flags) =>
    compare(output, answer, { mode: "kattis" }, flags.split(" "));

  test.each([
    ["1000001", "1000000", "float_tolerance 1e-5", true],
    ["1000001", "1000000", "float_absolute_tolerance 1e-5", false],
    ["0.001", "0", "float_relative_tolerance 0.5", false],
    ["0.001", "0", "float_relative_tolerance 0.5 float_absolute_tolerance 0.01", true],
    ["INF", "inf", "float_tolerance 1", true],
    ["1.0", "1", "case_sensitive", false],
    ["a", "a\n", "space_change_sensitive", false],
    ["É", "é", "space_change_sensitive", false],
  ])("takes %j for %j under %s: %s", (output, answer, flags, accepted) => {
    expect(kattis(output, answer, flags) === undefined).toBe(accepted);
  });

  test("refuses a flag that it does not know, and a tolerance with no number", () => {
    expect(() => kattis("", "", "case_sensitve")).toThrow('Did you mean "case_sensitive"?');
    expect(() => kattis("", "", "float_tolerance")).toThrow("needs a number");
  });
});

describe("a mismatch", () => {
  test.each([
    ["1\n2 35\n", "1\n2 34\n", 'line 2, column 4: expected "34", got "35"'],
    ["1\r\n12\r\n", "1\n123\n", 'line 2, column 3: expected "123", got "12"'],
    ["1", "1\n2\n", 'line 2, column 1: expected "2", got the end of the output'],
    ["1\n2\n", "1\n", 'line 2, column 1: expected the end of the output, got "2"'],
    ["1  2\n", "1 2\n", 'line 1, column 3: expected "2", got a space'],
    ["\x1b[1m\n", "1\n", 'line 1, column 1: expected "1", got "\\u001b[1m"'],
  ])("of %j with %j is at %s", (output, answer, message) => {
    expect(compare(output, answer).message).toBe(`Differs at ${message}`);
  });

  test.each([
    ["", "3\n", /Nothing was printed/],
    [" \n", "3\n", /Nothing was printed/],
    ["1\n2\n", "1 2\n", /Only spacing/],
    ["Case 1:5\n", "Case 1: 5\n", /Only spacing/],
    ["yes\nno\n", "YES\nNO\n", /Only letter case differs/],
    ["yes  no\n", "YES NO\n", /letter case and spacing/],
    ["Enter two numbers: 3\n", "3\n", /prompt/],
    ["Enter two numbers: 4\n", "3\n", /prompt/],
    ["Wie viele?\n3\n", "3\n", /prompt/],
    ["The sum is 3\n", "3\n", /prompt/],
    ["1\n2\n", "1\n2\n3\n", /stops early/],
    ["1\n2\ndone\n", "1\n2\n", /extra output/],
    ["\ufeff3\n", "3\n", /byte-order mark/],
    ["3.0\n", "3\n", /another form/],
    ["NaN\n", "3\n", /printed NaN/],
    [Buffer.from([0x63, 0xe9, 0x0a]), "cé\n", /not UTF-8/],
  ])("of %j with %j has the hint %s", (output, answer, hint) => {
    expect(compare(output, answer).hint).toMatch(hint);
  });

  test.each([
    ["12\n", "123\n"],
    ["13\n", "3\n"],
    ["NO\nYES\n", "YES\nYES\n"],
    ["not prime\n", "prime\n"],
    ["yes\n1\n", "YES\n2\n"],
    ["9007199254740992\n", "9007199254740993\n"],
  ])("of %j with %j has no hint", (output, answer) => {
    expect(Object.keys(compare(output, answer))).toEqual(["message", "diff"]);
  });

  test("under exact says when only the line ends differ", () => {
    expect(compare("1\r\n", "1\n", { mode: "exact" }).hint).toMatch(/CRLF/);
    expect(compare("1", "1\n", { mode: "exact" }).hint).toMatch(/last line feed/);
  });

  test("of 100,000 lines shows a few, and says that it is cut", () => {
    const { actual } = compare(
      `a\nb\nc\n${"1\n".repeat(100_000)}`,
      `a\nb\nc\n${"2\n".repeat(100_000)}`,
    ).diff;
    expect(actual).toEqual({ lines: [..."bc11111"], firstLine: 2, line: 4, column: 1, cut: true });
  });

  test("deep in one long line shows the part around it", () => {
    const [start, end] = ["7".repeat(1_000_000), "7".repeat(1_000_000)];
    const { diff, message } = compare(`${start}1${end}`, `${start}2${end}`, {
      mode: "tokens",
      floatTolerance: 1e-6,
    });
    expect(diff.actual).toMatchObject({
      line: 1,
      column: 1_000_001,
      skippedColumns: 999_960,
      cut: true,
    });
    expect(diff.actual.lines[0].indexOf("1")).toBe(40);
    expect(message.length).toBeLessThan(200);
  });
});

test.each([
  ["It\u2019s", "It's", "U+2019 in place of U+0027"],
  ["1\u00a02", "1 2", "U+00A0 in place of U+0020"],
  ["cafe\u0301", "caf\u00e9", "U+0065 U+0301 in place of U+00E9"],
  ["-1", "\u22121", "U+002D in place of U+2212"],
  ["N\u041e", "NO", "U+041E in place of U+004F"],
  ["a\u200bb", "ab", "the output has the invisible U+200B"],
])("%j, which looks like %j, is explained by its code points", (output, answer, detail) => {
  expect(compare(output, answer)).toMatchObject({
    message: expect.stringContaining(detail),
    hint: expect.stringMatching(/look alike/),
  });
});

test("letters that look different get no code points", () => {
  expect(compare("café", "cafè").message).not.toContain("U+");
});

test.each([
  [[0, 13, 10], [0, 13, 10], undefined],
  [[0, 255], [0, 254], "1: expected 0xfe, got 0xff. The size is right: 2 bytes."],
  [[1], [1, 10], "1: expected 0x0a, got the end of the file. It has 1 byte, and should have 2."],
  [[0], [], "0: expected the end of the file, got 0x00. It has 1 byte, and should have 0."],
])("binary files %j and %j are compared byte for byte", (output, answer, message) => {
  const folder = folderWith({ output: Buffer.from(output), answer: Buffer.from(answer) });
  expect(compareBinaryFiles(join(folder, "output"), join(folder, "answer"))?.message).toBe(
    message && `Differs at byte offset ${message}`,
  );
});
