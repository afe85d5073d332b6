import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { verifyCourse } from "../../harness/commands/verify-course.ts";
import { casejudge, grade } from "../support/cli.ts";
import { folderWith } from "../support/files.ts";
import { CURRENT, DOUBLE, doubles, packageWith, under } from "../support/kattis.ts";

const TIMED = `${CURRENT}limits: { time_limit: 1 }\n`;
const BASE = {
  "problem.yaml": TIMED,
  "input_validators/positive.py": "exit(42 if int(input()) > 0 else 43)",
  "submissions/accepted/right.py": DOUBLE,
};
const TWO_CASES = doubles({ "secret/a/1": 1, "secret/b/1": 2 });
const spin = (seconds) => `import time\nwhile time.process_time() < ${seconds}: pass\n${DOUBLE}`;
const validator = (body) => `import sys
answer, printed = open(sys.argv[2]).read().split(), sys.stdin.read().split()
def tell(name, text):
    with open(sys.argv[3] + name, "w") as file: file.write(text)
${body}`;

async function verify(files, options) {
  const { problems, record, sound } = await verifyCourse(
    packageWith({ ...BASE, ...files }),
    options,
  );
  const findings = problems[0].findings.map(
    ({ level, subject, message }) => `${level} ${subject}: ${message}`,
  );
  const results = Object.fromEntries(
    record.results.map(({ student, verdict, score }) => [student, `${verdict} ${score}`]),
  );
  return { ...problems[0], sound, findings, results };
}

test("a legacy package's submissions are judged against their folders, and recorded by their paths", async () => {
  const folder = packageWith({
    ...BASE,
    "problem.yaml":
      "validator_flags: float_tolerance 0.1\nlimits: { memory: 32, time_safety_margin: 1.5 }",
    "submissions/accepted/near.py": "print(2.01)",
    "submissions/accepted/parts/__main__.py": "import work",
    "submissions/accepted/parts/work.py": DOUBLE,
    "submissions/accepted/rare.hs": "main",
    "submissions/wrong_answer/far.py": "print(3)",
    "submissions/run_time_error/greedy.py": 'held = b"x" * (100 << 20)',
    "submissions/time_limit_exceeded/slow.py": spin(30),
  });
  const out = folderWith();
  const { exitCode, stdout } = await casejudge(["verify", folder, "--out", out]);
  expect(stdout).toMatch(/skipped .*accepted\/rare.hs: no language/);
  expect(exitCode).toBe(0);
  const { results } = JSON.parse(readFileSync(join(out, "results.json"), "utf8"));
  expect(results.map(({ student, problem, verdict }) => [student, problem, verdict])).toEqual([
    ["accepted/near.py", "double", "AC"],
    ["accepted/parts", "double", "AC"],
    ["accepted/right.py", "double", "AC"],
    ["run_time_error/greedy.py", "double", "MLE"],
    ["time_limit_exceeded/slow.py", "double", "TLE"],
    ["wrong_answer/far.py", "double", "WA"],
  ]);
});

test("a package that cannot be judged is refused by name", async () => {
  const { exitCode, stderr } = await casejudge([
    "verify",
    packageWith({ "problem.yaml": `${CURRENT}type: multi-pass` }),
  ]);
  expect([exitCode, stderr]).toEqual([2, expect.stringContaining("does not support multi-pass")]);
});

const rules = (text) => ({ "submissions/submissions.yaml": text });
const HALF_RIGHT = { ...TWO_CASES, "submissions/rejected/half.py": "print(2)" };

