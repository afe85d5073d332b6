import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { gradeCourse } from "../../harness/commands/grade-course.ts";
import { CASE_KINDS } from "../../harness/grading/kinds/kinds.ts";
import { caseLimits, stopLimits } from "../../harness/grading/limits.ts";
import { storeBytes } from "../../harness/grading/prepare/stored-files.ts";
import { cProgram, sumCourse } from "../support/courses.ts";

// A kind that nothing else knows of: one run, and a case for each word that it should print.
let words = ["alpha", "beta"];
const asked = [];
CASE_KINDS.set("words", {
  gather: async (services) => ({
    kind: "words",
    input: await storeBytes(services, "0 7\n"),
    cases: words.map((word) => ({ name: `word/${word}`, sample: false, points: 20, word })),
  }),
  setUp: async () => {},
  cacheKeys: ({ input, cases }) => ({ shared: input, cases: cases.map(({ word }) => word) }),
  describe: ({ cases }) =>
    cases.map(({ name }) => ({ name, sample: false, input: { text: "" }, answer: { text: "" } })),
  passesEmptyProgram: async () => false,
  judge: async ({ pool }, { problem, suite, build, report }) => {
    const executable = await build();
    await pool.use(async ({ main }) => {
      asked.push(suite.cases.map(({ word }) => word));
      const limits = caseLimits(problem, 0, executable.language, 1);
      const command = executable.command(limits.memoryKiB);
      const facts = await main.run({
        command,
        limits: stopLimits(limits),
        input: suite.input.path,
      });
      const { cpuMs, wallMs, memoryKiB } = facts;
      for (const { name, word } of suite.cases.filter(({ word }) => word !== "forgotten")) {
        const verdict = readFileSync(facts.outputPath, "utf8").includes(word) ? "AC" : "WA";
        report({ name, verdict, cpuMs, wallMs, memoryKiB, message: `Wanted ${word} here.` });
      }
    });
  },
});

test("a new kind of case is scored, hidden and cached with no other change", async () => {
  const course = sumCourse({ s: cProgram('b == 7 ? puts("alpha") : printf("%ld\\n", a + b);') });
  const out = join(course, "reports");
  const first = await gradeCourse(course, { out });
  expect(first.results[0]).toMatchObject({ verdict: "WA", score: 80, maxScore: 100 });
  expect(first.results[0].message).toBe("word/beta: Wanted beta here.");
  expect(readFileSync(join(out, "feedback/s.html"), "utf8")).not.toContain("Wanted beta");

  words = ["alpha", "beta", "forgotten"];
  const [second] = (await gradeCourse(course)).results;
  expect(asked).toEqual([["alpha", "beta"], ["forgotten"]]);
  expect(second.cases.at(-1)).toMatchObject({ name: "word/forgotten", verdict: "JE" });
});
