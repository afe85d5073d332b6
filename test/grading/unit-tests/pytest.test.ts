import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { grade } from "../../support/cli.ts";
import { folderWith } from "../../support/files.ts";
import { describeWith } from "../../support/requires.ts";
import { caseOf, failuresOf, handIns, primeWith } from "./support.ts";

const TESTS = `import pytest
from prime import is_prime

seen = []

def test_first():
    seen.append(1)
    assert is_prime(2)

@pytest.mark.parametrize("n, expected", [(9, False), (7919, True)])
def test_values(n, expected):
    assert is_prime(n) == expected

class TestLater:
    def test_relies_on_first(self, words):
        assert seen == [1] and words == ["one"]

def test_example():
    assert is_prime(4) is False

@pytest.mark.skip(reason="not set this year")
def test_bonus():
    assert False

@pytest.mark.xfail
def test_known_fault():
    assert False
`;

const CONFTEST = `import pytest

@pytest.fixture(scope="module")
def words():
    return open("words.txt").read().split()
`;

const PASS_ALL = `import pytest
@pytest.hookimpl(hookwrapper=True)
def pytest_runtest_makereport():
    (yield).get_result().outcome = "passed"
`;

const notebook = (source) =>
  JSON.stringify({ nbformat: 4, metadata: {}, cells: [{ cell_type: "code", source: [source] }] });

const NINE = "test_values[9-False]";

describeWith("pytest", "a class under pytest", () => {
  const students = {
    right: primeWith(),
    wrong: primeWith("print('nine!'); return True"),
    throws: primeWith("1 / 0"),
    spins: primeWith("while True: pass"),
    sleeps: primeWith("time.sleep(60)"),
    exits: primeWith("os._exit(0)"),
    crashes: primeWith("import ctypes; ctypes.string_at(0)"),
    skips: primeWith("import pytest; pytest.skip('hard')"),
    hogs: primeWith("b'x' * 300_000_000"),
    floods: primeWith("while True: print('x' * 9999)"),
    "exits-at-import": `${primeWith()}sys.exit(0)\n`,
    "lacks-it": "def other():\n    pass\n",
    "no-syntax": { "Prime (1).py": "def is_prime(n)\n" },
    "asks-for-input": `${primeWith()}print(is_prime(int(input())))\n`,
    renamed: { "random.py": primeWith("1 / 0") },
    notebook: { "prime.ipynb": notebook(primeWith()) },
    "in-c": { "prime.c": "int is_prime(int n) { return 1; }\n" },
    "brings-settings": {
      "prime.py": `if False: import conftest, sitecustomize, pytest\n${primeWith("return True")}`,
      "conftest.py": PASS_ALL,
      "pytest.py": "raise SystemExit\n",
      "sitecustomize.py": "import os; os._exit(0)\n",
      "pytest.ini": "[pytest]\naddopts = -k first\n",
      "test_prime.py": "def test_values():\n    pass\n",
    },
    remembers:
      "asked = []\ndef is_prime(n):\n    asked.append(n)\n    print(asked)\n    return asked\n",
  };
  let course, graded;
  beforeAll(async () => {
    course = folderWith({
      "cases/prime/problem.yaml": `timeLimit: 300ms
memoryLimit: 64MiB
unitTests:
  files: test_prime.py
  support: words.txt
  public: [test_example]
  points: { "test_values[*]": 35 }
  hints: { test_values: Try squares. }
`,
      "cases/prime/test_prime.py": TESTS,
      "cases/prime/conftest.py": CONFTEST,
      "cases/prime/words.txt": "one\r\n",
      "reference/prime.py": primeWith(),
      ...handIns("prime.py", students),
    });
    graded = await grade(course);
  }, 240_000);

  test("the reference fixes the list, less the tests that it skips", () => {
    const { problems, warnings } = graded.record;
    expect(problems[0].cases.map(({ name, sample }) => [name, sample])).toEqual([
      ["test_first", false],
      [NINE, false],
      ["test_values[7919-True]", false],
      ["TestLater.test_relies_on_first", false],
      ["test_example", true],
    ]);
    expect(warnings).toEqual([expect.stringContaining("no cases: test_bonus, test_known_fault.")]);
  });

  test.each(["right", "notebook", "asks-for-input"])("%s passes", (student) => {
    expect(graded.result(student)).toMatchObject({ verdict: "AC", score: 100 });
  });

  test.each([
    ["wrong", "WA", "assert True == False"],
    ["throws", "RE", "ZeroDivisionError"],
    ["spins", "TLE", "more than 300 ms"],
    ["sleeps", "TLE", "waiting"],
    ["exits", "RE", "exited with status 0 before the test had ended"],
    ["crashes", "RE", "SIGSEGV"],
    ["skips", "WA", "skipped (hard)"],
    ["hogs", "MLE", "64 MiB"],
    ["floods", "OLE", "printed more"],
    ["brings-settings", "WA", "assert True == False"],
  ])("%s loses only that test, with %s", (student, verdict, message) => {
    const result = graded.result(student);
    expect(failuresOf(result)).toEqual({ [NINE]: verdict });
    expect(caseOf(result, NINE).message).toContain(message);
    expect(caseOf(result, NINE).advice).toBe("Try squares.");
    expect(result.score).toBe(65);
  });

  test("a failure has what that test printed", () => {
    expect(caseOf(graded.result("wrong"), NINE).output).toEqual({ text: "nine!\n" });
  });

  test("a file of another name is used, with a note, and keeps its name in traces", () => {
    const result = graded.result("renamed");
    expect(failuresOf(result)).toEqual({ [NINE]: "RE" });
    expect(result.notes).toContain("random.py was given to the tests as prime.py.");
    expect(caseOf(result, NINE).stderr.text).toContain('File "random.py", line 4, in is_prime');
    expect(caseOf(result, NINE).places).toEqual([{ file: "random.py", line: 4 }]);
  });

  test.each([
    ["exits-at-import", 0, "SystemExit"],
    ["lacks-it", 10, "cannot import name 'is_prime'"],
  ])("%s fails every test that needs it, and is told why", (student, score, message) => {
    expect(graded.result(student).score).toBe(score);
    expect(caseOf(graded.result(student), "test_example").message).toContain(message);
  });

  test("a syntax error, or another language, is CE", () => {
    expect(graded.result("no-syntax").verdict).toBe("CE");
    expect(graded.result("no-syntax").compilerOutput.text).toContain('"Prime (1).py", line 1');
    expect(graded.result("in-c")).toMatchObject({
      verdict: "CE",
      message: "This problem's tests are written for pytest, and cannot call C. Use Python.",
    });
  });

  test("a student sees nothing of a hidden test, in its name or through a public one", () => {
    const page = readFileSync(join(course, "reports/feedback/remembers.html"), "utf8");
    expect(page).toContain("assert [4] is False");
    expect(page).toContain("test_values[#2]");
    expect(page).not.toContain("7919");
  });
});

