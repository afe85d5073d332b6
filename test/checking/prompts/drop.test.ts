import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { compareFiles } from "../../../harness/checking/compare/index.ts";
import {
  dropEvidentPrompts,
  dropPrompts,
  mayHidePrompts,
} from "../../../harness/checking/prompts/drop.ts";
import { resultFormsOf } from "../../../harness/checking/prompts/results.ts";
import { terminalView } from "../../../harness/checking/prompts/terminal-view.ts";
import { folderWith, writeFiles } from "../../support/files.ts";
import { typedRun } from "./support.ts";

const folder = folderWith();
const LINES = { mode: "lines" };

const kept = (script, answer, { mode = "lines", resultForms = [] } = {}) =>
  dropPrompts(typedRun(script), { answer: Buffer.from(answer), mode, resultForms }).toString();

function passes(script, answer, comparison = LINES) {
  writeFiles(folder, { output: kept(script, answer, comparison), answer });
  return !compareFiles(join(folder, "output"), join(folder, "answer"), comparison);
}

describe("a right program passes", () => {
  test.each([
    ["with no prompt", "«7\n»prime\n", "prime\n"],
    ["with a prompt on the answer's line", "Enter a number: «7\n»prime\n", "prime\n"],
    ["with a banner", "== Primes ==\n\nVersion 2\nNumber\n«7\n»prime\n", "prime\n"],
    ["with the answer's word in its prompt", "Is it prime? «7\n»prime\n", "prime\n"],
    ["with a prompt made of the input's words", "Text\n«some text\n»2\n", "2\n"],
    ["with unmarked prompts", "Primeiro\n«1\n»Agora o segundo\n«2\n»3\n", "3\n"],
    ["with numbered prompts", "1: «5\n»2: «6\n»11\n", "11\n"],
    ["with prompts that name the input", "Name: «Ann\n»Age of Ann: «9\n»Ann 9\n", "Ann 9\n"],
    ["that ends the prompt's line", "n: «7\n»\nprime\n", "prime\n"],
    ["that needs that line feed", "n: «7\n»\nprime\n", "\nprime\n"],
    ["that answers as it goes", "n? «2\n»4\n\nn? «3\n»9\n\nn? «»", "4\n9\n"],
    ["whose answer has blank lines", "n? «2\n»4\n\nn? «3\n»9\n\nn? «»", "4\n\n9\n"],
    ["that prompts on a result's line", "n? «2\n»4 n? «3\n»9 n? «»\n", "4 9\n"],
    ["with a menu", "1 add\n2 quit\n«1\n»5\n1 add\n2 quit\n«2\n»Bye\n", "5\nBye\n"],
    ["that prints a heading early", "Sums\nn: «1\n»1\n", "Sums\n1\n"],
    ["that prints a label early", "Sum: «1 2\n»3\n", "Sum: 3\n"],
    ["whose prompt is as its label", "Sum: «1 2\n»Sum: 3\n", "Sum: 3\n"],
    ["with a closing prompt", "n: «7\n»prime\nDone. Press Enter to exit\n«»\n", "prime\n"],
    ["with one in another language", "n: «7\n»prime\nDrücken Sie eine Taste...«»", "prime\n"],
    ["with one that never waits", "n: «7\n»prime\n\nPress any key\n", "prime\n"],
    ["with one on the result's line", "n: «7\n»49Press Enter«»", "49\n"],
    ["that reads to the end", "Quantos\n«1\n»Outro\n«2\n»Outro\n«»3\n", "3\n"],
    ["on no input", "Numbers\n«»0\n", "0\n"],
  ])("%s", (_, script, answer) => {
    expect(passes(script, answer)).toBe(true);
  });

  test.each([
    [{ mode: "tokens" }, "n: «1\n»a\nn: «2\n»b\n", "a b\n"],
    [{ mode: "exact" }, "n: «1\n»1\n\nn: «2\n»2\n\nn: «»", "1\n\n2\n\n"],
    [{ ...LINES, floatTolerance: 1e-3 }, "x\n«1\n»5.0001e-1\nAgain\n«0\n»1\n", "0.5\n1\n"],
    [{ ...LINES, ignoreCase: true }, "x\n«1\n»ÍMPAR\nAgain\n«0\n»PAR\n", "ímpar\npar\n"],
  ])("under %j, and only under it", (comparison, script, answer) => {
    expect(passes(script, answer, comparison)).toBe(true);
    const stricter = comparison.mode === "exact" ? answer.trim() : answer;
    expect(passes(script, stricter, { mode: "exact" })).toBe(false);
  });
});

