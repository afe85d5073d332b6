import { expect, test } from "vitest";
import { zipOf } from "../support/zip.ts";
import { fromZip, summary } from "./support.ts";

test("a student's attempts are one student, and each problem has its last", async () => {
  const intake = await fromZip({
    "101-7001 - Student One - Sep 30, 2025 926 PM/sum.py": "old",
    "101-7001 - Student One - Sep 30, 2025 926 PM/max.py": "only",
    "101-7001 - Student One - Oct 1, 2025 905 AM/sum.py": "older",
    "101-7001 - Student One - Oct 1, 2025 1210 PM/sum.py": "new",
    "102-7001 - Student Two - Oct 1, 2025 100 PM/hw.zip": await zipOf({ "sum.py": "zipped" }),
    "index.html": "<html></html>",
  });
  expect(intake).toMatchObject({ layout: "brightspace", warnings: [] });
  expect(summary(intake)).toEqual({
    "Student One_101": { sum: "new", max: "only" },
    "Student Two_102": { sum: "zipped" },
  });
  expect(intake.students[0].notes).toEqual([
    "The last of 3 attempts was taken: 2025-10-01 12:10.",
    "For max, the last attempt that answers it was taken: 2025-09-30 21:26.",
  ]);
});

test.each([
  ["Student One - Sep 24, 2025 926 PM - sum.py", "Sep 24, 2025 9:26 PM"],
  ["Student One- Sep 24, 2025 926\u202fPM - my - sum.py", "Sep 24, 2025 9:26\u202fPM"],
  ["s01 Student One - 24 september 2025 2126/sum.py", "24 september 2025 21:26"],
  [
    "Group 2025 - Student One - 24 September, 2025 0926 PM (1)/sum.py",
    "24 September, 2025 09:26 PM",
  ],
])("%j is understood", async (name, text) => {
  const [student] = (await fromZip({ [`101-7001 - ${name}`]: "a" })).students;
  expect(student.id).toBe("Student One_101");
  expect(student.handins.get("sum").submitted).toMatchObject([{ text }]);
});

test("attempts whose dates cannot be ordered say so", async () => {
  const { students } = await fromZip({
    "101-7001 - Student One - 03-04-2025 926/sum.py": "a",
    "101-7001 - Student One - 04-03-2025 926/sum.py": "b",
  });
  expect(students[0].notes[0]).toContain("check that it is the last");
});
