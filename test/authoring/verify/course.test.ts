import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { verifyCourse } from "../../../harness/commands/verify-course.ts";
import { casejudge } from "../../support/cli.ts";
import { folderWith } from "../../support/files.ts";
import { DOUBLE } from "../../support/kattis.ts";

const SOUND = {
  "cases/double/1.in": "1\n",
  "cases/double/1.out": "2\n",
  "cases/double/2.in": "2\n",
  "reference/double.py": DOUBLE,
  "submissions/007/double.py": DOUBLE,
  "submissions/student-02/double.py": "print(2)",
  "submissions/expected.yaml":
    "007: { double: AC }\nstudent-02:\n  double: { verdict: WA, score: 50 }\n",
};
const { "submissions/expected.yaml": _, ...WITHOUT_DEMANDS } = SOUND;

async function findingsOf(files, options) {
  const { sound, problems, expected } = await verifyCourse(
    folderWith({ ...WITHOUT_DEMANDS, ...files }),
    options,
  );
  const findings = [...problems, expected].flatMap((part) => part?.findings ?? []);
  expect(sound).toBe(findings.every(({ level }) => level !== "error"));
  return findings.map(({ level, subject, message }) => `${level} ${subject}: ${message}`);
}

const kattisChecker = (body) => ({
  "cases/double/problem.yaml": "checker: { program: check.py, protocol: kattis }",
  "cases/double/check.py": `import sys\nanswer = open(sys.argv[2]).read()\n${body}`,
});
const spin = (seconds) => `import time\nwhile time.process_time() < ${seconds}: pass\n${DOUBLE}`;

describe("the command", () => {
  test("passes a sound course, suggests a limit, and writes no reports unasked", async () => {
    const course = folderWith(SOUND);
    const { exitCode, stdout } = await casejudge(["verify"], { cwd: course });
    expect(stdout).toMatch(
      /^double {2}ok {2}2 cases, time limit 2 s, slowest .*, suggested time limit 1 s$/m,
    );
    expect(stdout).toMatch(/expected.yaml {2}ok {2}2 verdicts\n\nSound: 0 errors/);
    expect([exitCode, existsSync(join(course, "reports"))]).toEqual([0, false]);
  });

  test("exits with 1 for an unsound course, and still writes the record", async () => {
    const course = folderWith({ ...SOUND, "cases/double/1.out": "3\n" });
    const { exitCode, stdout } = await casejudge(["verify", "--json", "--out", "out"], {
      cwd: course,
    });
    const { sound, record } = JSON.parse(stdout);
    expect([exitCode, sound]).toEqual([1, false]);
    expect(JSON.parse(readFileSync(join(course, "out/results.json"), "utf8"))).toEqual(record);
    expect(record.results.map(({ student, verdict }) => `${student} ${verdict}`)).toEqual([
      "007 WA",
      "student-02 WA",
    ]);
  });

  test("exits with 2 for a course that cannot be read, and lists every fault", async () => {
    const broken = {
      "cases/double/problem.yaml": "timelimit: 1",
      "submissions/expected.yaml": "007: { double: OK }",
    };
    const course = folderWith({
      ...SOUND,
      ...broken,
      "cases/other/1.in": "",
      "cases/other/1.out": "",
    });
    const { exitCode, stderr } = await casejudge(["verify", course]);
    expect(exitCode).toBe(2);
    expect(stderr).toMatch(/timeLimit.*expected\.yaml.*cannot be "OK"/s);
  });

  test("keeps control characters of a program out of the terminal", async () => {
    const course = folderWith({ ...WITHOUT_DEMANDS, ...kattisChecker('sys.exit("\\x1b[2J")') });
    const { stdout } = await casejudge(["verify", course]);
    expect(stdout).toContain("\\x1b[2J");
    expect(stdout).not.toContain("\x1b");
  });
});

