import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { unmetDemands } from "../../harness/reporting/demands.ts";
import { renderAnnotations } from "../../harness/reporting/github.ts";
import { publicRecord } from "../../harness/reporting/model/public-record.ts";
import { renderSummary } from "../../harness/reporting/terminal/table.ts";
import { written } from "./records.ts";
import { termClass } from "./term-class.ts";

let read: (name: string) => string;
beforeAll(async () => {
  const { folder } = await written(termClass);
  read = (name) => readFileSync(join(folder, name), "utf8");
});

test("grades.csv has no number for a score that is open or not due", () => {
  const rows = read("grades.csv").trim().split("\r\n");
  expect(rows.map((row) => row.split(",").slice(0, 5).join())).toEqual([
    "student,group,sum,max,total",
    "student_20260001,pair-1,55,not due,55",
    "student_20260002,pair-1,open,not due,open",
    "student_20260003,,open,not due,open",
  ]);
  expect(rows[2]).toContain("not marked yet, 40 so far");
});

test("the terminal says why a score is open", () => {
  const summary = renderSummary(termClass);
  expect(summary).toMatch(/student_20260002 +RE +40 \? +not due +40\+\?\/100/);
  expect(summary).toMatch(/not marked yet.*late penalty not known.*not due, in no total/);
});

test("the terminal names the class's common causes", () => {
  expect(renderSummary(termClass)).toContain("2 students read or write past an array (sum)");
});

test("work that is not due, and marks that are not given, fail nobody", () => {
  const [unmetPass, unmetScore] = unmetDemands(termClass, { requirePass: true, failUnder: 56 });
  expect(unmetPass).toContain("3 of 3 submissions");
  expect(unmetScore).toContain("student_20260001 (55 of 100), student_20260002 (40 of 80)");
  expect(renderAnnotations(termClass).join()).not.toContain("/max");
  expect(read("junit.xml").match(/name="\w+\/max" tests="\d" failures="0"/g)).toHaveLength(3);
});

test("of a hidden case, a student gets the kind of fault and its line, and no value", () => {
  const texts = [
    read("feedback/student_20260001.html"),
    read("feedback/student_20260003.html"),
    read("junit.xml"),
    JSON.stringify(publicRecord(termClass)),
  ];
  for (const text of texts) expect(text).not.toContain("SECRET");
  expect(texts[0]).toContain("sum.c:4 reads or writes past an array");
  expect(texts[1]).toContain("A late penalty may still apply");
  expect(texts[2]).toContain("sum.c:4 reads or writes past an array");
});

test("a student is told when a required check has cost every point", () => {
  const reason = "since it fails check/own-sort, which is required";
  expect(read("feedback/student_20260002.html")).toContain(reason);
  expect(read("feedback/student_20260001.html")).not.toContain(reason);
});
