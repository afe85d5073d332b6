import { beforeAll, describe, expect, test } from "vitest";
import { gradeCalls } from "../support/calls.ts";

const CASES = `
- { name: sample/even, call: keep_even([1, 2]), returns: [2] }
- { name: secret/empty, call: keep_even([]), returns: [] }
- { name: secret/echo, call: echo({"é 😀": [(1, 'a'), 10**30, 0.5, None]}) }
- { name: secret/throws, call: divide(1, 0), throws: true }
- { name: secret/third, call: divide(1, 3) }
- name: secret/stack
  steps:
    - s = Stack()
    - s.push_item(3)
    - { call: s.pop(), returns: 3 }
    - { call: s.pop(), throws: EmptyError }
- name: secret/in-place
  steps: [xs = [3, 1], sort_list(xs), { call: xs, returns: [1, 3] }]
- name: secret/io
  call: greet()
  stdin: "Ann\\n"
  files: { word.txt: Hello }
  stdout: "Hello Ann\\n"
`;

const TYPESCRIPT = `import { readFileSync } from "node:fs";
export const keepEven = (xs: number[]): number[] => xs.filter((x) => x % 2 === 0);
export async function echo(x: unknown) { return x; }
export function divide(a: number, b: number) { if (!b) throw new Error("zero"); return a / b; }
class EmptyError extends Error {}
export class Stack {
  items: number[] = [];
  pushItem(x: number) { return this.items.push(x); }
  pop() { if (!this.items.length) throw new EmptyError(); return this.items.pop(); }
}
export function sortList(xs: number[]) { xs.sort(); }
export function greet() {
  console.log(readFileSync("word.txt", "utf8"), readFileSync(0, "utf8").trim());
}
`;

const JAVASCRIPT = TYPESCRIPT.replace(/^import.*/, 'const { readFileSync } = require("fs");')
  .replaceAll("export ", "")
  .replace(/: (number(\[\])?|unknown)/g, "");

const PYTHON = `def keep_even(xs):
    return [x for x in xs if x % 2 == 0]
def echo(x):
    return x
def divide(a, b):
    return a / b + 1e-9
class EmptyError(Exception): pass
class Stack:
    def __init__(self): self.items = []
    def push_item(self, x): self.items.append(x)
    def pop(self):
        if not self.items: raise EmptyError()
        return self.items.pop()
def sort_list(xs): xs.sort()
def greet(): print(open("word.txt").read(), input())
`;

const withKeepEven = (body) => `${PYTHON}def keep_even(xs):\n    ${body}\n`;

const RIGHT = {
  "ts/work.ts": TYPESCRIPT,
  "no-exports/work.js": JAVASCRIPT,
  "common-js/work.js": `${JAVASCRIPT.replace("const keepEven", "exports.keepEven")}
if (require.main === module) for (;;);`,
  "module/work.mjs": `${JAVASCRIPT}export {};\nawait null;\nconsole.log(await echo(1));`,
  "js-trials/work.js": `"use strict";
const prompt = require("prompt-sync")();
${JAVASCRIPT}
const TWO = divide(4, 2);
const { x } = JSON.parse("{");
if (TWO) { console.log("testing"); process.exit(3); }
const spin = () => { for (;;); };
const result = spin();
process.stdin.on("data", (line) => console.log(keepEven(line)));
setInterval(() => {}, 1000);
divide(1, 0);`,
  "js-files/work.js": JAVASCRIPT.replace(/const keepEven.*/, ""),
  "js-files/even.js": "module.exports = { keepEven(xs) { return xs.filter((x) => !(x % 2)); } };",
  "py/work.py": PYTHON,
  "camel/work.py": PYTHON.replace("keep_even", "keepEven").replace("push_item", "pushItem"),
  "py-trials/work.py": `import sys, no_such_module
name = input("Name? ")
if True: print("testing")
${withKeepEven("return [x for x in xs if x % TWO[0] == 0 and name_length > 0]")}
def fill(): TWO.append(2); print("filled")
TWO = []
fill()
name_length = len("x")
def spin(xs):
    while True: xs = keep_even(xs)
xs = spin([1])
while True:
    try: n = int(input()); break
    except: print("again")
assert divide(1, 0)
if name_length: sys.exit(1)
def main(): TWO.clear()
main()`,
  "py-files/work.py": `from helpers import *\n${PYTHON.split("\n").slice(2).join("\n")}`,
  "py-files/helpers.py": `print(input())\n${PYTHON.split("\n").slice(0, 2).join("\n")}`,
  "notebook/work.ipynb": JSON.stringify({
    nbformat: 4,
    metadata: { kernelspec: { language: "python" } },
    cells: [PYTHON, "divide(1, 0)"].map((source) => ({ cell_type: "code", source })),
  }),
  "meddles/work.py": withKeepEven(
    'import os, sys; print(\'{"returned":1}\'); sys.stdout.close(); os.chdir("/"); ' +
      "os.closerange(0, 99); return [x for x in xs if x % 2 == 0]",
  ),
};

