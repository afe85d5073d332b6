import { readFileSync, symlinkSync } from "node:fs";
import { join, relative } from "node:path";
import fc from "fast-check";
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { findCases } from "../../harness/course/case-files.ts";
import { savedFormOf, writeCleanCopy } from "../../harness/course/case-text.ts";
import { folderWith, writeFiles } from "../support/files.ts";

function casesIn(...names) {
  const folder = folderWith(Object.fromEntries(names.map((name) => [name, name])));
  return findCases(folder).cases.map(({ name, answer }) => [
    name,
    answer && relative(folder, answer),
  ]);
}

test("samples come first, and 2 before 10", () => {
  expect(casesIn("10.in", "2.in", "sample/b.in", "a/1.in").map(([name]) => name)).toEqual([
    "sample/b",
    "2",
    "10",
    "a/1",
  ]);
});

test.each([
  ["1.in", "1.ans", "1"],
  ["1.IN", "1.Out", "1"],
  ["1.in.txt", "1.out.txt", "1"],
  ["Test1.in", "test1.out", "Test1"],
  ["a [b] {c}*\n.in", "a [b] {c}*\n.out", "a [b] {c}*\n"],
  ["input1.txt", "output1.txt", "1"],
  ["sample/Input_a.TXT", "sample/Output_a.TXT", "sample/a"],
  ["big/input.txt", "big/output.txt", "big"],
  ["input/input00.txt", "output/output00.txt", "00"],
  ["input/1.txt", "output/1.txt", "1"],
  ["inputs/1.in", "outputs/1.out", "1"],
  ["input/1.in", "input/1.out", "input/1"],
  ["tests/01", "tests/01.a", "tests/01"],
  ["usaco/I.10", "usaco/O.10", "usaco/10"],
])("%s and %s are the case %s", (input, answer, name) => {
  expect(casesIn(input, answer)).toEqual([[name, answer]]);
});

test("clutter, notes, drivers and starters hold no cases", () => {
  expect(
    casesIn("._1.in", "__MACOSX/1.in", "driver/c/x.in", "starter/y.in", "info.txt", "outline.txt"),
  ).toEqual([]);
});

test("two different answers to one case are a fault", () => {
  expect(() => casesIn("1.in", "1.out", "1.ans")).toThrow(/both are the answer of case 1/);
});

function linked(links) {
  const problem = join(
    folderWith({ "sum/a/1.in": "", "sum/b/2.in": "", "max/3.in": "", "private/4.in": "" }),
    "sum",
  );
  for (const [name, target] of Object.entries(links)) symlinkSync(target, join(problem, name));
  return findCases(problem).cases.map(({ name }) => name);
}

test("links are followed, and those that lead back add no cases", () => {
  expect(linked({ secret: "../private", "5.in": "a/1.in" })).toEqual([
    "5",
    "a/1",
    "b/2",
    "secret/4",
  ]);
  expect(linked({ here: ".", again: ".", up: "..", "a/up": ".." })).toEqual(["a/1", "b/2"]);
  expect(linked({ "a/next": "../b", "b/next": "../a" })).toEqual([
    "a/1",
    "a/next/2",
    "b/2",
    "b/next/1",
  ]);
});

test("what may hide cases is a fault", () => {
  expect(() => linked({ secret: "../gone" })).toThrow("secret: is a broken link");
  expect(() => linked({ secret: "secret" })).toThrow("secret: is a broken link");
  expect(() => linked({ "5.in": "gone" })).toThrow("5.in: is a broken link");
  expect(casesIn(`${"d/".repeat(16)}1.in`)).toHaveLength(1);
  expect(() => casesIn(`${"d/".repeat(17)}1.in`)).toThrow("over 16 folders deep");
});

const folder = folderWith();

function cleaned(bytes, encoding) {
  const path = join(writeFiles(folder, { saved: bytes }), "saved");
  const form = savedFormOf(path, encoding, true);
  if (form) writeCleanCopy(path, form, join(folder, "clean"));
  return readFileSync(form ? join(folder, "clean") : path);
}

test("any text comes out the same, whatever its Unicode form and line ends", () => {
  const lines = fc.array(fc.string({ unit: fc.constantFrom(..."ab 1é中😀") }), { minLength: 1 });
  fc.assert(
    fc.property(
      lines,
      fc.constantFrom("\n", "\r\n", "\r"),
      fc.constantFrom("utf8", "utf16le", "utf16be"),
      (all, end, encoding) => {
        const saved = iconv.encode(all.join(end) + end, encoding, { addBOM: true });
        expect(cleaned(saved).toString()).toBe(`${all.join("\n")}\n`);
      },
    ),
  );
});

test("a line end or a character that straddles two pieces of a large file stays whole", () => {
  for (let shift = 0; shift < 6; shift++) {
    const text = "x".repeat(shift) + "😀\n".repeat(60_000);
    expect(cleaned(text.replaceAll("\n", "\r\n")).toString() === text).toBe(true);
    expect(
      savedFormOf(join(writeFiles(folder, { text }), "text"), undefined, true),
    ).toBeUndefined();
  }
});

test.each([[""], ["no line end"], ["a\rb\n"], [Buffer.from([0, 1, 2, 13, 10, 255, 0, 3, 4])]])(
  "%j is left as it is",
  (bytes) => {
    expect(cleaned(bytes)).toEqual(Buffer.from(bytes));
  },
);

test("a legacy code page is converted, by its name or where it is clear", () => {
  expect(cleaned(iconv.encode("привет\n", "koi8-r"), "koi8-r").toString()).toBe("привет\n");
  expect(cleaned(iconv.encode("答案是正确的结果\r\n", "gbk")).toString()).toBe(
    "答案是正确的结果\n",
  );
});
