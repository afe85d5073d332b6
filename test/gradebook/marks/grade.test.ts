import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { casejudge, grade } from "../../support/cli.ts";
import { sumCases } from "../../support/courses.ts";
import { folderWith, writeFiles } from "../../support/files.ts";
import { rowsIn, textIn } from "./support.ts";

const right = "a, b = map(int, input().split())\nprint(a + b)\n";
const design = "marks: [{ name: design, points: 20 }]\n";
const header = "student,problem,design,comment\n";

const courseWith = (files) =>
  folderWith({
    ...sumCases,
    "cases/sum/problem.yaml": design,
    "submissions/ann/sum.py": right,
    ...files,
  });

test("marks go from the sheet to the pages and the gradebook, and outlast a regrade", async () => {
  const course = courseWith({
    "course.yaml": "latePenalty: 10%\n",
    "submissions/bob/sum.py": "def (",
    "submissions/cy/sum.py": right,
    "overrides.yaml":
      "- { student: ann, late: true, reason: late }\n" +
      "- { student: cy, problem: sum, score: 50, reason: agreed }\n",
    "book.csv": "id,Total\nann,\nbob,\ncy,\n",
  });
  const book = ["--gradebook", "book.csv", "--gradebook-column", "Total"];
  const entered = () => rowsIn(course, "reports/gradebook.csv").map(({ Total }) => Total);
  await grade(course, book);
  expect(entered()).toEqual(["", "", "50"]);

  writeFiles(course, { "m.csv": `${header}ann,sum,10,Tidy <work>\nbob,sum,5,\n` });
  await grade(course, [...book, "--marks", "m.csv"]);
  expect(entered()).toEqual(["81", "5", "50"]);
  expect(textIn(course, "reports/feedback/ann.html")).toContain("Tidy &lt;work");

  writeFiles(course, { "submissions/bob/sum.py": right });
  const { result } = await grade(course, book);
  expect(entered()).toEqual(["81", "85", "50"]);
  expect(["ann", "bob"].map((id) => result(id).changedSinceMarked)).toEqual([undefined, true]);
});

test("a mark over its maximum is refused before any grading", async () => {
  const course = courseWith({ "m.csv": `${header}ann,sum,22.5,\n` });
  const { exitCode, stderr } = await grade(course, ["--marks", "m.csv"]);
  expect(exitCode).toBe(2);
  expect(stderr).toContain('m.csv: row 2: design "22.5" is over its maximum of 20');
  expect(existsSync(join(course, "reports"))).toBe(false);
});

test("merge adds marks before the late penalty", async () => {
  const course = courseWith({
    "course.yaml": "latePenalty: 10%\n",
    "overrides.yaml": "- { student: ann, late: true, reason: late }\n",
    "m.csv": `${header}ann,sum,10,\n`,
  });
  await grade(course, ["--shard", "1/1", "--out", "shards"]);
  const merge = ["merge", "shards", "--marks", "m.csv", "--json"];
  const { results } = JSON.parse((await casejudge(merge, { cwd: course })).stdout);
  expect(results).toMatchObject([{ rawScore: 90, score: 81 }]);
});

test("a failed required check loses the marks, and a problem may have marks alone", async () => {
  const required = "checks: [{ name: own, forbid: { calls: [sum] }, required: true }]\n";
  const course = courseWith({
    "cases/sum/problem.yaml": design + required,
    "cases/essay/problem.yaml": design,
    "submissions/ann/essay.pdf": "%PDF-1.4\n",
    "submissions/bob/sum.py": "print(sum(map(int, input().split())))\n",
    "m.csv": `${header}ann,essay,12,\nann,sum,1,\nbob,sum,20,Too easy\n`,
  });
  const { result, record } = await grade(course, ["--marks", "m.csv"]);
  expect(result("ann", "essay")).toMatchObject({ score: 12, maxScore: 20, verdict: "AC" });
  expect(result("ann", "sum").score).toBe(81);
  expect(result("bob", "sum")).toMatchObject({ score: 0, failedRequirement: "check/own" });
  expect(result("bob", "essay").marks).toEqual([{ name: "design", maxScore: 20 }]);
  expect(record.warnings).toContain("Marks do not count, since check/own failed: bob/sum.");
});
