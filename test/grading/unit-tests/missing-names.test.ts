import { beforeAll, expect, test } from "vitest";
import { grade } from "../../support/cli.ts";
import { folderWith } from "../../support/files.ts";
import { describeWith } from "../../support/requires.ts";
import { caseOf, failuresOf } from "./support.ts";

const TESTS = `import unittest
import calc
from calc import (
    add,
    max,
    Box,
)
try:
    from calc import bonus
except ImportError:
    bonus = None

def swallow():
    try:
        max([])
    except Exception:
        pass

class T(unittest.TestCase):
    def test_add(self):
        self.assertEqual(add(1, 2), 3)
    def test_optional(self):
        self.assertIsNone(bonus)
    def test_private(self):
        with self.assertRaises(AttributeError):
            Box().content
    def test_lacks_value(self):
        self.assertEqual(max([1]), 1)
    def test_lacks_look(self):
        self.assertTrue(callable(max))
    def test_lacks_caught(self):
        swallow()
    def test_lacks_attribute(self):
        with self.assertRaises(Exception):
            calc.max([])
    def test_lacks_method(self):
        with self.assertRaises(Exception):
            Box().pop()
`;

const PYTEST_TESTS = `import pytest
from calc import *
from calc import max as largest

@pytest.mark.parametrize("function", [add, largest], ids=["has", "lacks"])
def test_exists(function):
    assert callable(function)

def test_lacks_name():
    with pytest.raises(Exception):
        divide(1, 0)
`;

const PART = "def add(a, b):\n    return a + b\nclass Box:\n    pass\n";
const WHOLE = `${PART}    def pop(self):
        raise IndexError
def max(values):
    return sorted(values)[-1]
def divide(a, b):
    return a / b
`;

const AREAS = `import unittest, circle, square
class T(unittest.TestCase):
    def test_both(self):
        self.assertEqual((circle.area(1), square.area(1)), (3, 1))
`;

describeWith("pytest", "a Python submission that lacks some of what the tests import", () => {
  let graded;
  beforeAll(async () => {
    const course = folderWith({
      "cases/plain/problem.yaml": "unitTests: [test_a.py]\n",
      "cases/plain/test_a.py": TESTS,
      "cases/py/problem.yaml": "unitTests: [test_a.py, test_b.py]\n",
      "cases/py/test_a.py": TESTS,
      "cases/py/test_b.py": PYTEST_TESTS,
      "cases/areas/problem.yaml": "unitTests: [test_areas.py]\n",
      "cases/areas/test_areas.py": AREAS,
      "reference/py.py": WHOLE,
      "submissions/whole/plain.py": WHOLE,
      "submissions/whole/areas/circle.py": "def area(r):\n    return 3 * r * r\n",
      "submissions/whole/areas/square.py": "def area(a):\n    return a * a\n",
      "submissions/part/areas/square.py": "def area(a):\n    return a * a\n",
      "submissions/part/plain.py": PART,
      "submissions/part/py.py": PART,
    });
    graded = await grade(course);
  }, 240_000);

  test.each([
    ["plain", 5],
    ["py", 7],
  ])("in %s, it loses the tests that use it, even those that expect an exception", (id, count) => {
    const result = graded.result("part", id);
    const lacking = result.cases.filter(({ name }) => name.includes("lacks"));
    expect(lacking).toHaveLength(count);
    expect(failuresOf(result)).toEqual(Object.fromEntries(lacking.map(({ name }) => [name, "RE"])));
  });

  test("the missing name is told", () => {
    expect(caseOf(graded.result("part", "plain"), "T.test_lacks_caught").message).toBe(
      "ImportError: cannot import name 'max' from 'calc', which does not define it",
    );
    expect(graded.result("part", "py").compilerOutput.text).toContain(
      "The submission does not define max.\n",
    );
  });

  test("one that lacks nothing passes", () => {
    expect(graded.result("whole", "plain").score).toBe(100);
  });

  test("two imported modules may define the same name", () => {
    expect(graded.result("whole", "areas").score).toBe(100);
    expect(graded.result("part", "areas").message).toContain("No module named 'circle'");
  });
});
