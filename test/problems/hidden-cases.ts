import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { createRandom, InputReader } from "casejudge";
import { buildSync } from "esbuild";
import { describe, expect, test } from "vitest";
import { repository } from "../support/cli.ts";
import { folderWith } from "../support/files.ts";

/** The reference solution, as a function from input to output. */
export function referenceOf(problem) {
  const outfile = join(folderWith(), "reference.cjs");
  buildSync({
    entryPoints: [join(repository, `reference/${problem}.ts`)],
    outfile,
    platform: "node",
    format: "cjs",
  });
  return (input) =>
    execFileSync(process.execPath, [outfile], {
      input,
      encoding: "utf8",
      env: {},
      maxBuffer: 2 ** 28,
    });
}

export const asLines = (text) => text.replace(/ +$/gm, "").trimEnd();

function isCaught(solve, slip, { input, answer }, accepts) {
  let output = "";
  try {
    output = solve(input, (name) => name === slip);
  } catch {
    return true;
  }
  return !accepts({ input, output, answer });
}

/**
 * The tests that every bundled problem must pass. `solve(input, slip)` is a second solution, with mistakes built in:
 * each `slip("...")` in it is turned on in turn, and some hidden case must then fail it.
 */
export function describeProblem(
  problem,
  { cases, validate, solve, invalid, accepts, tooLarge = [] },
) {
  const reference = referenceOf(problem);
  const passes = accepts ?? (({ output, answer }) => asLines(output) === asLines(answer));
  const inputs = Object.entries(cases).map(([name, make]) => ({
    name,
    input: make(createRandom(name)),
  }));
  let answered: { name: string; input: string; answer: string }[] | undefined;
  const hidden = () => {
    answered ??= inputs
      .filter(({ name }) => !tooLarge.includes(name))
      .map((each) => ({ ...each, answer: reference(each.input) }));
    return answered;
  };
  const folder = join(repository, "cases", problem, "sample");
  const read = (name) => readFileSync(join(folder, name), "utf8");
  const samples = readdirSync(folder)
    .filter((name) => name.endsWith(".in"))
    .map((name) => ({ name, input: read(name), answer: read(name.replace(/in$/, "out")) }));

  describe(problem, () => {
    test("the reference gives each sample's answer", () => {
      for (const { input, answer } of samples) expect(reference(input)).toBe(answer);
    });

    test("the statement's example is the first sample", () => {
      const blocks = [...read("../statement.md").matchAll(/^```\n([^`]*)^```/gm)].map(([, block]) =>
        asLines(block),
      );
      expect(blocks).toEqual([asLines(read("1.in")), asLines(read("1.out"))]);
    });

    test("the validator accepts every case", () => {
      for (const { name, input } of [...samples, ...inputs]) {
        expect(() => validate(new InputReader(input)), name).not.toThrow();
      }
    });

    test.each(Object.entries(invalid))("the validator rejects %s", (_, [input, message]) => {
      expect(() => validate(new InputReader(input))).toThrow(message);
    });

    test("a second solution agrees with the reference on the hidden cases", () => {
      expect(hidden().filter((each) => isCaught(solve, undefined, each, passes))).toEqual([]);
    });

    const slips = new Set(
      [...solve.toString().matchAll(/slip\("(.+?)"\)/g)].map(([, name]) => name),
    );
    test.each([...slips])("a hidden case fails a program that %s", (slip) => {
      expect(hidden().some((each) => isCaught(solve, slip, each, passes))).toBe(true);
    });
  });
}