test.each([
  [
    "an input that the validator rejects",
    {
      "cases/double/validator.ts":
        'export default (input) => { input.int(0, 1, "the number"); input.newline(); };',
    },
    /^error .*2\.in: .*the number/,
  ],
  [
    "a stored answer that is wrong",
    { "cases/double/1.out": "3\n" },
    /disagrees with the stored answer on 1\n.*expected "3"/,
  ],
  [
    "a reference that crashes where the answer is stored",
    { "reference/double.py": "print(4 // (int(input()) - 1))" },
    /gets RE on 1/,
  ],
  [
    "a reference that varies, even within what is accepted",
    {
      "reference/double.py": `${DOUBLE}import os\nprint("".join(" \\t"[byte % 2] for byte in os.urandom(64)))`,
    },
    /^error .*double.py: is not deterministic.* on 1, 2/,
  ],
  [
    "a reference over the time limit",
    {
      "reference/double.py": spin(0.3),
      "cases/double/2.out": "4\n",
      "cases/double/problem.yaml": "timeLimit: 100ms",
    },
    /^error .*gets TLE on 1, 2/,
  ],
  [
    "a reference over the memory limit",
    {
      "reference/double.py": `held = b"x" * (100 << 20)\n${DOUBLE}`,
      "cases/double/problem.yaml": "memoryLimit: 32",
    },
    /^error .*gets MLE/,
  ],
  [
    "a thin margin of time",
    { "reference/double.py": spin(0.51), "cases/double/problem.yaml": "timeLimit: 1s" },
    /^warning .*of 1 s on \d, a margin under 2x/,
  ],
  [
    "a thin margin of memory",
    {
      "reference/double.py": `held = b"x" * (56 << 20)\n${DOUBLE}`,
      "cases/double/problem.yaml": "memoryLimit: 64",
    },
    /^warning .*of 64 MiB on \d, a margin under 2x/,
  ],
  [
    "a checker that accepts anything",
    kattisChecker("sys.exit(42)"),
    /^error .*check.py: accepts empty output on 1, 2/,
  ],
  [
    "a checker that crashes on empty output",
    kattisChecker("sys.exit(42 if int(input()) == int(answer) else 43)"),
    /check.py: fails, where it should reject empty output/,
  ],
  [
    "a verdict that does not hold",
    { "submissions/expected.yaml": "student-02: { double: AC }" },
    /^error student-02\/double: expected AC, got WA/,
  ],
  [
    "a score that does not hold",
    { "submissions/expected.yaml": "student-02: { double: { verdict: WA, score: 20 } }" },
    /expected a score of 20, got 50/,
  ],
  [
    "a misspelt student",
    { "submissions/expected.yaml": "student-2: { double: MISSING }" },
    /no student "student-2". Did you mean "student-02"/,
  ],
  [
    "a misspelt problem",
    { "submissions/expected.yaml": "007: { doubel: AC }" },
    /no problem "doubel". Did you mean "double"/,
  ],
  [
    "a language that is not installed",
    {
      "course.yaml": "languages:\n  rare: { endings: [.rare], run: [no-such-tool, '{source}'] }",
      "submissions/s3/double.rare": "x",
      "submissions/expected.yaml": "s3: { double: AC }",
    },
    /^skipped s3\/double: .*no-such-tool/,
  ],
  ["an empty expected.yaml", { "submissions/expected.yaml": "" }, /^warning .*demands nothing/],
])("verify finds %s", async (_title, files, finding) => {
  expect(await findingsOf(files)).toEqual([expect.stringMatching(finding)]);
});

test("verify finds a checker.ts that rejects the answer", async () => {
  const findings = await findingsOf({
    "cases/double/checker.ts": 'export default () => ({ verdict: "WA", message: "never" });',
  });
  expect(findings[0]).toMatch(/checker.ts: does not accept the answer itself on 1, 2\n1: never/);
});

test("a checker may accept empty output where the answer is empty", async () => {
  const files = {
    "reference/double.py": "print()",
    "cases/double/1.out": "\n",
    ...kattisChecker("sys.exit(42)"),
  };
  expect(await findingsOf(files)).toEqual([]);
});

test("one problem can be verified alone, by its id or by its folder", async () => {
  const course = folderWith({
    ...SOUND,
    "cases/other/1.in": "",
    "cases/other/1.out": "1",
    "reference/other.py": "print(2)",
  });
  expect((await verifyCourse(course)).sound).toBe(false);
  expect(await verifyCourse(course, { problems: ["double"] })).toMatchObject({
    sound: true,
    expected: { checked: 2 },
  });
  expect((await verifyCourse(join(course, "cases/other"))).problems).toMatchObject([
    { id: "other" },
  ]);
});

test("the library reports progress, and stops at an abort", async () => {
  const events = [];
  await verifyCourse(folderWith(SOUND), { onProgress: (event) => events.push(event) });
  expect(events).toContainEqual({ phase: "Verifying", done: 1, total: 1 });
  expect(events.at(-1)).toEqual({ phase: "Judging", done: 4, total: 4 });

  const controller = new AbortController();
  const onProgress = () => controller.abort(new Error("enough"));
  await expect(
    verifyCourse(folderWith(SOUND), { signal: controller.signal, onProgress }),
  ).rejects.toThrow("enough");
});

test("--student narrows the demands to that student", async () => {
  const files = {
    "submissions/expected.yaml": "007: { double: WA }\nstudent-02: { double: WA }\n",
  };
  expect(await findingsOf(files, { students: ["student-02"] })).toEqual([]);
  expect(await findingsOf(files, { students: ["007"] })).toEqual([
    "error 007/double: expected WA, got AC",
  ]);
});

test("a generator is warned of if a case varies, or if `stress` breaks the validator's rules", async () => {
  const findings = await findingsOf({
    "cases/double/generator.ts": `export const cases = {
      steady: (random) => random.int(1, 9) + "\\n",
      varying: () => Math.ceil(Math.random() * 1e15) + "\\n",
    };
    export const stress = (random) => random.int(-9, 0) + "\\n";`,
    "cases/double/validator.ts":
      'export default (input) => { input.line(/[1-9]\\d*/, "a positive number"); };',
  });
  expect(findings).toEqual([
    expect.stringMatching(/^warning .*generator.ts: makes another input each time on varying\n/),
    expect.stringMatching(
      /^warning .*generator.ts: `stress` makes inputs that are not valid.*a positive number/s,
    ),
  ]);
});