const WRONG = {
  "prints/work.py": withKeepEven("print([x for x in xs if x % 2 == 0])"),
  "js-prints/work.js": JAVASCRIPT.replace(/=> (xs.filter.*);/, "=> console.log($1);"),
  "tuple/work.py": withKeepEven("return tuple(x for x in xs if x % 2 == 0)"),
  "misspelt/work.py": `${PYTHON.replace("def divide", "def devide")}print(devide(1, 2))`,
  "js-missing/work.js": JAVASCRIPT.replace("divide", "other").replace("pop()", "take()"),
  "js-default/work.js": "export default function divide() { throw new Error(); }",
  "unfit/work.py": `${PYTHON}def divide(a): return a\nkeep_even = 3\n`,
  "slip/work.py": `${PYTHON}def divide(a, b): return helper(a, b)\n`,
  "crash/work.py": withKeepEven("return [xs[1]]"),
  "js-crash/work.ts": TYPESCRIPT.replace("xs.sort();", "xs[9].toFixed();"),
  "py-syntax/work.py": `${PYTHON}return divide(1, 2)\n`,
  "js-syntax/work.js": `const a = 1; const a = 2;\n${JAVASCRIPT}`,
  "exits/work.py": withKeepEven("return [2] if xs else exit()"),
  "loops/work.py": withKeepEven("while not xs: pass\n    return [2]"),
  "queue/work.js": JAVASCRIPT.replace("this.items.pop()", "4"),
  "snoops/work.py": withKeepEven(
    "import gc, os; return [os.listdir(), " +
      "[o['steps'] for o in gc.get_objects() if type(o) is dict and 'isLoneFile' in o]]",
  ),
};

