import { describe } from "vitest";
import { findCommand } from "../../../harness/common/machine.ts";
import { describeIf } from "../../support/requires.ts";
import { inC, testClass, verdictKindAndPlace } from "./course.ts";

const withTool = (tool, rows, files = {}) =>
  describeIf(findCommand(tool) !== undefined, `${tool} is not installed`, `with ${tool}`, () =>
    testClass(rows, verdictKindAndPlace, files),
  );

const forging = (file, line) =>
  `import sys\nsys.exit('  File "${file}", line ${line}, in f\\nValueError: 4321')\n`;

withTool("python3", {
  "a crash in a library names its caller": [
    { "p.py": "import json\ndef f():\n    json.loads('{')\nf()\n" },
    "RE exception p.py:3",
  ],
  "a crash in a second file names that": [
    { "p/main.py": "import util\nutil.f()\n", "p/util.py": "def f():\n    return [][1]\n" },
    "RE out-of-bounds util.py:2",
  ],
  "a notebook's line is that of the code which is shown": [
    {
      "p.ipynb": JSON.stringify({
        cells: ["x = 0", "1 / x"].map((source) => ({ cell_type: "code", source })),
      }),
    },
    "RE division-by-zero p.py:4",
  ],
  "reading on keeps its own kind": [
    { "p.py": "print(input())\ninput()\n" },
    "RE read-after-answer p.py:2",
  ],
  "a forged line that does not exist is dropped": [
    { "p.py": forging("p.py", 4321) },
    "RE exception",
  ],
  "a forged name is dropped": [{ "p.py": forging("4321.py", 1) }, "RE exception"],
  "a colour code is named": [{ "p.py": "print('\\x1b[31m' + input())" }, "WA colour-codes"],
});

describe("under a driver", () =>
  withTool(
    "python3",
    {
      "the student's name for the file is used": [
        { "p.py": "def f(n):\n    return {}[n]\n" },
        "RE missing-key p.py:2",
      ],
      "the driver's own line is not given": [
        { "p.py": "def f(n):\n    pass\n" },
        "RE null-pointer",
      ],
    },
    { "cases/p/driver/python/main.py": "from solution import f\nprint(f(int(input())) + 0)\n" },
  ));

describe("with Node", () =>
  testClass(
    {
      "TypeScript's line is found through the bundle": [
        {
          "p/main.ts": 'import { f } from "./my util.ts";\nf([]);\n',
          "p/my util.ts":
            "interface A {\n  b: number;\n}\n\nexport function f(a: A[]) {\n  return a[0].b;\n}\n",
        },
        "RE null-pointer my util.ts:6",
      ],
      "a thrown string has a line": [{ "p.js": '// a\n\n\nthrow "no";\n' }, "RE exception p.js:4"],
      "a crash in Node's library names its caller": [
        { "p.mjs": 'import fs from "fs";\n\nawait 1;\nfs.readFileSync("none");\n' },
        "RE exception p.mjs:4",
      ],
      "an npm package is a cause": [{ "p.js": 'require("left-pad");' }, "CE npm-package"],
    },
    verdictKindAndPlace,
  ));

withTool("javac", {
  "a file that is not named as its class keeps its name": [
    {
      "p.java": `package a.b;
public class Main {
  static int x = Integer.parseInt("x");
  public static void main(String[] args) {}
}`,
    },
    "RE not-a-number p.java:3",
  ],
});

withTool("go", {
  "a panic under the library names the student's line": [
    { "p.go": 'package main\nimport "strings"\nfunc main() {\n\tstrings.Repeat("a", -1)\n}\n' },
    "RE exception p.go:4",
  ],
});

withTool("rustc", {
  "a panic has its line": [
    { "p.rs": 'fn main() {\n    let v: Vec<u8> = vec![];\n    println!("{}", v[1]);\n}\n' },
    "RE out-of-bounds p.rs:3",
  ],
});

describe("where the answer is half the input", () =>
  withTool(
    "gcc",
    {
      "dividing integers is named": [
        inC('double half = n / 2;\nprintf("%.1f\\n", half);'),
        "WA integer-division p.c:10",
      ],
      "so it is in Python": [{ "p.py": "print(int(input()) // 2)" }, "WA integer-division p.py:1"],
      "a fraction that is lost otherwise is not put down to that": [
        inC('double two = 2; int half = n / two;\nprintf("%d\\n", half);'),
        "WA lost-fraction",
      ],
      "a fraction that is written as two whole numbers is named": [
        inC('double other = n / 7;\nprintf("%.1f\\n", 1 / 2 * n + other);'),
        "WA integer-division p.c:11",
      ],
      "so is one above 1, in a formula with fractions": [
        inC('double x = 3 / 2 * n;\nprintf("%.1f\\n", x - n);'),
        "WA integer-division p.c:10",
      ],
      "but not one that is meant to be whole": [
        inC('int middle = 7 / 2;\nprintf("%.1f\\n", 1.0 / 2 * n + middle);'),
        "WA",
      ],
      "nor is another wrong number": [inC('printf("%d\\n", n / 2 + 7);'), "WA"],
    },
    { "cases/p/sample/1.out": "1.5\n", "cases/p/secret/1.out": "2160.5\n" },
  ));