describe("a wrong program fails", () => {
  test.each([
    ["with a word more", "n: «7\n»not prime\n", "prime\n"],
    ["with words after the answer", "n: «7\n»prime or not«»", "prime\n"],
    ["with a digit more", "n: «7\n»25\nn: «»", "2"],
    ["with the answer in its prompt", "3 numbers: «1 2 3\n»", "3\n"],
    ["with the answer as its prompt's last word", "Enter 3\n«1 2 3\n»5\n", "3\n"],
    ["that guesses before it reads", "yes\n«7\n»no\n«»", "yes\n"],
    ["with a second result before the end of input", "n: «7\n»prime\nnot prime\n«»", "prime\n"],
    ["with one before a closing prompt", "n: «7\n»prime\nodd\nPress Enter«»", "prime\n"],
    ["with one in the closing prompt", "n: «7\n»prime\nnot prime. Press Enter«»", "prime\n"],
    ["with one before a prompt that never waits", "«7\n»1\nTotal:\nPress Enter", "1\n"],
    ["with one before Node's reading ahead", "n: «7\n»prime\nodd\n«8\n»", "prime\n"],
    ["with one before the next prompt", "n: «7\n»prime\nnot prime\nn: «0\n»", "prime\n"],
    ["with one with a word put in", "n: «7\n»7 is odd\n7 is not odd\nn: «0\n»", "7 is odd\n"],
    ["with one of other values", "n: «1\n»Max is 1\nMax is 2\nn: «0\n»", "Max is 1\n"],
    ["with one of other names", "n: «Al\n»Hi Al\nn: «Bo\n»Hi Bo\nn: «.\n»", "Hi Al\n"],
    ["that filters no number", "n: «1\n»1\nn: «2\n»2\nn: «»", "2\n"],
    ["that filters no word", "Words\n«the »the «cat\n»cat\n«»", "cat\n"],
    ["with a word more on a line", "n: «1\n»odd «3\n»odd «2\n»even\n", "odd even\n"],
    ["with a row more", "n: «2\n»*\n**\n**\nn: «0\n»", "*\n**\n"],
    ["that never prompts, with a line more", "«1\n»1\ndebug\n«2\n»2\n", "1\n2\n"],
    ["with a blank line more", "«1\n»1\n\n«2\n»2\n", "1\n2\n"],
    ["with text after its last read", "n: «1\n»Thanks\n1\n", "1\n"],
  ])("%s", (_, script, answer) => {
    expect(passes(script, answer)).toBe(false);
  });

  test("with a line that only another case's answer shows to be a result", () => {
    const script = "n: «7\n»yes\nno\nn: «0\n»";
    const resultForms = resultFormsOf([{ input: Buffer.from("8"), answer: Buffer.from("no\n") }]);
    expect(kept(script, "yes\n", { resultForms })).toBe("yes\nno\n");
  });

  test("and what is left shows its mistake, not its prompts", () => {
    const script = "Start\n«1\n»odd\nMore\n«2\n»uneven\nn: «3\n»odd\nn: «0\n»";
    expect(kept(script, "odd\neven\nodd\n")).toContain("uneven\nodd\n");
    expect(kept("Start\n«1\n»Other\n«2\n»4\n", "3\n")).toBe("4\n");
  });
});

describe("a reference's run becomes an answer", () => {
  test.each([
    ["Enter 3 numbers > «1 2 3\n»2 is the median\n", "2 is the median\n"],
    ["Digite a\n«1\n»Digite b\n«2\n»3\n", "3\n"],
    ["Menu\n1 add\n> «1\n»Added\nMenu\n1 add\n> «0\n»\nBye\n", "Added\nBye\n"],
    ["«a\n»Odd\n«b\n»Even\n«»", "Odd\nEven\n"],
    ["«a »A «b\n»B «»", "A B "],
    ["Number: «1\n»odd «2\n»Number is even\n«3\n»", "odd Number is even\n"],
    ["n: «0\n»Too low, please retry\nEnter n\n> «1\n»1\n", "Too low, please retry\n1\n"],
    ["Hello\nPress Enter«»", "Hello\n"],
  ])("%j", (script, answer) => {
    expect(dropEvidentPrompts(typedRun(script)).toString()).toBe(answer);
  });
});

