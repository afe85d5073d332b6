import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { grade } from "../support/cli.ts";
import { folderWith } from "../support/files.ts";
import { canvasSheet, moodleSheet } from "../support/sheets.ts";
import { zipOf } from "../support/zip.ts";

const adding = (operator) =>
  `// 結果の表\nconst [a, b] = require("fs").readFileSync(0, "utf8").split(" ").map(Number);\nconsole.log(a ${operator} b);\n`;
const right = adding("+");
const halfRight = adding("*");

async function courseWith(download, files = {}) {
  return folderWith({
    "cases/sum/1.in": "1 2\n",
    "cases/sum/1.out": "3\n",
    "cases/sum/2.in": "2 2\n",
    "cases/sum/2.out": "4\n",
    "cases/sum/problem.yaml": "timeLimit: 10s\n",
    "download.zip": await zipOf(download),
    ...files,
  });
}

const gradeZip = (course, ...args) => grade(course, ["--submissions", "download.zip", ...args]);
const outcomes = ({ record }) =>
  Object.fromEntries(record.results.map((each) => [each.student, `${each.verdict} ${each.score}`]));
const contentOf = (course, path) => readFileSync(join(course, path), "utf8");

test("a Canvas download is graded, and its sheet filled, with a late penalty and an override that survive a regrade", async () => {
  const download = {
    "onestudent_101_9001_Sum-1.js": halfRight,
    "twostudent_LATE_102_9002_hw.zip": await zipOf({ "hw/sum.js": right }),
    "fourstudent_104_9003_sum.pdf": "%PDF-",
  };
  const course = await courseWith(download, {
    "course.yaml": "latePenalty: 10%\n",
    "overrides.yaml": "- { student: 0001, problem: sum, add: 25, reason: Appeal upheld }\n",
    "export.csv": canvasSheet,
  });
  for (const _ of ["first", "again"]) {
    const run = await gradeZip(
      course,
      "--roster",
      "export.csv",
      "--gradebook",
      "export.csv",
      "--gradebook-column",
      "Homework 1",
    );
    expect(run.exitCode).toBe(0);
    expect(outcomes(run)).toEqual({
      fourstudent_104: "CE 0",
      onestudent_101: "WA 75",
      threestudent_103: "MISSING 0",
      twostudent_102: "AC 90",
    });
    expect(run.result("twostudent_102")).toMatchObject({ late: true, rawScore: 100 });
    expect(contentOf(course, "reports/gradebook.csv")).toBe(
      canvasSheet.replace("4.00,,", "4.00,7.5,").replace("EX,,", "EX,9,"),
    );
    expect(run.stdout).toMatch(/handed in nothing.*Three, Student/);
    expect(run.stdout).toContain("no single row fits: fourstudent_104");
    expect(contentOf(course, "reports/grades.csv")).toMatch(/raw score 50.*Appeal upheld/);
  }
  expect(contentOf(course, "export.csv")).toBe(canvasSheet);

  const sheetFlags = ["--gradebook", "export.csv", "--gradebook-column", "Homework 1"];
  const one = await gradeZip(course, "--student", "twostudent_102", ...sheetFlags);
  expect(contentOf(course, "reports/gradebook.csv")).toBe(canvasSheet.replace("EX,,", "EX,9,"));
  expect(one.stdout).not.toContain("no submission found");
});

test("a Moodle download is graded, and its worksheet filled, with lateness read from the worksheet", async () => {
  const download = {
    "Student One_11_assignsubmission_file/sum.js.txt": iconv.encode(right, "utf-16le", {
      addBOM: true,
    }),
    "Student Two_12_assignsubmission_file/mine.js": iconv.encode(
      halfRight.replaceAll("\n", "\r"),
      "shift_jis",
    ),
  };
  const course = await courseWith(download, {
    "course.yaml": "latePenalty: 5\n",
    "grades.csv": moodleSheet,
  });
  const run = await gradeZip(course, "--roster", "grades.csv", "--gradebook", "grades.csv");
  expect(outcomes(run)).toEqual({
    "Student One_11": "AC 100",
    "Student Two_12": "WA 45",
    "Student Three_13": "MISSING 0",
  });
  const filled = moodleSheet.replace(",,100.00", ",100,100.00").replace(",,100.00", ",45,100.00");
  const written = contentOf(course, "reports/gradebook.csv");
  const summaries = / ?\[Results: .*? End of results\]/g;
  expect(written.match(summaries)).toHaveLength(2);
  // The second summary holds a comma, and so brings quotation marks of its own.
  expect(written.replace(summaries, "").replace(',""\n', ",\n")).toBe(filled);
});

test.each([
  [
    "Blackboard",
    {
      "HW1_s01_attempt_2026-03-01-10-00-00_sum.js": halfRight,
      "HW1_s01_attempt_2026-03-02-10-00-00_sum.js": right,
      "HW1_s01_attempt_2026-03-02-10-00-00.txt": "Name: Student One (s01)\n",
      "HW1_s02_attempt_2026-03-01-11-00-00_sum.js": halfRight,
    },
  ],
  [
    "Gradescope",
    {
      "assignment_5_export/submission_1/sum.js": right,
      "assignment_5_export/submission_2/sum.js": halfRight,
      "assignment_5_export/submission_metadata.yml":
        "submission_1:\n  :submitters:\n  - :sid: s01\nsubmission_2:\n  :submitters:\n  - :sid: s02\n",
    },
  ],
  ["folder-a-student", { "class/s01/src/sum.js": right, "class/s02/sum (1).js": halfRight }],
  ["file-a-student", { "s01.js": right, "s02.js": halfRight }],
])("a %s zip is graded", async (_, download) => {
  expect(outcomes(await gradeZip(await courseWith(download)))).toEqual({
    s01: "AC 100",
    s02: "WA 50",
  });
});

test("one student's repository is graded under the id that is given", async () => {
  const course = await courseWith({ "repo-main/sum.js": right, "repo-main/README.md": "" });
  expect(outcomes(await gradeZip(course, "--student", "s07"))).toEqual({ s07: "AC 100" });
});

test("an empty file and a damaged zip cost only their students, and two candidates are left open", async () => {
  const download = {
    "s01/sum.js": right,
    "s02/sum.js": "",
    "s03/hw.zip": "PK\x03\x04",
    "s04/a.js": right,
    "s04/b.js": halfRight,
  };
  const run = await gradeZip(await courseWith(download));
  expect(outcomes(run)).toEqual({ s01: "AC 100", s02: "CE 0", s03: "CE 0", s04: "JE 0" });
  expect(["s02", "s03", "s04"].map((id) => run.result(id).message).join()).toMatch(
    /is empty.*damaged.*a\.js, b\.js/s,
  );
});

test("a dry run shows the matching and writes no report", async () => {
  const course = await courseWith({ "onestudent_101_9001_SUM.js": right });
  const run = await gradeZip(course, "--dry-run");
  expect(run.exitCode).toBe(0);
  expect(run.stdout).toMatch(/onestudent_101\s+sum {2}SUM\.js/);
  expect(existsSync(join(course, "reports"))).toBe(false);
});

test("a sheet that cannot be filled stops the run before any grading", async () => {
  const course = await courseWith(
    { "onestudent_101_9001_sum.js": right },
    { "export.csv": canvasSheet },
  );
  const run = await gradeZip(course, "--gradebook", "export.csv");
  expect(run).toMatchObject({ exitCode: 2, record: undefined });
  expect(run.stderr).toContain("--gradebook-column");
});
