import { describe, expect, test } from "vitest";
import { differsOnlyInPrompts, promptsWarning } from "../../../harness/checking/prompts/advice.ts";

test.each([
  ["Enter a number: prime\n", "prime\n", true],
  ["Primes\nEnter a:\nb? 3\nPress Enter", "3\n", true],
  ["Numbers > 6 is it\n", "Please enter 3 numbers > 6 is it\n", true],
  ["Enter a number: not prime\n", "prime\n", false],
  ["Enter a number: 13\n", "3\n", false],
  ["Enter 3\n", "4\n", false],
  ["The answer is 3\n", "3\n", false],
  ["n: 3\n4\n", "3\n", false],
  ["Enter n: 4\n3\n", "3\n", false],
  ["n: \n", "", false],
])("%j against %j differs only in prompts: %s", (output, answer, expected) => {
  expect(differsOnlyInPrompts(Buffer.from(output), Buffer.from(answer))).toBe(expected);
});

describe("the instructor", () => {
  const problemWith = (...answers) => ({
    id: "sum",
    cases: answers.map((text) => ({ answer: { text } })),
  });
  const results = (count, details) =>
    Array(count).fill({ problem: "sum", cases: [{ verdict: "WA", ...details }] });

  test("hears of the key when a tenth of the class fails for prompts", () => {
    const warningWith = (others) =>
      promptsWarning(problemWith("3"), [...results(2, { onlyPrompts: true }), ...results(others)]);
    expect(warningWith(18)).toMatch(/^Many submissions to sum .* `prompts: ignore`/);
    expect(warningWith(19)).toBeUndefined();
    const oneInFour = [...results(1, { onlyPrompts: true }), ...results(3)];
    expect(promptsWarning(problemWith("3"), oneInFour)).toBeUndefined();
  });

  test("hears of a prompt that was left in the stored answers", () => {
    const failed = results(1, { terminal: { text: "" } });
    expect(promptsWarning(problemWith("Enter n: 3", "Enter n: 4"), failed)).toContain('"Enter n:"');
    expect(promptsWarning(problemWith("Outro\n3", "Outro\n4"), failed)).toContain('"Outro"');
    expect(promptsWarning(problemWith("Sum: 3", "Sum: 4"), failed)).toBeUndefined();
  });
});
