import { rmSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { beforeAll, describe, expect, test } from "vitest";
import { casejudge, grade } from "../../support/cli.ts";
import { folderWith } from "../../support/files.ts";
import { caseOf, failuresOf, handIns, primeWith } from "./support.ts";

const TESTS = `import unittest
from prime import *

class Fixed(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.answer = is_prime(9)

    def test_a(self):
        self.assertFalse(self.answer)

    def test_b(self):
        self.assertFalse(self.answer)

class Plain(unittest.TestCase):
    def test_many(self):
        for n in (2, 3, 5):
            with self.subTest(n=n):
                self.assertTrue(is_prime(n))

    @unittest.skip("later")
    def test_skipped(self):
        self.fail()

    @unittest.expectedFailure
    def test_expected(self):
        self.fail()

if __name__ == "__main__":
    unittest.main()
`;

const QUEUE_TESTS = `import unittest
from queue import Queue

class QueueTest(unittest.TestCase):
    def test_empty(self):
        self.assertTrue(Queue().empty())
`;

const BOTH_FIXED = (verdict) => ({ "Fixed.test_a": verdict, "Fixed.test_b": verdict });

describe("a class under unittest, with no reference", () => {
  const students = {
    right: primeWith(),
    "set-up-throws": primeWith("raise ValueError(n)"),
    "set-up-spins": primeWith("while True: pass"),
    "set-up-skips": primeWith("import unittest; raise unittest.SkipTest('no')"),
    "sub-tests": "def is_prime(n):\n    return n == 3\n",
    "sleeps-at-import": `${primeWith()}time.sleep(60)\n`,
    "own-class": `${primeWith()}import unittest
class Mine(unittest.TestCase):
    def test_mine(self):
        os._exit(1)
`,
  };
  let course, graded;
  beforeAll(async () => {
    course = folderWith({
      "cases/prime/problem.yaml": "timeLimit: 100ms\nunitTests: [tests/test_prime.py]\n",
      "cases/prime/tests/test_prime.py": TESTS,
      "cases/queue/problem.yaml": "unitTests: { files: check.py, points: 10 }\n",
      "cases/queue/check.py": QUEUE_TESTS,
      ...handIns("prime.py", students),
      "submissions/right/queue.py": "class Queue:\n    def empty(self):\n        return True\n",
      "submissions/sub-tests/queue.py": "class Queue:\n    def empty(self):\n        pass\n",
    });
    graded = await grade(course);
  }, 120_000);

  test("the list comes from the tests", () => {
    expect(graded.record.problems[0].cases.map(({ name }) => name)).toEqual([
      "Fixed.test_a",
      "Fixed.test_b",
      "Plain.test_many",
    ]);
    expect(graded.result("right", "prime").score).toBe(100);
    expect(graded.result("own-class", "prime").score).toBe(100);
  });

  test.each([
    ["set-up-throws", "RE"],
    ["set-up-spins", "TLE"],
    ["set-up-skips", "WA"],
  ])("%s loses the tests of that class only", (student, verdict) => {
    expect(failuresOf(graded.result(student, "prime"))).toEqual(BOTH_FIXED(verdict));
  });

  test("an exception in shared code is named without its values", () => {
    const { message } = caseOf(graded.result("set-up-throws", "prime"), "Fixed.test_a");
    expect(message).toBe("The test could not start: ValueError");
  });

  test("sub-tests are one case, which names those that failed", () => {
    const { message } = caseOf(graded.result("sub-tests", "prime"), "Plain.test_many");
    expect(message).toBe("(n=2) False is not true\n(n=5) False is not true");
  });

  test("a hang at import fails every test", () => {
    const failures = failuresOf(graded.result("sleeps-at-import", "prime"));
    expect(failures).toEqual({ ...BOTH_FIXED("TLE"), "Plain.test_many": "TLE" });
  });

  test("a module that is named like one of the library is the student's", () => {
    expect(graded.result("right", "queue")).toMatchObject({ score: 10, maxScore: 10 });
    expect(graded.result("sub-tests", "queue")).toMatchObject({ verdict: "WA", score: 0 });
  });

  test("without the sandbox, a hang still costs only its own tests", async () => {
    for (const student of Object.keys(students).filter((id) => id !== "set-up-spins")) {
      rmSync(join(course, "submissions", student), { recursive: true });
    }
    const { result } = await grade(course, ["--sandbox", "off"]);
    expect(failuresOf(result("set-up-spins", "prime"))).toEqual(BOTH_FIXED("TLE"));
  });
});

describe("faults of a problem's tests", () => {
  const ONE_TEST = `import unittest
import solution

class T(unittest.TestCase):
    def test_one(self):
        self.assertEqual(solution.one(), 1)
`;
  const ONE = "def one():\n    return 1\n";
  const problem = (id, settings, files = {}) =>
    Object.fromEntries(
      Object.entries({
        "problem.yaml": `unitTests: ${settings}\n`,
        "t.py": ONE_TEST,
        ...files,
      }).map(([name, text]) => [`cases/${id}/${name}`, text]),
    );

  test("those that show when the tests are run", async () => {
    const course = folderWith({
      ...problem("glob", "{ files: t.py, public: test_two }"),
      ...problem("failing", "t.py"),
      "reference/failing.py": "def one():\n    return 2\n",
      ...problem("solved", "[t.py, solution.py]", { "solution.py": ONE }),
      ...problem("unknown", "t.py", { "t.py": "print(1)\n" }),
      ...problem("misspelt", "{ files: t.py, framework: pytset }"),
      ...problem("mixed", "{ files: [t.py, u.py], framework: unittest }", {
        "u.py": "def test_u():\n    pass\n",
      }),
      ...problem("unlistable", "t.py", { "t.py": `${ONE_TEST}for n in solution.ALL: pass\n` }),
      "submissions/a/glob.py": ONE,
    });
    const { exitCode, stderr } = await grade(course);
    expect(exitCode).toBe(2);
    expect(stderr).toContain('public: "test_two" matches no test');
    expect(stderr).toContain("reference/failing.py: fails the test T.test_one: 2 != 1");
    expect(stderr).toContain("cases/solved: a program that does nothing would pass every test");
    expect(stderr).toContain("no test of a known framework is in t.py");
    expect(stderr).toContain('Did you mean "pytest"?');
    expect(stderr).toContain(
      "the framework is unittest, but t.py is for unittest, u.py is for pytest",
    );
    expect(stderr).toContain("the tests cannot be listed without a solution");
  });

  test("those that show in the settings", async () => {
    const course = folderWith({
      ...problem("absent", "[other.py]"),
      ...problem("outside", "[../absent/t.py]"),
      ...problem("key", "{ files: t.py, pubic: a }"),
      ...problem("shell", "{ command: prove t.py > out }"),
    });
    const { stderr } = await casejudge(["verify"], { cwd: course });
    expect(stderr).toContain('"other.py" does not exist');
    expect(stderr).toContain("leaves the problem's folder");
    expect(stderr).toContain('Did you mean "public"?');
    expect(stderr).toContain('no shell runs, so ">" does nothing');
  });

  test("a missing framework is JE with the remedy, and other problems are graded", async () => {
    const course = folderWith({
      ...problem(
        "needs",
        "{ files: t.py, framework: pytest }\ngroups: [{ name: g, cases: T.*, points: 5 }]",
      ),
      ...problem("plain", "t.py"),
      "submissions/a/needs.py": ONE,
      "submissions/a/plain.py": ONE,
    });
    const environment = join(folderWith(), "bare");
    await execa("python3", ["-m", "venv", "--without-pip", environment]);
    const env = { PATH: `${environment}/bin:${process.env.PATH}`, PYTHONUSERBASE: environment };
    const { result } = await grade(course, [], { env });
    expect(result("a", "needs")).toMatchObject({ verdict: "JE", missingToolchain: true });
    expect(result("a", "needs").message).toContain("pip install pytest");
    expect(result("a", "plain").verdict).toBe("AC");
    const { frameworks } = JSON.parse((await casejudge(["doctor", "--json"], { env })).stdout);
    const statusOf = (id) => frameworks.find(({ framework }) => framework === id);
    expect(statusOf("pytest").problem).toContain("pip install pytest");
    expect(statusOf("unittest").version).toContain("Python 3");
  }, 120_000);
});

test("`new --kind unit-tests` writes a problem that verifies", async () => {
  const course = folderWith({ "course.yaml": "title: C\n" });
  await casejudge(["new", "total", "--kind", "unit-tests"], { cwd: course });
  expect((await casejudge(["verify"], { cwd: course })).exitCode).toBe(0);
  const run = await casejudge(["run", "reference/total.py"], { cwd: course });
  expect(run.stdout).toContain("TotalTest.test_example");
  expect(run.exitCode).toBe(0);
});
