import { existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { lastCourse, printing } from "../authoring/stress/courses.ts";
import { casejudge, repository } from "../support/cli.ts";
import { folderWith } from "../support/files.ts";

// Long enough that a loaded machine does not end a shrink.
const stress = (cwd, ...args) =>
  casejudge(["stress", "--seed", "1", "--budget", "280", ...args], { cwd });
const found = async (cwd, ...args) => JSON.parse((await stress(cwd, "--json", ...args)).stdout);

test("a failure is shrunk, shown and written, and the exit status is 1", async () => {
  const course = lastCourse();
  const { exitCode, stdout } = await stress(
    folderWith(),
    join(course, "wrong.js"),
    "--course",
    course,
    "--out",
    course,
  );
  expect(exitCode).toBe(1);
  expect(stdout).toMatch(/^WA .*\(seed 1\)\n.*\nInput\n│ 7\nExpected\n│ 7\nOutput\n│ 0\n/);
  expect(readFileSync(join(course, "counterexample.in"), "utf8")).toBe("7\n");
});

test("the table-order encoder shrinks to at most 30 bytes, by its checker", async () => {
  const out = folderWith();
  const { counterexample } = await found(
    repository,
    "submissions/student-02/twochar.ts",
    "--out",
    out,
  );
  expect(counterexample.message).toContain("not minimal");
  expect(readFileSync(join(out, "counterexample.in")).length).toBeLessThanOrEqual(30);
});

test("the seed gives the same result with one job and with three", async () => {
  const course = lastCourse();
  expect(await found(course, "wrong.js", "--jobs", "3")).toEqual(
    await found(course, "wrong.js", "--jobs", "1"),
  );
});

test("a right program exits with 0 at the end of the budget, and nothing is written", async () => {
  const course = lastCourse();
  const { exitCode, stdout } = await stress(course, "reference/last.js", "--budget", "2");
  expect(stdout).toMatch(/^No failure in \d+ inputs? \(seed 1\)/);
  expect([exitCode, existsSync(join(course, "reports"))]).toEqual([0, false]);
});

test("an input that the validator rejects, or the reference fails, is not held against the program", async () => {
  const course = lastCourse({
    "cases/last/validator.ts": `export default (input) => { input.line(/[^7]*/, "no 7"); };`,
    "reference/last.js": printing("numbers.includes(8) ? process.exit(1) : numbers.at(-1)"),
  });
  const { counterexample, warnings } = await found(course, "wrong.js");
  expect(counterexample.input.text).toBe("9\n");
  expect(warnings).toEqual([expect.stringContaining("generator.ts: passed over")]);
});

test("cases of a fixed length serve without a stress export, cut as short as the validator allows", async () => {
  const course = lastCourse({
    "cases/last/generator.ts": `export const cases = {
      "secret/fixed": () => "1 7\\n",
      "secret/long": (random) => random.array(500, 500, () => random.int(0, 9)).join(" ") + "\\n" };`,
    "cases/last/validator.ts": "export default (input) => { input.line(/\\d( \\d)+/); };",
  });
  expect(await found(course, "wrong.js")).toMatchObject({
    counterexample: { input: { text: "0 7\n" } },
    warnings: [],
  });
});

test("a checker that is a program decides", async () => {
  const course = lastCourse({
    "cases/last/problem.yaml": "checker: { program: check.js, protocol: testlib }",
    "cases/last/check.js": `const [output, answer] = process.argv.slice(3).map((path) => Number(require("fs").readFileSync(path)));
      if (answer !== 7 && output !== answer) { console.error("not the last"); process.exit(1); }`,
  });
  const { counterexample } = await found(course, "wrong.js");
  expect(counterexample).toMatchObject({
    input: { text: "8\n" },
    message: expect.stringContaining("not the last"),
  });
});

test("an interactive problem shows the reference's dialogue and the program's", async () => {
  const replying = (reply) =>
    `process.stdin.once("data", (n) => { console.log(${reply}); process.exit(); });`;
  const course = lastCourse({
    "cases/last/problem.yaml": "interactor: { program: ask.js, protocol: testlib }",
    "cases/last/generator.ts": "export const stress = (random) => String(random.int(0, 20));",
    "cases/last/ask.js": `const n = Number(require("fs").readFileSync(process.argv[2])); console.log(n);
      process.stdin.once("data", (reply) => process.exit(Number(reply) === 2 * n ? 0 : 1));`,
    "reference/last.js": replying("2 * n"),
    "wrong.js": replying("(2 * n) % 10"),
  });
  const { input, expected, output } = (await found(course, "wrong.js")).counterexample;
  expect([input, expected, output].map(({ text }) => text.trim())).toEqual([
    "5",
    "< 5\n> 10",
    "< 5\n> 0",
  ]);
});

test.each([
  ["a program that does not build", { "wrong.js": "let let" }, /wrong\.js: does not build/],
  [
    "a generator that throws",
    { "cases/last/generator.ts": "export const stress = () => x;" },
    /generator\.ts: threw/,
  ],
  [
    "only fixed cases",
    { "cases/last/generator.ts": "export const cases = { a: () => '1' };" },
    /no `stress` export/,
  ],
  [
    "a validator that rejects all",
    { "cases/last/validator.ts": "export default (input) => input.fail('never');" },
    /no input that could be judged.*never/,
  ],
  [
    "a checker that rejects the reference too",
    {
      "cases/last/generator.ts": "export const stress = (random) => String(random.int(1, 2));",
      "cases/last/checker.ts": "export default () => ({ verdict: 'WA' });",
    },
    /no input that could be judged.*last\.js gets WA/,
  ],
])("%s is an error, never a finding or a pass", async (_, files, message) => {
  const { exitCode, stderr } = await stress(lastCourse(files), "wrong.js");
  expect(stderr).toMatch(message);
  expect(exitCode).toBe(2);
});

test.each([
  ["cases/last/generator.ts", "has no generator"],
  ["reference", "has no reference"],
])("without %s it says what to add", async (path, message) => {
  const course = lastCourse({ "cases/last/sample/1.out": "2\n" });
  rmSync(join(course, path), { recursive: true });
  expect(await stress(course, "wrong.js")).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining(message),
  });
});

test.each([
  ["--seed", "1.5"],
  ["--budget", "soon"],
])("%s %s is refused", async (flag, value) => {
  const run = await stress(lastCourse(), "wrong.js", flag, value);
  expect(run).toMatchObject({ exitCode: 2, stderr: expect.stringContaining(flag) });
});

test("an earlier counterexample does not outlive a search that finds none", async () => {
  const course = lastCourse({ "reports/counterexample.in": "7\n" });
  await stress(course, "reference/last.js", "--budget", "2");
  expect(existsSync(join(course, "reports/counterexample.in"))).toBe(false);
});