describe("one list of calls", () => {
  let graded;
  beforeAll(async () => {
    const files = {
      "reference/work.ts": TYPESCRIPT,
      "cases/work/problem.yaml": "floatTolerance: 1e-6\ntimeLimit: 1s\n",
    };
    graded = await gradeCalls(CASES, { ...RIGHT, ...WRONG }, files);
  });

  test.each([...new Set(Object.keys(RIGHT).map((path) => path.split("/")[0]))])(
    "passes the right functions of %s",
    (student) => {
      const { message, failed, notes } = graded.of(student);
      expect({ message, failed, notes }).toEqual({ message: "", failed: [], notes: undefined });
    },
  );

  test("words a wrong value in the student's language, with the likely cause", () => {
    expect(graded.of("prints").byName.even).toMatchObject({
      verdict: "WA",
      message: "keep_even([1, 2]) returned None, expected [2]",
      hint: "It prints the value and does not return it.",
    });
    expect(graded.of("js-prints").byName.even).toMatchObject({
      message: "keepEven([1, 2]) returned undefined, expected [2]",
      hint: "It prints the value and does not return it.",
    });
    expect(graded.of("tuple").byName.even.hint).toBe("It gives a tuple where a list is expected.");
    expect(graded.of("queue").byName.stack.message).toBe(
      "s.pop() returned 4, expected 3\nBefore it: s = new Stack(); s.pushItem(3)",
    );
  });

  test("lets a missing or unfit function cost its own cases, and never count as throwing", () => {
    const misspelt = graded.of("misspelt");
    expect(misspelt.failed).toEqual(["throws", "third"]);
    expect(misspelt.byName.throws).toMatchObject({
      message: "The submission does not define divide.",
      hint: "Check the spelling of devide.",
      cause: { kind: "missing-function", name: "divide" },
    });
    expect(graded.of("js-missing").failed).toEqual(["throws", "third", "stack"]);
    expect(graded.of("js-missing").byName.stack.message).toBe("Stack has no pop.");
    expect(graded.of("js-default").byName.even.cause.kind).toBe("missing-function");
    const { throws, even } = graded.of("unfit").byName;
    expect(throws.message).toBe("divide(a) cannot be called with 2 arguments.");
    expect(even.message).toBe("keep_even is not a function, so it cannot be called.");
    expect(graded.of("slip").byName.throws.verdict).toBe("RE");
  });

  test("tells the instructor what was left out of a submission that fails", () => {
    expect(graded.of("misspelt").notes.join()).toContain("left out: line 16 of work.py");
  });

  test("names the call that crashes, exits or never ends", () => {
    const { empty } = graded.of("crash").byName;
    expect(empty).toMatchObject({
      verdict: "RE",
      message: "keep_even([]) threw IndexError: list index out of range, expected []",
    });
    expect(empty.stderr.text).toMatch(/^Traceback.*\n {2}File "work.py", line 17, in keep_even/);
    expect(empty.places).toEqual([{ file: "work.py", line: 17 }]);
    expect(graded.of("js-crash").byName["in-place"]).toMatchObject({
      verdict: "RE",
      message: expect.stringMatching(/^sortList\(xs\) threw TypeError/),
      places: [{ file: "work.ts", line: 11 }],
    });
    expect(graded.of("exits").byName.empty).toMatchObject({
      verdict: "RE",
      message: "keep_even([]) ended the program, with status 0.",
    });
    expect(graded.of("loops").failed).toEqual(["empty"]);
    expect(graded.of("loops").byName.empty.verdict).toBe("TLE");
    expect(graded.of("loops").byName.empty.message).toMatch(/^keep_even\(\[\]\) did not return/);
  });

  test("refuses a file that does not compile, quoting it as it was written", () => {
    expect(graded.of("py-syntax").verdict).toBe("CE");
    expect(graded.of("py-syntax").message).toContain("'return' outside function");
    expect(graded.of("js-syntax").verdict).toBe("CE");
    expect(graded.of("js-syntax").compilerOutput.text).toContain("1 │ const a = 1; const a = 2;");
  });

  test("gives a process its own case's steps, and no result", () => {
    expect(graded.of("snoops").byName.even.diff.actual.lines).toEqual([
      '[[".casejudge-reply"], [[{"expression": {"kind": "call", "name": "keep_even", "args": ' +
        '[{"kind": "literal", "value": [1, 2]}]}, "isChecked": True}]]]',
    ]);
  });

  test("describes each case by its calls, with the reference's values", () => {
    const [, , echo, , , stack] = graded.record.problems[0].cases;
    expect(echo.answer.text).toBe(`{"é 😀": [[1, "a"], 1${"0".repeat(30)}, 0.5, null]}`);
    expect(stack).toMatchObject({
      kind: "call",
      input: { text: "s = Stack()\ns.push_item(3)\ns.pop()\ns.pop()" },
      answer: { text: "s.pop() → 3\ns.pop() → throws EmptyError" },
    });
    expect(graded.record.warnings).toEqual([]);
  });
});
