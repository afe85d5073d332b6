import fc from "fast-check";
import { expect, test } from "vitest";
import check, { shortestLength } from "../../cases/twochar/checker.ts";

function everyEncoding(text, patterns) {
  if (text === "") return [""];
  const kept = everyEncoding(text.slice(1), patterns).map((rest) => text[0] + rest);
  if (!patterns.has(text.slice(0, 2))) return kept;
  return [...kept, ...everyEncoding(text.slice(2), patterns).map((rest) => `*${rest}`)];
}

test("the optimum is the length of the shortest of all encodings", () => {
  const letters = (minLength, maxLength) =>
    fc.string({ unit: fc.constantFrom(..."ABa"), minLength, maxLength });
  fc.assert(
    fc.property(letters(1, 14), fc.array(letters(2, 2)), (text, table) => {
      const lengths = everyEncoding(text, new Set(table)).map(({ length }) => length);
      expect(shortestLength(text, new Set(table))).toBe(Math.min(...lengths));
    }),
  );
});

test("the published examples have their published lengths", () => {
  expect(shortestLength("AABBC", new Set(["AA", "BB"]))).toBe(3);
  expect(shortestLength("AAAA", new Set(["AA", "BB"]))).toBe(2);
  expect(shortestLength("ABCD", new Set(["BC", "AB", "CD"]))).toBe(2);
});

const input = "AAAA\n2\nAA *\nBB -\n";
const answer = "4A\nAAAA\n2\nAAAA\n";

test.each([answer, "4A\nAAAA\n2\nAAAA", "4A \nAAAA\n2  \nAAAA\n\n\n"])(
  "%j is accepted",
  (output) => {
    expect(check({ input, output, answer })).toEqual({ verdict: "AC" });
  },
);

test.each([
  [
    "A4\nAAAA\n2\nAAAA\n",
    "Line 1 is not the run-length encoding of S: it first differs at column 1.",
  ],
  [
    "4A\nAAA\n2\nAAAA\n",
    "Line 2, the run-length decoding, is not S: it first differs at column 4.",
  ],
  ["4A\nAAAA\n3\nAAAA\n", "not minimal: its length is 3, but 2 is possible"],
  ["4A\nAAAA\n1\nAAAA\n", "length of 1 is below what is possible"],
  ["4A\nAAAA\n**\nAAAA\n", "Line 3 is not a length"],
  ["4A\nAAAA\n2\n**\n", "Line 4, the TwoChar decoding, is not S"],
  ["4A\nAAAA\n", "stops after line 2 of 4"],
  [`${answer}\ndone\n`, "goes on after line 4"],
  ["\n", "Nothing was printed"],
])("%j is a wrong answer: %s", (output, message) => {
  expect(check({ input, output, answer })).toEqual({
    verdict: "WA",
    message: expect.stringContaining(message),
  });
});

test("an answer file that disagrees with the optimum is the problem's fault", () => {
  const wrong = "4A\nAAAA\n3\nAAAA\n";
  expect(check({ input, output: wrong, answer: wrong }).verdict).toBe("JE");
});
