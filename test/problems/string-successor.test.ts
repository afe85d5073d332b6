import { createRandom } from "casejudge";
import { expect, test } from "vitest";
import { cases } from "../../cases/string-successor/generator.ts";
import validate from "../../cases/string-successor/validator.ts";
import { describeProblem, referenceOf } from "./hidden-cases.ts";

function solve(input, slip) {
  const bump = (character) => String.fromCharCode(character.charCodeAt(0) + 1);
  let steppable = /[0-9A-Za-z]/;
  if (slip("takes _ for a letter")) steppable = /\w/;
  if (slip("takes all from A to z for letters")) steppable = /[0-9A-z]/;
  if (slip("takes : for a digit")) steppable = /[0-:A-Za-z]/;
  if (slip("does not count 0")) steppable = /[1-9A-Za-z]/;
  if (slip("does not count A")) steppable = /[0-9B-Za-z]/;
  if (slip("does not count z")) steppable = /[0-9A-Za-y]/;
  const wrapped = { 9: "0", Z: slip("wraps Z to a") ? "a" : "A", z: "a" };

  function next(text, start) {
    if (slip("treats digits as a number") && /^-?\d+$/.test(text)) return String(BigInt(text) + 1n);
    if (slip("steps a run of digits as a float") && /^[1-9]\d*$/.test(text))
      return String(Number(text) + 1);
    const characters = [...text];
    const places = characters.flatMap((character, index) =>
      steppable.test(character) ? [index] : [],
    );
    if (places.length === 0 || (slip("looks for letters only once") && !steppable.test(start))) {
      return slip("raises the first symbol")
        ? bump(text) + text.slice(1)
        : text.slice(0, -1) + bump(text.at(-1));
    }
    if (slip("steps a symbol at the end") && !steppable.test(text.at(-1)))
      return text.slice(0, -1) + bump(text.at(-1));
    if (slip("never looks at the first character") && places.length > 1 && places[0] === 0)
      places.shift();
    let at = -1;
    for (const place of places.reverse()) {
      if (at - place > 1 && slip("stops a carry at a symbol")) break;
      if (at - place > 2 && slip("carries over one symbol only")) break;
      if (at - place > 50 && slip("carries over a short gap only")) break;
      if (
        at >= 0 &&
        slip("carries within a class only") &&
        /\d/.test(text[at]) !== /\d/.test(text[place])
      )
        break;
      at = place;
      characters[at] = wrapped[text[at]] ?? bump(text[at]);
      if (!wrapped[text[at]]) return characters.join("");
      if (slip("carries one place only") && at !== places[0]) break;
    }
    const like = characters[slip("inserts by the class of the rightmost") ? places[0] : at];
    if (slip("inserts at the start of the string")) at = 0;
    if (slip("inserts after the leftmost")) at++;
    if (!slip("never inserts"))
      characters.splice(at, 0, like === "0" && !slip("inserts 0") ? "1" : like);
    return characters.join("");
  }

  const tests = input
    .trim()
    .split("\n")
    .slice(1, slip("holds 9,999 tests") ? 10_000 : undefined);
  const answers = tests.map((line) => {
    const [start, steps] = line.split(" ");
    const lines = [];
    let text = slip("reads 99 characters") ? start.slice(0, 99) : start;
    for (
      let left = Math.min(Number(steps), slip("holds 99 successors") ? 99 : 100);
      left > 0;
      left--
    ) {
      text = next(text, start);
      if (slip("has room for 101 characters")) text = text.slice(0, 101);
      lines.push(slip("prints through a format string") ? text.replaceAll("%%", "%") : text);
    }
    return `${(slip("prints the last successor only") ? lines.slice(-1) : lines).join("\n")}\n`;
  });
  return answers.join(slip("prints no empty lines") ? "" : "\n");
}

describeProblem("string-successor", {
  cases,
  validate,
  solve,
  tooLarge: ["secret/11-largest"],
  invalid: {
    "too many tests": ["10001\n", "T must be from 1 to 10000"],
    "a string of 101 characters": [`1\n${"a".repeat(101)} 1\n`, "1 to 100 characters"],
    "a character above z": ["1\n{ 1\n", "codes from 33 to 122"],
    "no steps": ["1\na 0\n", "n must be from 1 to 100"],
    "101 steps": ["1\na 101\n", "n must be from 1 to 100"],
    "more tests than announced": ["1\na 1\nb 1\n", "expected the end of the input"],
  },
});

test("the reference gives the published values", () => {
  const reference = referenceOf("string-successor");
  expect(reference("3\n:-( 1\ncirno=8 2\nX 3\n")).toBe(":-)\n\ncirno=9\ncirnp=0\n\nY\nZ\nAA\n\n");
  expect(reference("1\n/**********/ 4\n")).toBe(
    `${[0, 1, 2, 3].map((digit) => `/**********${digit}\n`).join("")}\n`,
  );
  expect(reference("4\nZz 1\n-9 1\na-9 1\n[z] 1\n")).toBe("AAa\n\n-10\n\nb-0\n\n[aa]\n\n");
});

test("the largest case is at every bound at once", () => {
  const [count, ...tests] = cases["secret/11-largest"](createRandom("secret/11-largest"))
    .trim()
    .split("\n");
  expect(count).toBe("10000");
  expect(tests.filter((line) => /^\S{100} 100$/.test(line))).toHaveLength(10_000);
});