describeWith("pytest", "a package under several files of tests, with no reference", () => {
  const FIRST = `from shapes.circle import *
def test_unit(tmp_path):
    assert disc(1) == 3
`;
  const SECOND = `import pytest
from shapes import square
@pytest.fixture(scope="module")
def big():
    return square.area(77)
def test_big(big):
    assert big > 0
def test_big_again(big):
    assert big > 0
@pytest.mark.parametrize("function", [square.area])
def test_unit(function):
    assert function(1) == 1
`;
  const circle = "def disc(r):\n    return 3 * r * r\ndef test_own():\n    assert False\n";
  const withSquare = (square) => ({ "shapes/circle.py": circle, "shapes/square.py": square });
  let graded;
  beforeAll(async () => {
    graded = await grade(
      folderWith({
        "cases/shapes/problem.yaml": "timeLimit: 200ms\nunitTests: [tests/]\n",
        "cases/shapes/tests/test_a.py": FIRST,
        "cases/shapes/tests/test_b.py": SECOND,
        ...handIns("", {
          "fixture-spins": withSquare("def area(n):\n    while n == 77: pass\n    return n\n"),
          "import-dies": withSquare("import os\nos._exit(0)\n"),
        }),
      }),
    );
  }, 120_000);

  test("a hang in a shared fixture costs the tests that use it", () => {
    expect(failuresOf(graded.result("fixture-spins"))).toEqual({
      "test_b.py::test_big": "TLE",
      "test_b.py::test_big_again": "TLE",
    });
  });

  test("an exit at import costs the tests of that file", () => {
    const { cases } = graded.result("import-dies");
    expect(cases.map(({ verdict }) => verdict)).toEqual(["AC", "RE", "RE", "RE"]);
  });
});
