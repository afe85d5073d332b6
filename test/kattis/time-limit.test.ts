import { expect, test } from "vitest";
import { grade } from "../support/cli.ts";
import { folderWith } from "../support/files.ts";
import { DOUBLE, doubles, under } from "../support/kattis.ts";

test("a judge error while an example is timed stops the grading, rather than lowering the limit", async () => {
  const files = {
    "problem.yaml": "name: Double\nvalidation: custom\n",
    ...doubles({ "secret/1": 1 }),
    "output_validators/check.py": 'import sys\nsys.exit(42 if sys.stdin.read() == "2\\n" else 0)\n',
    "submissions/accepted/quick.py": DOUBLE,
    "submissions/accepted/padded.py": 'print("02")\n',
  };
  const course = folderWith({ ...under("cases/double", files), "submissions/a/double.py": DOUBLE });
  const { exitCode, stderr } = await grade(course);
  expect([exitCode, stderr]).toEqual([
    2,
    expect.stringMatching(/padded\.py could not be timed: .*status 0/),
  ]);
});
