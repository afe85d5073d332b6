import { afterEach, expect, test } from "vitest";
import { OutOfTime, withinTime } from "../../harness/common/deadline.ts";
import { readProgram } from "../../harness/programs/files.ts";
import { intakeLimits } from "../../harness/submissions/limits.ts";
import { zipOf } from "../support/zip.ts";
import { fromFolder, fromZip, summary } from "./support.ts";

const stated = { ...intakeLimits };
afterEach(() => Object.assign(intakeLimits, stated));

const many = (count, make) =>
  Object.fromEntries(Array.from({ length: count }, (_, index) => make(index)));
const programOf = ({ students }) => students.at(-1).handins.get("sum").program;
const beside = (files) => fromZip({ "s01/sum.py": "a", ...files });

test("a deadline stops a regular expression, and lets other results and errors through", () => {
  expect(() => withinTime(20, () => /^(a+)+$/.test(`${"a".repeat(34)}b`))).toThrow(OutOfTime);
  expect(withinTime(60_000, () => 7)).toBe(7);
  expect(() => withinTime(60_000, () => "a".repeat(-1))).toThrow(RangeError);
});

test("files that take too long to match cost only their student", async () => {
  intakeLimits.matchingSeconds = 3;
  const imports = Array.from({ length: 100_000 }, (_, index) => `import "./m${index}";`).join("\n");
  const starts = many(150, (index) => [`s02/sum/start${index}.ts`, 'import "./all";']);
  expect(summary(await beside({ ...starts, "s02/sum/all.ts": imports }))).toEqual({
    s01: { sum: "a" },
    s02: {
      sum: expect.stringMatching(/^JE: .*too intricate/),
      max: expect.stringMatching(/^JE: /),
    },
  });
});

test("an import of a million parts is no obstacle", async () => {
  const intake = await beside({
    "s02/sum.py": `import ${"a.".repeat(1_000_000)}b`,
    "s02/a.py": "",
  });
  expect(programOf(intake).files.map(({ name }) => name)).toEqual(["sum.py", "a.py"]);
});

test("a program is picked out of a whole Java library, whose every class has a main", async () => {
  const body = "int count = 0; // a field\n".repeat(300);
  const java = (name, used) =>
    `public class ${name} { ${used} x; ${body} public static void main(String[] a) {} }`;
  const library = many(180, (index) => [
    `s02/sum/C${index}.java`,
    java(`C${index}`, `C${index >> 1}`),
  ]);
  const { files } = programOf(await beside({ ...library, "s02/sum/Sum.java": java("Sum", "C5") }));
  expect(files.map(({ name }) => name)).toEqual([
    "Sum.java",
    "C5.java",
    "C2.java",
    "C1.java",
    "C0.java",
  ]);
});

test("a download that unpacks to too much is refused", async () => {
  intakeLimits.downloadMiB = 1;
  const files = many(3, (index) => [`s1${index}/sum.py`, "a".repeat(400_000)]);
  await expect(beside(files)).rejects.toThrow("holds over 1 MiB once unpacked");
});

test.each([fromZip, fromFolder])(
  "what lies too deep is not read, and the student's row says so",
  async (read) => {
    const found = summary(
      await read({
        "s01/sum.py": "a",
        [`s02/${"d/".repeat(32)}sum.py`]: "b",
        [`s03/${"d/".repeat(33)}sum.py`]: "c",
      }),
    );
    expect([found.s02.sum, found.s03.sum]).toEqual([
      "b",
      expect.stringMatching(/^CE: .*over 32 folders deep/),
    ]);
  },
);

test("a student's zip with an endless name costs only that student", async () => {
  const found = summary(
    await beside({ "s02/hw.zip": await zipOf({ [`${"n".repeat(5000)}.py`]: "b" }) }),
  );
  expect([found.s01.sum, found.s02.sum]).toEqual(["a", "CE: hw.zip has names that are too long."]);
});

test.each([
  ["over 1000 source files", 1000, ""],
  ["over 16 MiB of source code", 5, "/".repeat(3_500_000)],
])("a program with %s is refused", async (cause, count, text) => {
  const parts = many(count, (index) => [`s02/sum/part${index}.c`, text]);
  const program = programOf(await beside({ ...parts, "s02/sum/main.c": "int main() {}" }));
  expect(() => readProgram(program)).toThrow(cause);
});
