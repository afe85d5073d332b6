import { Script } from "node:vm";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { checkMatcher } from "../../harness/checking/expectations/matcher.ts";

const verdictOf = (text, matcher) => checkMatcher(text, matcher, "The output").verdict;

test.each([
  [
    "25",
    ["25", "It is 25.", "(25)", "$25", "10-25", "1,25,3", "x=25\r\n", "答案是25", "...25"],
    true,
  ],
  ["25", ["125", "25.5", "0.25", ".25", "-25", "is −25", "25th", "x25", "2 5", ""], false],
  ["-3", ["-3", "x = -3."], true],
  ["-3", ["5-3", "-3.5", "-30", "3"], false],
  ["prime", ["7 is prime!", "not prime"], true],
  ["prime", ["primes", "nonprime", "is_prime", "Prime", "primeé"], false],
  ["a.txt", ["cannot open a.txt: no such file", "'./a.txt'"], true],
  ["a.txt", ["data.txt", "a_txt"], false],
  ["素数", ["7是素数。"], true],
  ["1\n2", ["1\r\n2\r\n"], true],
])("%j in each of %j: %s", (phrase, texts, isFound) => {
  for (const text of texts) {
    expect(verdictOf(text, { contains: [phrase] }), text).toBe(isFound ? "AC" : "WA");
    expect(verdictOf(text, { excludes: [phrase] }), text).toBe(isFound ? "WA" : "AC");
  }
});

test("a list must come in order, and each item takes its own place", () => {
  expect(verdictOf("1 then 2", { contains: ["1", "2"] })).toBe("AC");
  expect(verdictOf("1", { contains: ["1", "1"] })).toBe("WA");
  expect(checkMatcher("2 then 1", { contains: ["1", "2"] }, "out.txt").message).toBe(
    'out.txt should contain "2" after "1".',
  );
});

test("every part must hold, in any letter case if that is asked for", () => {
  const matcher = { contains: ["prime"], excludes: ["not"], matches: "^é", ignoreCase: true };
  const texts = ["É PRIME", "é NOT prime", "prime", "é"];
  expect(texts.map((text) => verdictOf(text, matcher))).toEqual(["AC", "WA", "WA", "WA"]);
});

test.each([
  ["^\\d+$", "sum\n42\r\n", "AC"],
  ["\\A\\d+\\Z", "42\n", "AC"],
  ["\\A\\d+\\Z", "sum\n42\n", "WA"],
  ["a\\:b\\-[c\\-e]", "a:b--", "AC"],
  ["a\\.b", "axb", "WA"],
])("/%s/ on %j is %s", (matches, text, verdict) => {
  expect(verdictOf(text, { matches })).toBe(verdict);
});

test("a pattern that would take for ever is the problem's fault, and the next one works", () => {
  expect(checkMatcher(`${"a".repeat(80)}!`, { matches: "^(a+)+$" }, "It")).toMatchObject({
    verdict: "JE",
    message: expect.stringContaining("/^(a+)+$/ did not finish"),
  });
  expect(verdictOf("aaa", { matches: "^(a+)+$" })).toBe("AC");
});

test("a pattern that keeps overrunning soon gets little time, and others keep theirs", () => {
  const search = vi.spyOn(Script.prototype, "runInContext").mockImplementation(() => {
    throw new Error("timed out");
  });
  for (const matches of ["slow", "slow", "slow", "slow", "other"]) verdictOf("", { matches });
  const limits = search.mock.calls.map(([, options]) => options.timeout);
  search.mockRestore();
  expect(limits).toEqual([1000, 1000, 1000, 20, 1000]);
});

test("among numbers, one is found exactly if it is one of them", () => {
  const number = fc.integer({ min: -130, max: 130 }).chain((n) => fc.constantFrom(n, n / 10));
  const separator = fc.constantFrom(" ", ", ", "\n", ". ", ";");
  const property = fc.property(fc.array(number), number, separator, (printed, wanted, between) => {
    const verdict = verdictOf(printed.join(between), { contains: [String(wanted)] });
    expect(verdict).toBe(printed.includes(wanted) ? "AC" : "WA");
  });
  fc.assert(property, { seed: 13, numRuns: 500 });
});

test("any phrase is found where it stands between spaces", () => {
  const phrase = fc.string({ minLength: 1, unit: "grapheme-ascii" }).filter((s) => !/\r/.test(s));
  const property = fc.property(phrase, (text) => {
    expect(verdictOf(`x ${text} y`, { contains: [text] })).toBe("AC");
  });
  fc.assert(property, { seed: 13, numRuns: 300 });
});
