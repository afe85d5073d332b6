import { join } from "node:path";
import { expect, test } from "vitest";
import { gradeCourse } from "../../harness/commands/grade-course.ts";
import { rebuildReports } from "../../harness/commands/view-reports.ts";
import { readRecord } from "../../harness/record/read.ts";
import { casesOf, termYaml, work } from "../gradebook/term-support.ts";
import { folderWith } from "../support/files.ts";

test("two assignments that are graded into one folder keep their reports", async () => {
  const root = folderWith({
    ...casesOf("sum", "max", "min"),
    ...work("a/sum.py", "a/min.py"),
    "course.yaml": termYaml(),
  });
  const out = join(root, "out");
  for (const assignment of ["hw1", "hw2", "hw1"])
    await gradeCourse(root, { assignment, out, formats: ["csv"] });
  for (const [assignment, folder] of Object.entries({ hw1: out, hw2: join(out, "hw2") })) {
    expect(readRecord(join(folder, "results.json")).assignment).toBe(assignment);
    for (const place of [{ out }, { path: out }])
      expect((await rebuildReports({ ...place, assignment, formats: ["csv"] })).out).toBe(folder);
  }
});