describe("for any dialogue", () => {
  const prompt = fc.constantFrom("n: ", "Enter 2 values\n", "\nWhat next?\n> ", "号码：", "[5]> ");
  const result = fc.oneof(
    fc.integer({ min: -99, max: 99 }).map((value) => `${value}\n`),
    fc.nat(9).map((value) => `Total is ${value}\n`),
  );
  const turns = fc.array(fc.record({ prompt, results: fc.array(result, { maxLength: 2 }) }), {
    minLength: 1,
    maxLength: 5,
  });
  const scriptOf = (dialogue) =>
    dialogue.map(({ prompt, results }) => `${prompt}«1\n»${results.join("")}`).join("");
  const answerOf = (dialogue) => dialogue.flatMap(({ results }) => results).join("");

  test("exactly the results are left, with an answer to go by or without", () => {
    const property = fc.property(turns, fc.constantFrom("lines", "exact"), (dialogue, mode) => {
      const [script, answer] = [scriptOf(dialogue), answerOf(dialogue)];
      expect(kept(script, answer, { mode })).toBe(answer);
      expect(dropEvidentPrompts(typedRun(script)).toString()).toBe(answer);
    });
    fc.assert(property);
  });

  test("a result that is printed twice is never dropped", () => {
    const property = fc.property(turns, fc.nat(), result, (dialogue, place, extra) => {
      const withResults = (count) =>
        dialogue.map((turn, index) =>
          index === place % dialogue.length
            ? { ...turn, results: [...turn.results, ...Array(count).fill(extra)] }
            : turn,
        );
      expect(passes(`${scriptOf(withResults(2))}n: «»`, answerOf(withResults(1)))).toBe(false);
    });
    fc.assert(property);
  });

  test("any bytes and cuts leave only bytes of the output, in order", () => {
    const bytes = fc
      .array(fc.constantFrom(..."ab1.: \n\n?\xff\xc3", "Press Enter"), { maxLength: 30 })
      .map((parts) => Buffer.from(parts.join(""), "latin1"));
    const offsets = fc.array(fc.nat(40), { maxLength: 6 });
    const property = fc.property(bytes, bytes, offsets, (output, answer, printed) => {
      const cuts = printed.sort((a, b) => a - b).map((at, typed) => ({ printed: at, typed }));
      const run = { input: Buffer.from("1\n2\n"), output, cuts, typedBytes: 4 };
      const left = dropPrompts(run, { answer, mode: "lines" });
      let matched = 0;
      for (const byte of output) if (byte === left[matched]) matched++;
      expect(matched).toBe(left.length);
      expect(terminalView(run).cut).toBeUndefined();
    });
    fc.assert(property, { numRuns: 1000 });
  });
});

test("many pieces that could each be prompt or answer are aligned", () => {
  const answer = "-\n".repeat(5000);
  expect(kept(`-\n${"«1\n»-\n-\n".repeat(5000)}«1\n»`, answer)).toBe(answer);
});

test("more cuts are worth seeking only where text was added to the answer", () => {
  const mayHide = (output) => mayHidePrompts(Buffer.from(output), Buffer.from("Sum 3\n"));
  expect(["b: Sum 3\n", "Sum 4\n", "b: Total 3\n"].map(mayHide)).toEqual([true, false, false]);
});

describe("the terminal view", () => {
  test("puts the input where it was typed, each answer ended by Enter", () => {
    expect(terminalView(typedRun("a: «1 »b: «2\n»«3»6\n«»"))).toEqual({
      text: "a: 1 \nb: 2\n3\n6\n",
    });
  });

  test("is cut short between characters", () => {
    const { text, cut } = terminalView(typedRun(`n«${"é".repeat(5000)}\n»`));
    expect({ cut, last: text.at(-1) }).toEqual({ cut: true, last: "é" });
  });
});
