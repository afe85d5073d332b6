import { expect, test } from "vitest";
import { recordSchema } from "../../harness/record/schema.ts";
import { casejudge, grade } from "../support/cli.ts";
import { cProgram, sumCourse } from "../support/courses.ts";

const echoing = cProgram('fprintf(stderr, "%ld", a); printf("%ld\\n", a == 1 ? 3 : a);');
const verdicts = ({ results }) =>
  results.map(({ verdict, score, cases }) => [verdict, score, cases.map((each) => each.verdict)]);

test.each([[[]], [["--json"]]])(
  "under Actions, grade %j logs no hidden case and no classmate",
  async (flags) => {
    const course = sumCourse(
      { echoing },
      {
        "cases/sum/secret/2.in": "987654321 1\n",
        "cases/sum/secret/2.out": "987654322\n",
        "overrides.yaml": "- { student: classmate, problem: sum, score: 1, reason: ill }\n",
      },
    );
    const env = { GITHUB_ACTIONS: "true", GITHUB_STEP_SUMMARY: undefined };
    const { stdout, stderr, record } = await grade(course, flags, { env });
    expect(JSON.stringify(record)).toMatch(/classmate.*98765432/);
    expect(stdout + stderr).not.toMatch(/98765432|"classmate|classmate\\?"/);
    expect(stdout).toContain("1 warning for the instructor");
    if (flags.length > 0)
      expect(verdicts(recordSchema.parse(JSON.parse(stdout)))).toEqual(verdicts(record));
  },
);

const url = "redis://user:hunter2@127.0.0.1:1";

test.each([
  [["grade", url]],
  [["grade", `--reddis=${url}`]],
  [["grade", "--jobs", url]],
  [["grade", "--submissions", url]],
  [["grade", "--redis", `${url}?x`]],
  [[url]],
])("the password in %j is not printed", async (args) => {
  const { exitCode, all } = await casejudge(args, { cwd: sumCourse(), all: true });
  expect([exitCode, all]).toEqual([2, expect.not.stringContaining("hunter2")]);
});
