import { readFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { expect, test, vi } from "vitest";
import { casejudge, grade } from "../support/cli.ts";
import { cProgram, cSum, sumCourse, verdictsOf } from "../support/courses.ts";
import { folderWith } from "../support/files.ts";

/** Students who print their own id on the sample, and the right sum elsewhere. */
const saying = (...words) => ({
  right: cSum,
  ...Object.fromEntries(
    words.map((word) => [
      word,
      cProgram(`if (a == 1) puts("${word}"); else printf("%ld\\n", a + b);`),
    ]),
  ),
});

const firstCases = ({ record }) =>
  Object.fromEntries(
    record.results.map(({ student, cases: [{ verdict, credit, message }] }) => [
      student,
      [verdict, credit, message],
    ]),
  );
const matching = (pattern) => expect.stringMatching(pattern);

// The factor shortens the wait for a hang, and the long time limit makes up for it.
const impatient = ["--time-factor", "0.4"];

test("checker.ts gives verdicts and credit, and its failures are JE for that case alone", async () => {
  const checker = `export default async ({ output, answer }) => {
    console.log("noise");
    const word = output.trim();
    if (word === "throws") throw new Error("oops");
    if (word === "aborts") process.kill(process.pid, "SIGKILL");
    if (word === "exits") process.exit(0);
    while (word === "hangs") {}
    if (word === "nonsense") return true;
    if (word === "half") return { verdict: "WA", message: "half right", credit: 0.5 };
    if (word === "toomuch") return { verdict: "AC", credit: 50 };
    return { verdict: output === answer ? "AC" : "WA" };
  };`;
  const students = saying(
    "throws",
    "aborts",
    "exits",
    "hangs",
    "nonsense",
    "half",
    "toomuch",
    "wrong",
  );
  const graded = await grade(
    sumCourse(students, {
      "cases/sum/checker.ts": checker,
      "cases/sum/problem.yaml": "points: 30",
    }),
    impatient,
  );
  expect(firstCases(graded)).toEqual({
    right: ["AC", undefined, ""],
    wrong: ["WA", undefined, ""],
    half: ["WA", 0.5, "half right"],
    throws: ["JE", undefined, matching(/checker\.ts threw Error: oops/)],
    aborts: ["JE", undefined, matching(/checker\.ts crashed: SIGKILL/)],
    exits: ["JE", undefined, matching(/without giving a result/)],
    hangs: ["JE", undefined, matching(/did not finish within 4 s/)],
    nonsense: ["JE", undefined, matching(/must return/)],
    toomuch: ["JE", undefined, matching(/not from 0 to 1/)],
  });
  expect(verdictsOf(graded.result("hangs"))).toEqual(["JE", "AC", "AC"]);
  expect([graded.exitCode, graded.result("half").score]).toEqual([3, 25]);
  expect(graded.stdout).not.toContain("noise");
});

test("a checker.ts that spins ends with the judge, even one that is killed", async () => {
  const note = `${folderWith({ pid: "" })}/pid`;
  const checker = `import fs from "node:fs";
    export default () => {
      fs.writeFileSync(${JSON.stringify(note)}, String(process.pid));
      for (const end = Date.now() + 60_000; Date.now() < end; );
    };`;
  const cwd = sumCourse(undefined, { "cases/sum/checker.ts": checker });
  const judge = casejudge(["grade", "--jobs", "1"], { cwd, env: { TMPDIR: folderWith() } });
  const pid = await vi.waitUntil(() => readFileSync(note, "utf8"), { timeout: 120_000 });
  const isRunning = () =>
    readFile(`/proc/${pid}/stat`, "utf8").then(
      (stat) => !/\) Z /.test(stat),
      () => false,
    );
  expect(await isRunning()).toBe(true);
  judge.kill("SIGKILL");
  await judge;
  await expect.poll(isRunning, { timeout: 30_000 }).toBe(false);
});

test("checker.ts stays loaded from case to case", async () => {
  const checker =
    'let calls = 0; export default () => ({ verdict: "AC", message: String(++calls) });';
  const { result } = await grade(sumCourse(undefined, { "cases/sum/checker.ts": checker }), [
    "--jobs",
    "1",
  ]);
  expect(result("right").cases.map(({ message }) => message)).toEqual(["1", "2", "3"]);
});

test("a testlib checker speaks through its exit status, and is confined", async () => {
  const outside = folderWith({ secret: "x" });
  const checker = `import sys, time
given, output, answer = (open(path).read().strip() for path in sys.argv[1:4])
if output == "hangs": time.sleep(60)
if output == "pries": open("${outside}/secret")
status, said = {"format": (2, "bad format"), "fails": (3, "bad answer"), "half": (7, "points 5 nearly"), "odd": (9, "")}.get(output, (int(output != answer), "read " + given))
print(said, file=sys.stderr)
sys.exit(status)`;
  const files = {
    "cases/sum/check.py": checker,
    "cases/sum/problem.yaml": "checker: { program: check.py, protocol: testlib, fullScore: 10 }",
  };
  expect(
    firstCases(
      await grade(
        sumCourse(saying("wrong", "format", "fails", "half", "odd", "hangs", "pries"), files),
        impatient,
      ),
    ),
  ).toEqual({
    right: ["AC", undefined, "read 1 2"],
    wrong: ["WA", undefined, "read 1 2"],
    format: ["WA", undefined, "bad format"],
    half: ["WA", 0.5, "points 5 nearly"],
    fails: ["JE", undefined, matching(/bad answer/)],
    odd: ["JE", undefined, matching(/status 9/)],
    hangs: ["JE", undefined, matching(/time limit/)],
    pries: ["JE", undefined, matching(/PermissionError/)],
  });
});

test("a Kattis checker speaks through 42, 43 and its feedback folder", async () => {
  const checker = `const fs = require("fs");
const [answer, feedback, flag] = process.argv.slice(3);
const output = fs.readFileSync(0, "utf8");
fs.writeFileSync(feedback + "teammessage.txt", flag);
fs.writeFileSync(feedback + "judgemessage.txt", "for the judges");
if (output === "half\\n") fs.writeFileSync(feedback + "score_multiplier.txt", "0.5");
process.exit(output === "zero\\n" ? 0 : output === "half\\n" || output === fs.readFileSync(answer, "utf8") ? 42 : 43);`;
  const files = {
    "cases/sum/check.js": checker,
    "cases/sum/problem.yaml": "checker: { program: check.js, protocol: kattis, args: hello }",
  };
  const graded = await grade(sumCourse(saying("wrong", "half", "zero"), files));
  expect(graded.result("wrong").cases[0].judgeMessage).toBe("for the judges");
  expect(firstCases(graded)).toEqual({
    right: ["AC", undefined, "hello"],
    wrong: ["WA", undefined, "hello"],
    half: ["AC", 0.5, "hello"],
    zero: ["JE", undefined, matching(/status 0/)],
  });
});

test.each([
  ["testlib", 0, 3],
  ["kattis", 42, 0],
])("a %s validator accepts with %i", async (protocol, valid, invalid) => {
  const files = {
    "cases/sum/valid.c": cProgram(
      `fputs("negative", stderr); return a < 0 ? ${invalid} : ${valid};`,
    ),
    "cases/sum/problem.yaml": `validator: { program: valid.c, protocol: ${protocol} }`,
  };
  const { exitCode, stderr } = await grade(sumCourse(undefined, files));
  expect([exitCode, stderr.match(/^cases\S+/gm)]).toEqual([2, ["cases/sum/secret/10.in:"]]);
  expect(stderr).toContain("negative");
});
