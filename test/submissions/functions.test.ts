import { describe, expect, test } from "vitest";
import { findProgram, readProgram } from "../../harness/programs/files.ts";
import { folderWith } from "../support/files.ts";
import { endings, handedIn } from "./support.ts";

const hw = { id: "hw", aliases: [], takesFunctions: true, calledNames: ["is_prime", "Stack"] };
const other = { id: "other", aliases: [] };
const inFolder = (files) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [`hw/${name}`, text]));

const PRIME_PY = "def is_prime(n): return True";
const STACK_PY = "class Stack: pass";
const PYTEST = "from prime import is_prime\ndef test_two(): assert is_prime(2)";
const PRIME_C = "int is_prime(int n) { return 1; }";
const STACK_HPP = "template <class T> class Stack { void push(T) {} };";

/** What is handed in, and the names in the program. */
const answers = {
  "Python beside its tests": [
    { "prime.py": PRIME_PY, "test_prime.py": PYTEST, "conftest.py": "import prime\nprint(1)" },
    ["prime.py"],
  ],
  "Python in two files that do not import each other": [
    { "prime.py": PRIME_PY, "stack.py": STACK_PY, "main.py": "import prime\nprint(input())" },
    ["prime.py", "stack.py"],
  ],
  "Python in a file called test": [{ "test.py": PRIME_PY }, ["test.py"]],
  "TypeScript beside a runner's settings": [
    {
      "src/prime.ts": "export const isPrime = () => true;",
      "test/prime.ts": 'import { test } from "vitest"; import "../src/prime";',
      "vitest.config.ts": "export default {};",
    },
    ["prime.ts"],
  ],
  "Java with no main": [
    {
      "TestTools.java": "class TestTools { boolean isPrime(int n) { return true; } }",
      "Stack.java": "class Stack {}",
      "StackTest.java": "import org.junit.Test; class StackTest { Stack s; }",
    },
    ["Stack.java", "TestTools.java"],
  ],
  "C with a header and a main that tries it": [
    {
      "prime.c": `#include "prime.h"\n${PRIME_C}`,
      "prime.h": "int is_prime(int);",
      "main.c": '#include "prime.h"\nint main() { return is_prime(2); }',
    },
    ["prime.c", "prime.h"],
  ],
  "C++ in a header alone": [{ "stack.hpp": STACK_HPP }, ["stack.cpp", "stack.hpp"]],
  "C++ in a header, with its tests": [
    {
      "stack.hpp": STACK_HPP,
      "check.cpp": '#include "stack.hpp"\nTEST(a, b) { EXPECT_EQ(1, 1); }',
    },
    ["stack.cpp", "stack.hpp"],
  ],
};

describe.each(Object.entries(answers))("%s", (_, [files, names]) => {
  test.each([
    ["for the only problem", () => handedIn(files, { problems: [hw] })],
    ["in the problem's folder", () => handedIn(inFolder(files), { problems: [hw, other] })],
    ["by its functions' names", () => handedIn(files, { problems: [hw, other] })],
  ])("is found %s", async (_, take) => {
    expect((await take()).hw.names).toEqual(names);
  });

  test("is found as a reference", () => {
    const program = readProgram(findProgram(folderWith(files), endings, hw));
    expect(program.files.map(({ name }) => name).sort()).toEqual(names);
  });
});

test("the file named for the problem is joined by one that has the other functions", async () => {
  const files = { "hw.py": PRIME_PY, "stack.py": STACK_PY, "test_hw.py": PYTEST };
  const found = await handedIn(files, { problems: [hw, other] });
  expect(found.hw).toMatchObject({ entry: "hw.py", names: ["hw.py", "stack.py"] });
  expect(found.notes).toEqual([]);
});

test("tests alone are no answer", async () => {
  const found = await handedIn({ "test_hw.py": PYTEST }, { problems: [hw] });
  expect(found.hw).toMatchObject({
    verdict: "MISSING",
    message: expect.stringContaining("test_hw.py"),
  });
});

test("of two versions, neither is taken", async () => {
  const files = { "first.py": PRIME_PY, "second.py": `${PRIME_PY} or False` };
  expect((await handedIn(files, { problems: [hw] })).hw.verdict).toBe("JE");
});

test("unit tests name the functions too", async () => {
  const tested = { ...hw, calledNames: [], testFiles: [{ name: "test_prime.py", text: PYTEST }] };
  const files = { "maths.py": PRIME_PY, "notes.py": "def test_two(): pass\ndef f(): pass" };
  expect((await handedIn(files, { problems: [tested, other] })).hw.names).toEqual(["maths.py"]);
});

test("modules that the tests import are parts of one answer, whatever they define", async () => {
  const text = "from shapes.circle import *\nfrom shapes import square\nsquare.area(1)";
  const tested = { ...hw, calledNames: [], testFiles: [{ name: "test_shapes.py", text }] };
  const files = { "shapes/circle.py": "def area(r): 3", "shapes/square.py": "def area(a): 1" };
  expect((await handedIn(files, { problems: [tested] })).hw.names).toHaveLength(2);
});

test("a program that is also started keeps its main", async () => {
  const files = { "hw.c": PRIME_C, "main.c": "int main() { return is_prime(getchar()); }" };
  const found = await handedIn(files, { problems: [{ ...hw, isAlsoStarted: true }, other] });
  expect(found.hw).toMatchObject({ entry: "main.c", names: ["hw.c", "main.c"] });
});

test("a header is C where the problem allows no C++", async () => {
  const problems = [{ ...hw, allowedLanguages: ["c"] }, other];
  expect((await handedIn({ "hw.h": PRIME_C }, { problems })).hw.names).toEqual(["hw.c", "hw.h"]);
});
