import { chmodSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { complaintsIn } from "../../../harness/grading/kinds/check/linter/complaints.ts";
import { writeFiles } from "../../support/files.ts";
import { describeWith } from "../../support/requires.ts";
import { courseWith, graded, notebookOf } from "./support.ts";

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

test("a tool for another language is passed with a note, unless it is required", async () => {
  const settings = (more) => `checks:
  - { name: types, typecheck: true, points: 5 }
  - { name: style, command: "eslint {sources}", points: 5${more} }
  - { name: again, typecheck: true, points: 5 }`;
  const course = courseWith(settings(""), { "other/one.py": "print(1)\n" });
  expect((await graded(course)).of("other")).toMatchObject({
    verdict: "AC",
    score: 100,
    notes: [
      expect.stringMatching(/^check.types, check.again: It cannot read Python, and was taken as/),
      expect.stringMatching(/^check.style: It cannot read Python.*\[javascript, typescript\]/),
    ],
  });
  writeFiles(course, { "cases/one/problem.yaml": settings(", required: true") });
  expect((await graded(course)).check("other", "style").verdict).toBe("JE");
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
  - { name: stern, command: [sh, -c, "echo Header not found. >&2; exit 3"] }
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

  test("that fails everyone in its own words gives WA, and a note", () => {
    expect(grading.check("good", "stern")).toMatchObject({ verdict: "WA" });
    expect(grading.of("good").notes.join()).toContain("check/stern: sh exited with 3");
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
    expect(of("other").notes.join()).toContain("cannot read JavaScript, and was taken as passed");
  });
});

test("the lines that a linter names are found in each usual layout", () => {
  const output = "lib/a.js:3:1: x\na.js(4,2): y\n\nb.js\n  5:1  error  z\nother.js:6: w\n";
  expect(complaintsIn(output, ["a.js", "lib/a.js", "b.js"])).toMatchObject([
    { file: "lib/a.js", line: 3 },
    { file: "a.js", line: 4 },
    { file: "b.js", line: 5, text: "b.js:5:1  error  z" },
  ]);
});
