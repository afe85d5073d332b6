import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { generateCourse } from "../../harness/commands/generate-course.ts";
import { gradeCourse } from "../../harness/commands/grade-course.ts";
import { cProgram, cSum, sumCourse } from "../support/courses.ts";

const gradeWith = (files, options) => gradeCourse(sumCourse(undefined, files), options);
const anySign =
  'export default (t) => ({ verdict: Number(t.output) === Number(t.answer) ? "AC" : "WA" });';

test.each([
  [
    "a share written as a fraction",
    { "course.yaml": "latePenalty: 0.1" },
    "Give a share such as 10%",
  ],
  ["a key for checker.ts", { "cases/sum/problem.yaml": "checker: checker.ts" }, "needs no key"],
  [
    "a generator's mistake",
    {
      "cases/sum/generator.ts":
        "// cases\n\nexport const cases = {\n  a: (random) => random.array(5, () => 1) };",
    },
    "array takes (minLength, maxLength, item) (at generator.ts:4)",
  ],
  [
    "a Kattis validator that exits with 0",
    {
      "cases/sum/valid.c": "int main(void) {}",
      "cases/sum/problem.yaml": "validator: { program: valid.c, protocol: kattis }",
    },
    "a valid input gets status 42",
  ],
  [
    "what validator.ts rejects beside a validator program",
    {
      "cases/sum/valid.c": "int main(void) {}",
      "cases/sum/validator.ts": 'export default (input) => input.fail("never");',
      "cases/sum/problem.yaml": "validator: { program: valid.c, protocol: testlib }",
    },
    "validator.ts rejects it",
  ],
])("%s is refused with the remedy", async (_, files, message) => {
  await expect(gradeWith(files)).rejects.toThrow(message);
});

test("a tolerance beside a checker gets a warning", async () => {
  const files = {
    "cases/sum/checker.ts": anySign,
    "cases/sum/problem.yaml": "floatTolerance: 0.1",
  };
  expect((await gradeWith(files)).warnings).toEqual([
    expect.stringContaining("floatTolerance do nothing"),
  ]);
});

test("an override finds a student by the roster's name, unless two share it", async () => {
  const course = sumCourse(
    { a: cSum, b: cSum, c: cSum },
    {
      "roster.csv": "id,name\na,Student One\nb,Student Two\nc,Student Two\n",
      "overrides.yaml": ["One", "Two"]
        .map((n) => `- { student: Student ${n}, problem: sum, score: 7, reason: x }\n`)
        .join(""),
    },
  );
  const { results, warnings } = await gradeCourse(course, { roster: join(course, "roster.csv") });
  expect(results.map(({ score }) => score)).toEqual([7, 100, 100]);
  expect(warnings).toEqual([expect.stringContaining("fits several students")]);
});

test("a student who handed in only a link is told apart from one who handed in nothing", async () => {
  const files = { "submissions/b/link.html": "", "cases/max/1.in": "", "cases/max/1.out": "" };
  expect((await gradeWith(files)).students[0].notes).toEqual([
    "Handed in no source file: link.html.",
  ]);
});

test("generate leaves another right answer alone, and names a wrong one", async () => {
  const answers = { "cases/sum/sample/1.out": "+3\n", "cases/sum/secret/2.out": "41\n" };
  const course = sumCourse(
    {},
    { ...answers, "reference/sum.c": cSum, "cases/sum/checker.ts": anySign },
  );
  const statuses = async (options) =>
    (await generateCourse(course, options)).files.map(({ status }) => status);
  expect(await statuses({})).toEqual(["unchanged", "kept", "unchanged"]);
  expect(readFileSync(join(course, "cases/sum/sample/1.out"), "utf8")).toBe("+3\n");
  expect(await statuses({ force: true })).toEqual(["replaced", "replaced", "unchanged"]);
});

test("a wrong answer that follows a refused fork says what was refused", async () => {
  const forks = cProgram('if (fork() == 0) printf("%ld\\n", a + b);');
  const [result] = (await gradeCourse(sumCourse({ forks }))).results;
  expect(result.cases[0].verdict).toBe("WA");
  expect(JSON.stringify(result.cases[0])).toContain("processes: true");
});