test.each([
  [
    "a wrong program among the accepted",
    { "submissions/accepted/a.py": "print(0)" },
    /a.py: may only get AC, but gets WA on secret\/1/,
  ],
  [
    "a right program among the wrong",
    { "submissions/wrong_answer/a.py": DOUBLE },
    /a.py: must get WA on some case, but gets only AC/,
  ],
  [
    "a crash after a wrong answer",
    { ...TWO_CASES, "submissions/wrong_answer/a.py": "print(1 // (int(input()) - 2))" },
    /but gets RE on secret\/b\/1/,
  ],
  [
    "a program that does not compile",
    { "submissions/run_time_error/a.py": "def" },
    /a.py: gets CE/,
  ],
  [
    "a demand on a group",
    {
      ...HALF_RIGHT,
      ...rules(
        "rejected/*.py:\n  secret/a: { required: [AC] }\n  secret/{b,c}: { permitted: [AC] }",
      ),
    },
    /may only get AC in secret\/\{b,c\}/,
  ],
  [
    "a demand on no case",
    { ...HALF_RIGHT, ...rules("half.py: { secret/z: { permitted: [AC] } }") },
    /secret\/z, which matches no case/,
  ],
  [
    "a glob that adds to a folder's default",
    { ...HALF_RIGHT, ...rules("accepted/*: { required: [WA] }") },
    /right.py: must get WA/,
  ],
  [
    "a score that does not hold",
    {
      ...HALF_RIGHT,
      "problem.yaml": `${TIMED}type: scoring`,
      ...rules("rejected: { score: [60, 70] }"),
    },
    /should score from 60 to 70, but scores 50/,
  ],
  [
    "a full score among the partial",
    { "problem.yaml": `${TIMED}type: scoring`, "submissions/partially_accepted/a.py": DOUBLE },
    /has the full score/,
  ],
  ["an invalid input", doubles({ "secret/1": -1 }), /1.in: .*positive.py rejects it/],
  [
    "a valid input among the invalid",
    { "data/invalid_input/a.in": "0\n", "data/invalid_input/b.in": "1\n" },
    /b.in: should be invalid/,
  ],
  [
    "a right output among the invalid",
    {
      ...doubles({ "invalid_output/a": 1, "invalid_output/b": 1 }),
      "data/invalid_output/a.out": "3\n",
      "data/invalid_output/b.out": " 2",
    },
    /b.out: should be rejected/,
  ],
  [
    "a wrong output among the valid",
    { ...doubles({ "valid_output/a": 1 }), "data/valid_output/a.out": "3\n" },
    /a.out: should be accepted/,
  ],
  [
    "an accepted program with too little margin",
    { "submissions/accepted/a.py": spin(0.51) },
    /^error .*a.py: takes .* at least 2 times/,
  ],
  [
    "a slow program that is not slow enough",
    {
      "problem.yaml": `${CURRENT}limits: { time_limit: 0.3, time_multipliers: { ac_to_time_limit: 1, time_limit_to_tle: 9 } }`,
      "submissions/time_limit_exceeded/a.py": spin(0.6),
    },
    /times out too narrowly/,
  ],
  [
    "a validator that accepts anything",
    { "output_validator/a.py": "exit(42)" },
    /accepts empty output/,
  ],
  [
    "a source over the code limit",
    {
      "problem.yaml": `${CURRENT}limits: { code: 1 }`,
      "submissions/accepted/a.py": `#${"x".repeat(1024)}\n${DOUBLE}`,
    },
    /a.py: gets CE/,
  ],
])("verify finds %s", async (_title, files, finding) => {
  expect(await verify(files)).toMatchObject({
    sound: false,
    findings: [expect.stringMatching(finding)],
  });
});

test("submissions.yaml replaces a folder's default key by key, and can add a folder", async () => {
  const { findings, results } = await verify({
    ...TWO_CASES,
    "submissions/wrong_answer/a.py": "print(1 // (int(input()) - 2))",
    "submissions/odd/b.py": "exit(1)",
    ...rules("wrong_answer: { permitted: [WA, RTE] }\nodd: { required: [RTE] }"),
  });
  expect(findings).toEqual([]);
  expect(results).toMatchObject({ "wrong_answer/a.py": "WA 0", "odd/b.py": "RE 0" });
});

test("an input validator whose language is not installed is skipped", async () => {
  const languages = "languages: { kotlin: { endings: kt, run: 'no-such-kotlin {entry}' } }";
  const { sound, findings } = await verify(
    { "input_validators/even.kt": "", "data/invalid_input/odd.in": "3\n" },
    { course: folderWith({ "course.yaml": languages }) },
  );
  expect(findings).toEqual([expect.stringMatching(/^skipped .*odd.in: only a validator that/)]);
  expect(sound).toBe(true);
});

