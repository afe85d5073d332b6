import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { generateCourse } from "../../../harness/commands/generate-course.ts";
import { gradeCourse } from "../../../harness/commands/grade-course.ts";
import { stressSubmission } from "../../../harness/commands/stress-submission.ts";
import { verifyCourse } from "../../../harness/commands/verify-course.ts";
import { counterexamplePanels } from "../../../harness/reporting/model/panels.ts";
import { callCourse } from "../../support/calls.ts";
import { writeFiles } from "../../support/files.ts";

const generator = (stress) => `import { call, literal, tuple } from "casejudge";
export const cases = {
  "secret/least": () => call("largest", [-1]),
  "secret/stated": () => ({ ...call("largest", tuple(10n ** 30n)), returns: 10n ** 30n }),
  "secret/steps": () => ({
    steps: ["xs = " + literal([2, 1]), "largest(xs)", { call: "xs", returns: [2, 1] }],
  }),
};
export const stress = (random) => ${stress};
`;

let course;
beforeAll(() => {
  course = callCourse(
    undefined,
    { "ann/work.py": "def largest(xs): return max([0, *xs])\n" },
    {
      "cases/work/generator.ts": generator(
        'call("largest", random.array(1, 50, () => random.int(-9, 9)))',
      ),
      "reference/work.py": "def largest(xs): return max(xs)\n",
    },
  );
});

test("stress shrinks a call, and saves it as a case", async () => {
  const options = { course, seed: 1, out: join(course, "out") };
  const { counterexample } = await stressSubmission(
    join(course, "submissions/ann/work.py"),
    options,
  );
  expect(counterexample).toMatchObject({
    message: "largest([-1]) returned 0, expected -1",
    input: { text: "largest([-1])" },
    expected: { text: "-1" },
    output: { text: "0" },
  });
  const labels = counterexamplePanels(counterexample).map(({ label }) => label);
  expect(labels).toEqual(["Call", "Expected", "Actual"]);
  expect(readFileSync(counterexample.path, "utf8")).toBe("- call: largest([-1])\n");
});

test("generated calls are graded, and explained by a call that is not hidden", async () => {
  const [result] = (await gradeCourse(course, { explain: true })).results;
  expect(result.cases.map(({ verdict }) => verdict)).toEqual(["WA", "AC", "AC"]);
  expect(result.counterexample.input.text).toBe("largest([-2])");
});

test("generate and verify make the calls, and try those of stress", async () => {
  expect((await generateCourse(course, {})).warnings.join()).toContain("made 3 calls");
  writeFiles(course, { "cases/work/generator.ts": generator('call("largest", [1], 2)') });
  const [{ findings }] = (await verifyCourse(course)).problems;
  expect(JSON.stringify(findings)).toContain("cannot be called with 2 arguments");
});
