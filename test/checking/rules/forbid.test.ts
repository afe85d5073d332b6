import { describe, expect, test } from "vitest";
import { expectMarked, faultsOf, findingsOf } from "./support.ts";

describe("imports", () => {
  const forbid = (...imports) => ({ forbid: { imports } });

  test.each([
    "import heapq as h",
    "import os, heapq",
    "from heapq import heappush as p",
    "from heapq import *",
    "h = __import__('heapq')",
    "from importlib import import_module as load; name = 'heapq'; load(name)",
    "from os import path",
    "import os as o; o.path.join('a')",
    "import sys; sys.modules['heapq']",
  ])("Python: %s", (line) => {
    expectMarked(forbid("heapq", "os.path"), {
      "a.py": `heapq2 = "import heapq"\n${line}  # <-\n`,
    });
  });

  test("a module of the student's own may have any name", () => {
    expectMarked(forbid("heapq"), { "a.py": "import heapq\nheapq.f()\n", "heapq.py": "" });
    expectMarked(forbid("heapq"), { "heapq.py": "import heapq  # <-\n" });
    expectMarked(forbid("heapq"), { "a.py": "import heapq2\nheapq = []\nheapq.append(1)\n" });
    expectMarked(forbid("fs"), { "a.js": 'require("./fs");\n', "fs.js": "" });
  });

  test.each([
    'import * as x from "node:fs";',
    'import { readFile } from "fs/promises";',
    'import x = require("fs");',
    'export * from "fs";',
    "const x = require(`node:fs`);",
    'await import("fs");',
    'const load = require; load("fs");',
    'import { createRequire } from "module"; const r = createRequire(url); r("fs");',
  ])("TypeScript: %s", (line) => {
    const start = 'import type { Stats } from "fs"; f("fs");';
    expectMarked(forbid("fs"), { "a.ts": `${start}\n${line} // <-\n` });
  });

  test.each([
    "import java.util.Arrays; // <-\nclass A {}",
    "import static java.util.Arrays.*; // <-\nclass A {}",
    "import java.util.*;\nclass A { void f() { Arrays.fill(a, 0); } } // <-",
    "class A { void f() { java.util.Arrays.fill(a, 0); } } // <-",
    "class A { java.math.BigInteger n; } // <-",
    "import java.util.*;\nclass A { List<Integer> Arrays; void f() { Arrays.clear(); } }",
  ])("Java: %s", (source) => {
    expectMarked(forbid("java.util.Arrays", "java.math.*"), { "A.java": source });
  });

  test("a header has several spellings, and bits/stdc++.h brings them all", () => {
    const source = `#include <cstring> // <-
#  include "string.h" // <-
#include <string>
#include <cmath> // <-
#include <bits/stdc++.h> // <-
#define HEADER <math.h>
#include HEADER // <-
// #include <math.h>
`;
    expectMarked({ forbid: { includes: ["<string.h>", "math"] } }, { "a.cpp": source });
    expectMarked(forbid("heapq"), { "a.cpp": "#include <bits/stdc++.h>\n" });
  });
});

describe("loops", () => {
  const sources = {
    "a.py": `for x in xs: pass  # <-
while x: pass  # <-
sum(x for x in xs)  # <-
print("for x in xs", list(map(f, xs)))  # while
`,
    "a.ts": `for (const x of xs) {} // <-
for (;;) {} // <-
do {} while (x); // <-
xs.forEach((x) => Symbol.for("while"));
`,
    "A.java": `class A { void f() {
  for (int x : xs) {} // <-
  while (x) {} // <-
  xs.forEach(x -> {});
} }`,
    "a.cpp": `#define REPEAT(i, n) for (int i = 0; i < n; i++)
#define SAY(x) do { puts(x); } while (0)
void f() {
  REPEAT(i, 3) { SAY("for"); } // <-
  for (auto x : xs) {} // <-
again:
  if (x) goto end;
  goto again; // <-
end:;
}`,
  };
  test.each(Object.entries(sources))("%s", (name, text) => {
    expectMarked({ forbid: "loops" }, { [name]: text });
  });

  test("one kind alone may be forbidden", () => {
    expectMarked({ forbid: { loops: "while" } }, { "a.py": "for x in y: f()\nwhile x: f()  # <-" });
  });
});