describe("a custom validator", () => {
  test("may leave a sample unjudged, with a warning", async () => {
    const { findings, sound } = await verify({
      ...doubles({ "sample/1": 1, "secret/1": 2 }),
      "output_validator/check.py": validator('exit(42 if answer in (["2"], printed) else 43)'),
    });
    expect(findings).toEqual([expect.stringMatching(/^warning .*empty output on sample\/1$/)]);
    expect(sound).toBe(true);
  });

  test.each([
    ["score_multiplier.txt", "0.25", 25],
    ["score.txt", "10", 20],
  ])("gives partial scores by %s", async (name, value, score) => {
    const { findings, results } = await verify({
      ...doubles({ "sample/1": 1, "secret/1": 1, "secret/2": 2 }),
      "problem.yaml": `${TIMED}type: scoring`,
      "output_validator/check.py": validator(
        `if printed == ["?"]:\n    tell("${name}", "${value}")\n    tell("judgemessage.txt", "a guess")\nelif printed != answer: exit(43)\nexit(42)`,
      ),
      "submissions/accepted/guess.py": 'print("?")',
      ...rules(
        `accepted/guess.py: { score: ${score}, message: a guess }\naccepted/right.py: { message: a guess }`,
      ),
    });
    expect(results).toEqual({ "accepted/guess.py": `AC ${score}`, "accepted/right.py": "AC 100" });
    expect(findings).toEqual([
      expect.stringMatching(/right.py: should draw the message "a guess"/),
    ]);
  });

  test("of a legacy package scores within the range, and gets its flags", async () => {
    const { findings, results } = await verify({
      ...TWO_CASES,
      "problem.yaml": "type: scoring\nvalidation: custom score\nvalidator_flags: 10",
      "data/testdata.yaml": "range: 0 10\ngrader_flags: avg",
      "output_validators/check.py": validator(
        'tell("score.txt", sys.argv[4] if printed == answer else "3")\nexit(42 if printed else 43)',
      ),
      "submissions/partially_accepted/half.py": "print(2)",
    });
    expect(findings).toEqual([]);
    expect(results).toEqual({
      "accepted/right.py": "AC 10",
      "partially_accepted/half.py": "AC 6.5",
    });
  });

  test("can be interactive", async () => {
    const { findings, results } = await verify({
      "problem.yaml": `${TIMED}type: interactive`,
      "output_validator/talk.py":
        "import sys\nn = int(open(sys.argv[1]).read())\nprint(n, flush=True)\nexit(42 if sys.stdin.readline().strip() == str(2 * n) else 43)",
      "submissions/wrong_answer/a.py": "print(0, flush=True)\ninput()\ninput()",
    });
    expect(findings).toEqual([]);
    expect(results).toEqual({ "accepted/right.py": "AC 100", "wrong_answer/a.py": "WA 0" });
  });
});

test("included files drive a submission, and lie in its working folder", async () => {
  const { findings } = await verify({
    "include/python3/__main__.py":
      'from right import times\nprint(times(int(input()), int(open("factor.txt").read())))',
    "include/python3/factor.txt": "2\n",
    "submissions/accepted/right.py": "def times(a, b): return a * b",
  });
  expect(findings).toEqual([]);
});

test("a compiled program that fills the whole memory limit is over it", async () => {
  const { results } = await verify({
    "problem.yaml": `${CURRENT}limits: { memory: 32 }`,
    "submissions/run_time_error/full.c":
      'volatile char all[32 << 20];\nint main() { for (int i = 0; i < sizeof all; i++) all[i] = 1; puts("2"); }',
  });
  expect(results["run_time_error/full.c"]).toBe("MLE 0");
});

test("a package may use a language that a course adds", async () => {
  const course = folderWith({
    "course.yaml": "languages:\n  bash: { endings: [.sh], run: [sh, '{source}'] }",
  });
  const { results } = await verify(
    { "submissions/accepted/a.sh": "read n; echo $((2 * n))" },
    { course },
  );
  expect(results["accepted/a.sh"]).toBe("AC 100");
});

describe("a time limit that is not given", () => {
  const fine = `${CURRENT}limits: { time_resolution: 0.01, time_multipliers: { ac_to_time_limit: 3 } }`;

  test("follows the slowest submission that counts, and holds still from run to run", async () => {
    const folder = packageWith({
      ...BASE,
      "problem.yaml": fine,
      "submissions/accepted/slow.py": spin(0.2),
      "submissions/rejected/slower.py": `${spin(0.5)}exit(1)`,
    });
    const limit = async () => (await verifyCourse(folder)).problems[0].timeLimitMs;
    const first = await limit();
    expect(first).toBeGreaterThanOrEqual(580);
    expect(first).toBeLessThan(1500);
    expect(await limit()).toBe(first);
  });

  test("is asked for when no accepted submission can be timed", async () => {
    const { findings } = await verify({
      "problem.yaml": CURRENT,
      "submissions/accepted/right.py": "#!/usr/bin/python2\nprint 2",
    });
    expect(findings).toEqual([
      expect.stringMatching(/gives no time limit.*Python 2.*time_limit: 2/s),
    ]);
  });
});

test("a package under cases/ is graded like any other problem", async () => {
  const files = {
    ...BASE,
    ...TWO_CASES,
    "problem.yaml": `${CURRENT}type: scoring`,
    "data/secret/a/test_group.yaml": "max_score: 30",
    "data/secret/b/test_group.yaml": "max_score: 70",
  };
  const course = folderWith({
    ...under("cases/double", files),
    "submissions/s1/double.py": DOUBLE,
    "submissions/s2/double.py": "print(2)",
  });
  const { exitCode, result } = await grade(course);
  expect(exitCode).toBe(0);
  expect([result("s1"), result("s2")]).toMatchObject([
    { verdict: "AC", score: 100, maxScore: 100 },
    { verdict: "WA", score: 30, maxScore: 100 },
  ]);
});
