import fc from "fast-check";
import { expect, test } from "vitest";
import { inspectCourse } from "../../harness/course/load-course.ts";
import { duration, latePenalty, memorySize } from "../../harness/course/quantities.ts";
import { Languages } from "../../harness/languages/languages.ts";
import { sumCourse } from "../support/courses.ts";

const inspect = (files) =>
  inspectCourse(sumCourse({}, files), { endingsWith: (added) => new Languages(added).endings });
const problemFrom = async (yaml, files = {}) => {
  const { course, faults } = await inspect({ "cases/sum/problem.yaml": yaml, ...files });
  expect(faults).toEqual([]);
  return course.problems[0];
};

test.each([
  2,
  "2",
  "2s",
  "2 S",
  "2 sec",
  "2 seconds",
  "2000ms",
  "2 000 ms",
  "2,0 s",
  "2.0s",
  "２ｓ",
])("%s is two seconds", (written) => {
  expect(duration.parse(written)).toBe(2000);
});

test.each([
  64,
  "64MiB",
  "64 MB",
  "64m",
  "65536KB",
  "65536 kb",
  "0.0625GB",
  "64 megabytes",
  "67108864 bytes",
])("%s is 64 MiB", (written) => {
  expect(memorySize.parse(written)).toBe(64 << 20);
});

test.each([2000, 0, -1, "fast", "", "1,500 ms", "2 MB", "1.2.3s"])(
  "a time limit of %j is refused",
  (written) => {
    expect(duration.safeParse(written).success).toBe(false);
  },
);

test("any number of milliseconds reads the same in either unit", () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 600_000 }), fc.constantFrom("", " "), (ms, gap) => {
      expect([duration.parse(`${ms}${gap}ms`), duration.parse(`${ms / 1000}${gap}s`)]).toEqual([
        ms,
        ms,
      ]);
    }),
  );
});

test("any text is either refused or a size within the bounds", () => {
  fc.assert(
    fc.property(fc.stringMatching(/^[\d.,e -]{0,6}[kmgib ]{0,3}$/), (text) => {
      const { success, data } = memorySize.safeParse(text);
      return !success || (Number.isInteger(data) && data >= 1 << 20 && data <= 2 ** 35);
    }),
  );
});

test("a late penalty is a share or points", () => {
  expect(["10%", "10 %", 5, "5 points"].map((each) => latePenalty.parse(each))).toEqual([
    { percent: 10 },
    { percent: 10 },
    { points: 5 },
    { points: 5 },
  ]);
  expect(latePenalty.safeParse("150%").success).toBe(false);
});

test("a folder of inputs and answers is a whole problem", async () => {
  expect(await problemFrom("")).toMatchObject({
    title: "sum",
    timeLimitMs: 2000,
    memoryLimitKiB: 262_144,
    judging: { comparison: { mode: "lines" } },
  });
});

test("a problem's keys outrank the course's, and its flags come after the course's", async () => {
  const course =
    "memoryLimit: 32MB\nflags: { c++: -Wall }\ndefaults: { timeLimit: 5s, compare: tokens }";
  const problem = await problemFrom(
    'timeLimit: 1s\ncompare:\nflags: { cpp: -DA="b c" }\nlanguages: C++, python3',
    {
      "course.yaml": course,
    },
  );
  expect(problem).toMatchObject({
    timeLimitMs: 1000,
    memoryLimitKiB: 32_768,
    judging: { comparison: { mode: "tokens" } },
  });
  expect(problem.build).toMatchObject({
    flags: { cpp: ["-Wall", "-DA=b c"] },
    languages: ["cpp", "python"],
  });
});

test.each([
  ["a byte-order mark and CRLF", Buffer.from("\ufefftitle: Somme é\r\ntimeLimit: 1s\r\n")],
  ["UTF-16", Buffer.from("\ufefftitle: Somme é\ntimeLimit: 1s\n", "utf16le")],
  ["Windows-1252", Buffer.from("title: Somme é\ntimeLimit: 1s\n", "latin1")],
  ["no-break spaces", "title:\u00a0Somme é\ntimeLimit:\u00a01\u00a0s\n"],
])("problem.yaml reads the same with %s", async (_, bytes) => {
  expect(await problemFrom(bytes)).toMatchObject({ title: "Somme é", timeLimitMs: 1000 });
});

test("Problem.yml is read too", async () => {
  expect(
    (await inspect({ "cases/sum/Problem.yml": "timeLimit: 7" })).course.problems[0].timeLimitMs,
  ).toBe(7000);
});

test.each([
  ["timelimit: 2s", 'unknown key "timelimit"', 'Did you mean "timeLimit"?'],
  ["compare: token", 'compare cannot be "token"', 'Did you mean "tokens"?'],
  ["timeLimit: 2000", "timeLimit cannot be 2000", "A bare number is seconds"],
  ["title: [a", "is not valid YAML", "brackets"],
  ["groups:\n\t- a", "is not valid YAML", "not tabs"],
  ["timeLimit:2s", "the file cannot be", "a space after the colon"],
  ["points: 1\npoints: 2", "keys must be unique", "line"],
  ["languages: [pyton]", 'there is no language "pyton"', '"python"'],
  ["groups: [{ name: a, cases: 'x*', points: 1 }]", '"x*" matches no case', "secret/10"],
  ["groups: [{ name: a, cases: '**' }]", "groups[0].points is missing", "points"],
  ["points: 10\ngroups: [{ name: a, cases: '**', points: 20 }]", "add up to 20", "agree"],
  ["compare: exact\nfloatTolerance: 1e-6", "allows no floatTolerance", "Remove"],
  ["driver: required", "there is none", "driver/<language>/"],
])("%j is a fault with a remedy", async (yaml, cause, remedy) => {
  const { faults } = await inspect({ "cases/sum/problem.yaml": yaml });
  expect(faults).toEqual([
    {
      file: expect.stringContaining("problem.yaml"),
      cause: expect.stringContaining(cause),
      remedy: expect.stringContaining(remedy),
    },
  ]);
});

test("a checker that problem.yaml does not name is not passed over", async () => {
  const { faults } = await inspect({ "cases/sum/checker.cpp": "int main() {}" });
  expect(faults[0].remedy).toContain("checker: { program: checker.cpp, protocol: testlib }");
});
