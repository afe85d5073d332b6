import fc from "fast-check";
import { expect, test } from "vitest";
import { nameMatcher } from "../../harness/submissions/problem-names.ts";
import { fromFolder, summary } from "./support.ts";

async function student(files, problems) {
  const entries = Object.entries(files).map(([name, text]) => [`s01/${name}`, text]);
  const intake = await fromFolder(Object.fromEntries(entries), { layout: "folders", problems });
  return { ...summary(intake).s01, notes: intake.students[0].notes };
}

test.each([
  "TwoChar.ts",
  "two_char.ts",
  "TWO CHAR.PY",
  "twochar (1).py",
  "twochar-1.py",
  "twochar - Copy (2).py",
  "twochar.py.txt",
  "twochar.py (1).txt",
  "twochar.py.py",
  "week 3/src/twochar.py",
  "two-char/main.py",
  "Q2.py",
  "hw1_twochar_final.py",
])("%s is the answer to twochar", async (name) => {
  const found = await student({ [name]: "a" }, [{ id: "twochar", aliases: ["q2"] }, "sum"]);
  expect(found.twochar).toBe("a");
  expect(found.sum).toBeUndefined();
});

test("the only source file is the answer where there is one problem, and only there", async () => {
  expect((await student({ "work.py": "a", "notes.txt": "n" }, ["sum"])).sum).toBe("a");
  expect(await student({ "work.py": "a" })).toMatchObject({
    sum: "MISSING: No file is named for sum. Not matched: work.py.",
    notes: ["Matched no problem: work.py"],
  });
});

test("two candidates are never chosen between, unless they are the same", async () => {
  const found = await student({
    "sum.py": "a",
    "sum (1).py": "b",
    "max.py": "m",
    "old/max.py": "m",
  });
  expect(found.sum).toMatch(/^JE: .*sum \(1\).py, sum.py/);
  expect(found.max).toBe("m");
});

test("what tools leave behind is neither a candidate nor listed", async () => {
  const clutter = [
    "__MACOSX/sum.py",
    "._sum.py",
    ".git/sum.py",
    "node_modules/sum/index.js",
    "sum.js",
    "dist/sum.js",
  ];
  const found = await student({
    "sum.ts": "a",
    ...Object.fromEntries(clutter.map((name) => [name, name])),
  });
  expect(found).toEqual({ sum: "a", notes: [] });
});

test("a number that is part of a problem's name is no copy mark", async () => {
  const found = await student({ "p-1.py": "a", "p-2.py": "b", "p.py": "c" }, ["p", "p-1", "p-2"]);
  expect(found).toMatchObject({ "p-1": "a", "p-2": "b", p: "c" });
});

test("a document in place of a program is named as such", async () => {
  expect((await student({ "sum.pdf": "%PDF-", "max.py": "m" })).sum).toBe(
    "CE: sum.pdf is a PDF, not source code.",
  );
  expect((await student({ "all.rar": "Rar!" })).max).toContain("only zip is");
  expect((await student({ "report.pdf": "%PDF-", "sum.py": "a" })).max).toBeUndefined();
});

test("a helper goes with each program that imports it", async () => {
  const found = await student({
    "sum.py": "import util",
    "max.py": "from util import f",
    "util.py": "u",
  });
  expect(found).toEqual({ sum: "import util + u", max: "from util import f + u", notes: [] });
});

test("the answer to a problem called queue does not hide Python's own from another", async () => {
  expect((await student({ "sum.py": "import queue", "queue.py": "q" }, ["sum", "queue"])).sum).toBe(
    "import queue",
  );
});

const words = fc.array(fc.stringMatching(/^[a-z]{2,6}$/), { minLength: 1, maxLength: 3 });
const casing = fc.constantFrom(
  (word) => word,
  (word) => word.toUpperCase(),
  (word) => word[0].toUpperCase() + word.slice(1),
);

test("any letter case, separator and copy mark leads to the same problem", () => {
  const marks = fc.array(fc.constantFrom(" (1)", "(2)", "-1", " - Copy", " 2"), { maxLength: 2 });
  const property = fc.property(
    words,
    casing,
    fc.constantFrom("", "_", "-", " ", "."),
    marks,
    (parts, recase, gap, added) => {
      const id = parts.join("-");
      const names = nameMatcher([id, `${id}-x`].map((each) => ({ id: each, aliases: [] })));
      expect(names.named(parts.map(recase).join(gap) + added.join(""))).toEqual([id]);
    },
  );
  fc.assert(property);
});

test("a problem's exact id leads to it alone, whatever the others are called", () => {
  const ids = fc.uniqueArray(fc.stringMatching(/^[aAb12_ -]{1,4}$/), {
    minLength: 2,
    maxLength: 8,
  });
  const property = fc.property(ids, (all) => {
    const names = nameMatcher(all.map((id) => ({ id, aliases: [] })));
    for (const id of all) expect(names.named(id)).toEqual([id]);
  });
  fc.assert(property);
});

test("among hundreds of programs, the one called main is the answer, and without it none is", async () => {
  const many = Object.fromEntries(
    Array.from({ length: 250 }, (_, index) => [`sum/p${index}.py`, `print(${index})`]),
  );
  expect((await student(many)).sum).toMatch(/^JE: .* and 240 more/);
  expect((await student({ ...many, "sum/main.py": "import p7" })).sum).toBe("import p7 + print(7)");
});
