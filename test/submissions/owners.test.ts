import { expect, test } from "vitest";
import { fromFolder, summary } from "./support.ts";

async function canvasUsers(...names) {
  const { students } = await fromFolder(Object.fromEntries(names.map((name) => [name, "a"])));
  return students.map(({ lmsId, lmsIdInDoubt }) => lmsId + (lmsIdInDoubt ? "?" : ""));
}

test.each([
  ["beside another group", ["team_12_101_9001_sum.py", "x_103_9003_sum.py"], ["101", "103"]],
  ["as typed text", ["team_12_101_text.html", "x_103_9003_sum.py"], ["101", "103"]],
  ["in a series", ["team_1_101_9001_sum.py", "team_2_103_9003_sum.py"], ["101", "103"]],
  ["when late", ["team_12_LATE_101_9001_sum.py"], ["101"]],
])("the number in a Canvas group's name is not the user's, %s", async (_, names, users) => {
  expect(await canvasUsers(...names)).toEqual(users);
});

test.each(["1_sum.py", "20260042_sum.py"])("the number of %s is not Canvas's", async (name) => {
  expect(await canvasUsers(`one_101_9001_${name}`, "x_103_9003_sum.py")).toEqual(["101", "103"]);
});

test("a Canvas name that nothing else in the download explains is marked as in doubt", async () => {
  expect(await canvasUsers("team_12_101_9001_sum.py")).toEqual(["12?"]);
});

test("two Gradescope accounts that give one sid stay two students", async () => {
  const submission = (number) =>
    `submission_${number}:\n  :submitters:\n  - :sid: "0"\n    :email: s${number}@example.edu\n`;
  const intake = await fromFolder({
    "submission_1/sum.py": "a",
    "submission_2/sum.py": "b",
    "submission_metadata.yml": submission(1) + submission(2),
  });
  expect(summary(intake)).toEqual({ submission_1: { sum: "a" }, submission_2: { sum: "b" } });
});
