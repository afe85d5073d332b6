import { writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { WINDOW_BYTES } from "../../../harness/checking/compare/cursor.ts";
import { compareFiles } from "../../../harness/checking/compare/index.ts";
import { folderWith } from "../../support/files.ts";

const folder = folderWith();

function compare(output, answer, { comparison, args }) {
  writeFileSync(join(folder, "output"), output);
  writeFileSync(join(folder, "answer"), answer);
  return compareFiles(join(folder, "output"), join(folder, "answer"), comparison, args);
}

// The model holds both texts whole: it tidies the spacing, splits them, and compares piece by piece.
const tidy = {
  exact: (text) => text,
  lines: (text) => text.replace(/[ \t\r]+(?=\n|$)/g, "").replace(/\n+$/, ""),
  tokens: (text) => text.split(/\s+/).filter(Boolean).join(" "),
};
const isNumber = (text) =>
  /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text) && Number.isFinite(Number(text));
const equal = (a, b) => a === b;
const equalInAnyCase = (a, b) => a.toLowerCase() === b.toLowerCase();
const close = (a, b) =>
  isNumber(a) && isNumber(b) && Math.abs(a - b) <= 0.13 * Math.max(1, Math.abs(b));
const closeOrEqual = (a, b) =>
  a === b ||
  (/^[+-]?\d+$/.test(b) ? new RegExp(`^[${b[0]}]${b.slice(1)}\\.0+$`).test(a) : close(a, b));

const kattis = (...args) => ({ comparison: { mode: "kattis" }, args });
const modes = [
  ...Object.keys(tidy).flatMap((mode) => [
    { comparison: { mode }, spacing: mode, agree: equal },
    { comparison: { mode, floatTolerance: 0.13 }, spacing: mode, agree: closeOrEqual },
    { comparison: { mode, ignoreCase: true }, spacing: mode, agree: equalInAnyCase },
  ]),
  { ...kattis(), spacing: "tokens", agree: equalInAnyCase },
  { ...kattis("case_sensitive"), spacing: "tokens", agree: equal },
  { ...kattis("space_change_sensitive"), spacing: "exact", agree: equalInAnyCase },
  {
    ...kattis("float_tolerance", "0.13"),
    spacing: "tokens",
    agree: (a, b) => equalInAnyCase(a, b) || close(a, b),
  },
];

function modelAccepts(output, answer, { spacing, agree }) {
  const [actual, expected] = [output, answer].map((text) => tidy[spacing](text).split(/(\s+)/));
  return (
    actual.length === expected.length &&
    actual.every((piece, index) => agree(piece, expected[index]))
  );
}

const families = [
  ["1", "1.0", "1.1", "01", "1.", "1e0", "1E0", "+1", "1.5"],
  ["a", "A", "ab", "aB", "é", ""],
  [" ", "  ", "\t", "", "\f"],
  ["\n", "\r\n", " \n", "\n\n", "\t\r\n", "\r", ""],
].map((family) => fc.constantFrom(...family));
const same = fc.oneof(...families).map((piece) => [piece, piece]);
const alike = fc.oneof(...families.map((family) => fc.tuple(family, family)));
const texts = fc
  .array(fc.oneof(same, same, alike), { maxLength: 8 })
  .map((pairs) => [0, 1].map((side) => pairs.map((pair) => pair[side]).join("")));

test.each(modes)("$comparison $args gives the verdicts of a naive model", (mode) => {
  const seen = new Set();
  const property = fc.property(texts, ([output, answer]) => {
    const accepted = modelAccepts(output, answer, mode);
    seen.add(accepted);
    expect(compare(output, answer, mode) === undefined).toBe(accepted);
  });
  fc.assert(property, { numRuns: 600 });
  expect(seen.size).toBe(2);
});

test("a difference on the edge of a window is judged and placed as one anywhere else", () => {
  const property = fc.property(
    texts,
    fc.constantFrom(...modes),
    fc.nat(16),
    ([output, answer], mode, back) => {
      const long = `${"x".repeat(WINDOW_BYTES - back - 1)}\n`;
      const near = compare(`x\n${output}`, `x\n${answer}`, mode);
      const far = compare(long + output, long + answer, mode);
      expect(far?.message).toBe(near?.message);
      expect(far?.diff.actual.lines.at(-1)?.slice(0, 1)).toBe(
        near?.diff.actual.lines.at(-1)?.slice(0, 1),
      );
    },
  );
  fc.assert(property, { numRuns: 300 });
});

test("long files whose windows drift apart get the verdicts of the model", () => {
  const property = fc.property(texts, texts, fc.constantFrom(...modes), (body, tail, mode) => {
    const [output, answer] = [0, 1].map(
      (side) => `${body[side]}\n${"y".repeat(300)}\n`.repeat(1000) + tail[side],
    );
    expect(compare(output, answer, mode) === undefined).toBe(modelAccepts(output, answer, mode));
  });
  fc.assert(property, { numRuns: 60 });
});