describe("global variables", () => {
  const sources = {
    "a.py": `LIMIT = int("9")
vowels = "aeiou"
MEMO = {}  # <-
n = int(input())  # <-
xs = input().split()
def f(xs):
    global count  # <-
    count += 1
    MEMO[n] = LIMIT, vowels, xs
for x in xs: total = f(x)
`,
    "a.js": `const LIMIT = 9, lines = [];
let count = 0; // <-
var fs = require("fs");
const memo = new Map(); // <-
reader.on("line", (line) => lines.push(line));
for (let i = 0; i < 3; i++) {}
function f(n) {
  let total = LIMIT;
  total = memo.set(n, lines);
  stray = 1; // <-
  globalThis.other = 1; // <-
}
`,
    "A.java": `class A {
  static final int LIMIT = 9;
  static final int[] STEPS = {1};
  static int count; // <-
  static final int[] memo = new int[9]; // <-
  int field;
  void f() { memo[0] = STEPS[0]; field++; }
}`,
    "a.c": `const int LIMIT = 9;
static const char *NAMES[] = {"a"};
extern int elsewhere;
typedef struct { int x; } point;
int f(int), *g(void);
int (*handler)(int); // <-
static int counts[9]; // <-
struct { int x; } state; // <-
int f(int n) { static int calls; int local; return n; }
`,
    "a.cpp": `constexpr int N = 9;
std::vector<int> counts(N); // <-
namespace mine { int total = 0; } // <-
class A { int field; static const int M = 1;
  static int made; // <-
};
int A::made = 0;
template <int K> int f(int n);
`,
  };
  test.each(Object.entries(sources))("%s", (name, text) => {
    expectMarked({ forbid: "globals" }, { [name]: text });
  });
});

describe("what the instructor wrote", () => {
  const rule = { forbid: { calls: ["sorted"], imports: ["heapq"], loops: true } };
  const starter = {
    "sort.py": `import heapq
def sort(xs):
    pass
def main():
    for line in open(0):  # each list
        print(sorted(line))
`,
  };

  test("lines of a starter file pass, but not their copies", () => {
    const source = `import heapq
def main():
  for line in open( 0 ):
    print(sorted(line))
def sort(xs):
    for line in open(0):  # <-
        heapq.heapify(xs)  # <-
`;
    expectMarked(rule, { "mine.py": source }, { starter });
  });

  test("a starter file counts even if a gap in it keeps it from parsing", () => {
    const withValue = (value) => ({
      "a.c": `int f(void) { return ${value}; }\nint main(void) {\nwhile (f());\n}\n`,
    });
    expectMarked(rule, withValue("0"), { starter: withValue("/* TODO */ + ") });
  });

  test("the same line in a driver excuses nothing", () => {
    expectMarked(rule, { "a.py": "import heapq  # <-\n" }, { support: starter });
  });

  test("the instructor's macro is not the student's loop or call", () => {
    const support = { "list.h": "#define EACH(p) for (; p; p++)\n#define ORDER(a) qsort(a)\n" };
    const source = '#include "list.h"\nvoid f(int *p) { ORDER(p); }\n';
    expectMarked({ forbid: { calls: "qsort", loops: true } }, { "a.c": source }, { support });
  });
});

test("a main that no case starts is the student's own test", () => {
  const source = `def sort(xs): return helper(xs)
def helper(xs): return sorted(xs)  # <-
def unused(xs): return sorted(xs)  # <-
def check(xs): assert sort(xs) == sorted(xs)
if __name__ == "__main__":
    check(sorted([2, 1]))
`;
  const rule = { forbid: { calls: "sorted" } };
  expectMarked(rule, { "a.py": source }, { called: ["sort"] });
  expect(faultsOf(rule, { "a.py": source })).toHaveLength(4);
  const c = "int f(int n) { return n; }\nint main() { for (;;) f(1); }\n";
  expectMarked({ forbid: "loops" }, { "a.c": c }, { called: ["f"] });
});

test("a forbidden name in a string beside eval passes, with a doubt", () => {
  const findings = findingsOf({ forbid: { calls: "sorted" } }, { "a.py": 'eval("sorted(x)")' });
  expect(findings).toMatchObject([{ doubt: expect.stringContaining("eval") }]);
  expect(findings[0].fault).toBeUndefined();
});
