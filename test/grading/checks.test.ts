import { chmodSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { gradeCourse } from "../../harness/commands/grade-course.ts";
import { folderWith, writeFiles } from "../support/files.ts";
import { describeWith } from "../support/requires.ts";

/** The problem "one", whose only case wants a 1. `handedIn` is "student/file" -> text. */
const courseWith = (settings, handedIn, files = {}) =>
  folderWith({
    "cases/one/1.in": "\n",
    "cases/one/1.out": "1\n",
    "cases/one/problem.yaml": settings,
    ...Object.fromEntries(
      Object.entries(handedIn).map(([name, text]) => [`submissions/${name}`, text]),
    ),
    ...files,
  });

async function graded(course, options) {
  const record = await gradeCourse(course, { timeFactor: 5, ...options });
  const of = (student) => record.results.find((result) => result.student === student);
  const check = (student, name) => of(student).cases.find((one) => one.name === `check/${name}`);
  return { record, of, check };
}

const notebookOf = (...cells) =>
  JSON.stringify({ cells: cells.map((source) => ({ cell_type: "code", source })) });

describe("source rules", () => {
  const settings = `checks:
  - { name: own-sort, forbid: { calls: [sorted] }, required: true, hint: Write your own. }
  - { name: recursive, require: recursion, points: 10, languages: [python] }`;
  const recursive = "def one(n):\n    return one(n - 1) if n else 1\n\n\nprint(one(2))\n";
  let course;
  let grading;
  beforeAll(async () => {
    course = courseWith(
      settings,
      {
        "good/one.py": recursive,
        "flat/one.py": "print(1)\nshown = sorted([])\n",
        "cheat/one.py": "from util import first\nprint(first([1]))\n",
        "cheat/util.py": "def first(xs):\n    return sorted(xs)[0]\n",
        "cells/one.ipynb": notebookOf("x = [1]", "y = 2\nprint(sorted(x)[0])"),
        "broken/one.py": "print(1",
        "unparsed/one.py": `${recursive}if one(0) == 2:\n    import extra\n`,
        "unparsed/extra.py": "def f(:\n",
        "unsure/one.py": `class Bag:\n    def sorted(self): pass\ndef f(b): b.sorted()\n${recursive}`,
        "other/one.js": "console.log(1);\n",
      },
      { "cases/one/starter/one.py": "shown = sorted([])\n" },
    );
    grading = await graded(course, { out: join(course, "reports") });
  });

  test("a check takes its points out of the problem's, and a required one decides all", () => {
    const scores = ["good", "flat", "cheat", "other"].map((student) => grading.of(student).score);
    expect(scores).toEqual([100, 90, 0, 100]);
    expect(grading.check("other", "recursive").message).toBe("This check is not for JavaScript.");
  });

  test("the student is told the line, in a notebook also its cell", () => {
    const message = "util.py:2 calls sorted, which is not allowed.";
    expect(grading.check("cheat", "own-sort")).toMatchObject({
      verdict: "WA",
      message,
      places: [{ file: "util.py", line: 2 }],
      advice: "Write your own.",
    });
    expect(readFileSync(join(course, "reports/feedback/cheat.html"), "utf8")).toContain(message);
    expect(grading.check("cells", "own-sort").message).toContain("(code cell 2, line 2) calls");
  });

  test("what does not build earns nothing, and what does not parse fails", () => {
    expect(grading.of("broken")).toMatchObject({ verdict: "CE", score: 0 });
    expect(grading.check("unparsed", "own-sort").message).toContain("extra.py:1 does not parse");
    expect(grading.of("unparsed").notes.join()).toContain("could not be parsed");
  });

  test("a guess is a note even where it passes, and again from the cache", async () => {
    for (const { of } of [grading, await graded(course)]) {
      expect(of("unsure")).toMatchObject({
        verdict: "AC",
        notes: [expect.stringContaining("py:3")],
      });
    }
  });

  test("a change to the starter files is not hidden by the cache", async () => {
    writeFiles(course, { "cases/one/starter/one.py": "# Your code.\n" });
    expect((await graded(course)).of("flat").score).toBe(0);
  });
});

test("in a project, the instructor's files and the student's own tests trigger nothing", async () => {
  const loop = "for (int i = 0; i < 1; i++)";
  const project = (student, body) => ({
    [`${student}/Makefile`]: "one: main.c one.c\n\t$(CC) -DTRACE -o one main.c one.c\n",
    [`${student}/one.c`]: `int one(void) {\n#ifdef TRACE\n${body}\n#endif\nreturn 1; }\n`,
    [`${student}/test_one.c`]: `int one(void);\nint main(void) { ${loop} one(); }\n`,
  });
  const course = courseWith(
    "build: { command: make, program: one, files: main.c }\nchecks: [{ name: flat, forbid: loops }]",
    { ...project("good", ""), ...project("loops", `${loop};`) },
    {
      "cases/one/main.c": `#include <stdio.h>\nint one(void);
int main(void) { ${loop} printf("%d\\n", one()); }\n`,
    },
  );
  const { of, check } = await graded(course);
  expect(of("good")).toMatchObject({ verdict: "AC", score: 100 });
  expect(check("loops", "flat").places).toEqual([{ file: "one.c", line: 3 }]);
});

test("under a driver, what counts is what the driver reaches", async () => {
  const ownTest = 'if __name__ == "__main__":\n    for n in [1]: print(one(n), spin())\n';
  const course = courseWith(
    "checks: [{ name: style, forbid: loops, require: recursion }]",
    {
      "good/one.py": `def one(n): return one(n - 1) if n else 1\n${ownTest}`,
      "decoy/one.py": `def one(n): return 1\ndef spin(): spin()\n${ownTest}`,
    },
    {
      "cases/one/driver/python/main.py": "from solution import one\nfor n in [2]: print(one(n))\n",
    },
  );
  const { of, check } = await graded(course);
  expect(of("good").verdict).toBe("AC");
  expect(check("decoy", "style").message).toContain("spin is recursive, but");
});

test("typecheck", async () => {
  const wrong = 'const one: number = "1";\nconsole.log(one);\n';
  const { of, check } = await graded(
    courseWith("checks: [{ name: types, typecheck: true, points: 5 }]", {
      "good/one.ts": `import * as fs from "fs";
import path = require("node:path");
import { one } from "./lib.ts";
import { name } from "./lib.js";
const input: string = await Promise.resolve(fs.readFileSync(0, "utf8") + path.sep + name);
if (import.meta.main) console.log(one(require("os").EOL + input));
`,
      "good/lib.ts": "export const name = 'a', one = (text: string): number => 1;\n",
      "loose/one.ts": "function one(n) {\n  return n;\n}\nconsole.log(one(1));\n",
      "loose/tsconfig.json": '{ "compilerOptions": { "strict": false } }',
      "hushed/one.ts": `// @ts-nocheck\n/* @ts-ignore */\n${wrong}`,
      "script/one.js": "console.log(1);\n",
    }),
  );
  expect(of("good")).toMatchObject({ verdict: "AC", score: 100 });
  expect(of("loose")).toMatchObject({ verdict: "WA", score: 95 });
  expect(check("loose", "types").message).toMatch(/^one\.ts:1 .*implicitly has an 'any' type/);
  expect(check("hushed", "types").places).toEqual([{ file: "one.ts", line: 3 }]);
  expect(check("script", "types").verdict).toBe("JE");
  expect(check("script", "types").message).toContain("cannot read JavaScript");
});

describe("a command", () => {
  let course;
  let grading;
  const linter = (word) => `#!/usr/bin/env node
const { word = "${word}" } = require(process.cwd() + "/eslint.config.js");
for (const name of process.argv.slice(2)) {
  if (!require("fs").readFileSync(name, "utf8").includes(word)) continue;
  console.log(name + ":1: has " + word);
  process.exitCode = 1;
}`;
  beforeAll(async () => {
    course = courseWith(
      `checks:
  - { name: local, command: "npx tidy {sources}" }
  - { name: script, command: "./header.sh {sources}" }
  - { name: missing, command: "no-such-linter {sources}" }
  - { name: module, command: "python3 -m no_such_linter {sources}" }
  - { name: inner, command: [sh, -c, no-such-linter] }
  - { name: peek, command: "./peek.sh" }`,
      {
        "good/one.js": "// Author: me\nconsole.log(1);\n",
        "odd/one.js": 'require("./-v $(x).js"); require("./eslint.config.js");\n',
        "odd/-v $(x).js": "var one = 1; console.log(one);\n",
        "odd/eslint.config.js": 'exports.word = "nothing";\n',
      },
      {
        "cases/one/header.sh": 'grep -q Author "$@" || { echo Name the author.; exit 1; }\r\n',
        "eslint.config.js": 'module.exports = require("house-style");\n',
        "node_modules/house-style/index.js": "",
        "node_modules/.bin/tidy": linter("var"),
      },
    );
    writeFiles(course, { "cases/one/peek.sh": `cat ${course}/cases/one/1.out\n` });
    chmodSync(join(course, "node_modules/.bin/tidy"), 0o755);
    grading = await graded(course);
  });

  test("decides by its exit status, and its output is the feedback", () => {
    expect(grading.check("good", "local").verdict).toBe("AC");
    expect(grading.check("good", "script").verdict).toBe("AC");
    expect(grading.check("odd", "script")).toMatchObject({
      verdict: "WA",
      message: "Name the author.",
    });
  });

  test("gets file names as text, and the instructor's settings alone", () => {
    expect(grading.check("odd", "local")).toMatchObject({
      verdict: "WA",
      output: { text: "-v $(x).js:1: has var\n" },
      places: [{ file: "-v $(x).js", line: 1 }],
    });
  });

  test.each(["missing", "module", "inner"])("that cannot start gives JE: %s", (name) => {
    expect(grading.check("good", name).verdict).toBe("JE");
    expect(grading.check("good", name).message).toMatch(/no.such.linter/);
  });

  test("is confined", () => {
    expect(grading.check("good", "peek").output.text).toContain("Permission denied");
  });

  test("runs again once the linter has changed", async () => {
    writeFiles(course, { "node_modules/.bin/tidy": linter("log") });
    const { check } = await graded(course, { students: ["good"] });
    expect(check("good", "local").verdict).toBe("WA");
  });
});

describeWith("pycodestyle", "pycodestyle", () => {
  test("judges scripts and notebooks by the instructor's settings", async () => {
    const { of, check } = await graded(
      courseWith(
        'checks: [{ name: style, command: "pycodestyle {sources}", points: 5 }]',
        {
          "good/one.py": "import tokenize\nprint(tokenize.ONE)\n",
          "good/tokenize.py": "ONE = 1\n",
          "cells/one.ipynb": notebookOf("def one():\n    return 1", "print(one())"),
          "long/one.py": "\nprint(1 + 0 + 0 + 0 + 0 + 0 + 0)\n",
          "long/setup.cfg": "[pycodestyle]\nignore = E501\n",
          "other/one.js": "console.log(1);\n",
        },
        { "cases/one/setup.cfg": "[pycodestyle]\nmax-line-length = 30\n" },
      ),
    );
    expect(["good", "cells", "long"].map((student) => of(student).score)).toEqual([100, 100, 95]);
    expect(check("long", "style").message).toMatch(/^one\.py:2:31: E501/);
    expect(check("other", "style").verdict).toBe("JE");
  });
});