test("many padded lines hide no difference among them", () => {
  const line = fc.tuple(fc.stringMatching(/^[ab ]{0,9}$/), fc.constantFrom("", " ", "\r", " \t\r"));
  const lines = fc.array(line, { maxLength: 12 });
  const property = fc.property(
    lines,
    texts,
    lines,
    fc.constantFrom(...modes),
    (before, middle, after, mode) => {
      const [output, answer] = [0, 1].map((side) =>
        [...before, [middle[side]], ...after]
          .map((parts) => parts.slice(0, 2 - side).join(""))
          .join("\n"),
      );
      expect(compare(output, answer, mode) === undefined).toBe(modelAccepts(output, answer, mode));
    },
  );
  fc.assert(property, { numRuns: 800 });
});

test("an exact comparison names the first differing character of any text", () => {
  const text = fc.string({
    unit: fc.constantFrom("a", "é", "è", "😀", "😁", " ", "\n"),
    size: "large",
  });
  const property = fc.property(
    text,
    fc.constantFrom(["é", "è"], ["😀", "😁"], ["a", "b"]),
    text,
    (start, [a, b], end) => {
      const lines = start.split("\n");
      const { actual } = compare(start + a + end, start + b + end, modes[0]).diff;
      expect([actual.line, actual.column]).toEqual([lines.length, [...lines.at(-1)].length + 1]);
      expect(
        [...actual.lines[actual.line - actual.firstLine]][
          actual.column - 1 - (actual.skippedColumns ?? 0)
        ],
      ).toBe(a);
    },
  );
  fc.assert(property);
});

test("any bytes give a short explanation", () => {
  const bytes = fc.uint8Array({ maxLength: 2000, size: "max" });
  const property = fc.property(bytes, bytes, fc.constantFrom(...modes), (output, answer, mode) => {
    expect(JSON.stringify(compare(output, answer, mode) ?? "").length).toBeLessThan(15_000);
  });
  fc.assert(property);
});

test("ignoreCase takes every spelling of the same letters, and no other, across windows", () => {
  // The first of each family is what Unicode folds the others to.
  const letters = [
    ["s", "S", "\u017f"],
    ["ss", "ß", "ẞ", "Ss"],
    ["é", "É"],
    ["è", "È"],
    ["σ", "ς", "Σ"],
    ["k", "K", "\u212a"],
    ["я", "Я"],
    ["𐐨", "𐐀"],
    ["i", "I"],
    ["ı"],
    ["\ufffd"],
    [" "],
    [""],
  ];
  const spelling = (family) => fc.constantFrom(...family.map((text) => [text, family[0]]));
  const anyLetter = fc.oneof(...letters.map(spelling));
  const sameLetter = fc.oneof(...letters.map((one) => fc.tuple(spelling(one), spelling(one))));
  const pair = fc.oneof({ arbitrary: sameLetter, weight: 5 }, fc.tuple(anyLetter, anyLetter));
  const lead = fc.oneof(
    { arbitrary: fc.constant(0), weight: 9 },
    fc.integer({ min: WINDOW_BYTES - 8, max: WINDOW_BYTES }),
  );
  const seen = new Set();
  const property = fc.property(fc.array(pair, { maxLength: 6 }), lead, (pairs, leadBytes) => {
    const text = (side, form) => pairs.map((both) => both[side][form]).join("");
    const [output, answer] = [0, 1].map((side) => "x".repeat(leadBytes) + text(side, 0));
    const accepted = text(0, 1) === text(1, 1);
    seen.add(accepted);
    const comparison = { mode: "exact", ignoreCase: true };
    expect(compare(output, answer, { comparison }) === undefined).toBe(accepted);
  });
  fc.assert(property, { numRuns: 1000, seed: 1 });
  expect(seen.size).toBe(2);
});

test("ignoreCase never takes one broken byte for another, or for U+FFFD", () => {
  const piece = fc.constantFrom([0xc3], [0xa9], [0xff], [0xef, 0xbf], [0xef, 0xbf, 0xbd], [0x31]);
  const bytes = fc.array(piece, { maxLength: 3 }).map((pieces) => Buffer.from(pieces.flat()));
  const comparison = { mode: "exact", ignoreCase: true };
  const property = fc.property(bytes, bytes, (a, b) => {
    const [output, answer] = [
      [Buffer.from("É"), a],
      [Buffer.from("é"), b],
    ].map((parts) => Buffer.concat(parts));
    expect(compare(output, answer, { comparison }) === undefined).toBe(a.equals(b));
  });
  fc.assert(property, { numRuns: 600, seed: 1 });
});
