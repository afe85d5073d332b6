import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { writeFiles } from "../../support/files.ts";
import { courseWith, graded, notebookOf } from "./support.ts";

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
        "unsure/one.py": `class B:\n  def sorted(s): pass\ndef f(b): b.sorted()\n${recursive}`,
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

  test("the student is told that a check is required", () => {
    const page = readFileSync(join(course, "reports/feedback/cheat.html"), "utf8");
    expect(page).toContain("This is required: a submission that fails it scores 0.");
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

test("in a project, the problem's files and the student's tests trigger nothing", async () => {
  const loop = "for (int i = 0; i < 1; i++)";
  const project = (student, body) => ({
    [`${student}/Makefile`]: "one: main.c one.c\n\t$(CC) -DTRACE -o one main.c one.c\n",
    [`${student}/one.c`]: `int one(void) {\n#ifdef TRACE\n${body}\n#endif\nreturn 1; }\n`,
    [`${student}/test_one.c`]: `int one(void);\nint main(void) { ${loop} one(); }\n`,
  });
  const course = courseWith(
    `build: { command: make, program: one, files: main.c }
checks: [{ name: flat, forbid: loops }]`,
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
  expect(check("decoy", "style").message).toContain("makes spin recursive, but");
});
