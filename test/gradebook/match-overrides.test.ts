import { expect, test } from "vitest";
import { overridesByStudent } from "../../harness/gradebook/match-overrides.ts";

const students = [
  { id: "One_11", lmsId: "11", group: "Team A_3" },
  { id: "Two_12", lmsId: "12", group: "Team A_3" },
  { id: "Three_13", lmsId: "13", group: "Team B_11" },
];

test.each([
  ["Team A_3", ["One_11", "Two_12"], []],
  ["team a", ["One_11", "Two_12"], []],
  ["3", ["One_11", "Two_12"], []],
  ["12", ["Two_12"], []],
  ["11", ["One_11"], ['The override for "11" is taken for One_11, not the group Team B_11.']],
])("an override for %s reaches %j", (student, reached, expectedWarnings) => {
  const warnings = [];
  const byStudent = overridesByStudent(
    [{ student, late: false, reason: "Illness" }],
    { students, problems: [] },
    { partial: false, warn: (warning) => warnings.push(warning) },
  );
  expect([...byStudent.keys()]).toEqual(reached);
  expect(warnings).toEqual(expectedWarnings);
});
