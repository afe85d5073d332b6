import { expect, test } from "vitest";
import { moodleSheet } from "../support/sheets.ts";
import { gradeOnPaper, termYaml, work } from "./term-support.ts";

test("files are matched among an assignment's problems, and others make no notes", async () => {
  const files = work("a/sum.py", "a/min.py", "b/anything.py", "c/sum.py");
  const { scores, record, intake } = await gradeOnPaper(files, { assignment: "hw2" });
  expect(scores("min")).toEqual({ a: 100, b: 100, c: 100 });
  expect(record.students.flatMap(({ notes = [] }) => notes)).toEqual([]);
  expect(intake.students.map(({ handins }) => handins.get("min").program.guesses ?? [])).toEqual([
    [],
    [],
    ["sum.py was taken for min, but is named for sum."],
  ]);
});

test("last week's files are no rivals for an assignment's only problem", async () => {
  const files = { ...work("a/sum.py", "b/min.py"), "submissions/a/max.py": "print(1 + 2)\n" };
  const { intake } = await gradeOnPaper(files, { assignment: "hw2" });
  expect(intake.students[0].handins.get("min")?.verdict ?? "MISSING").toBe("MISSING");
  expect(intake.students[0].handins.get("min")?.program).toBeUndefined();
});

test("work that is not yet due counts only if it is asked for", async () => {
  const files = {
    ...work("a/sum.py", "a/min.py", "b/sum.py"),
    "course.yaml": termYaml().replace("2025-10-12", "2099-10-12"),
  };
  const waiting = async (options) =>
    (await gradeOnPaper(files, options)).record.results
      .filter(({ notYetDue }) => notYetDue)
      .map(({ student, problem }) => `${student}/${problem}`);
  expect(await waiting({})).toEqual(["a/min", "b/min"]);
  expect(await waiting({ assignment: "hw2" })).toEqual([]);
  expect(await waiting({ problems: ["min"] })).toEqual([]);
});

const withColumn = {
  ...work("a/sum.py", "b/max.py"),
  "course.yaml": termYaml("gradebookColumn: Homework 1"),
  "export.csv": "id,Homework 1\na,\nb,\n",
};

test.each([
  [{ assignment: "hw1", problems: ["sum"] }, /total of a part of "hw1"/],
  [{ assignment: "hw1", problems: ["min"] }, /"min" is no problem of the assignment "hw1"/],
  [{ assignment: "hw2" }, /does not show which column/],
])("%j fills no column", async (options, message) => {
  await expect(gradeOnPaper(withColumn, options)).rejects.toThrow(message);
});

test("a missing column is refused for its assignment, and warned of for the term", async () => {
  const files = { ...withColumn, "export.csv": "id,Homwork 1,hw2\na,,\nb,,\n" };
  await expect(gradeOnPaper(files)).rejects.toThrow('has no grade column "Homework 1"');
  const { record, gradebook } = await gradeOnPaper(files, {});
  expect(gradebook.fill(record).warnings[0]).toContain('has no column "Homework 1" for hw1');
});

test("a worksheet that is only the gradebook still says whom it knows by name alone", async () => {
  const files = { ...work("student-one/sum.py", "s02/sum.py"), "export.csv": moodleSheet };
  expect((await gradeOnPaper(files)).warnings).toContain("matched by name alone: student-one.");
});

const withOnlyColumn = (title, settings = "groupSize: 2") => ({
  ...work("a_1_91_min.py"),
  "course.yaml": termYaml(settings),
  "export.csv": `Student,ID,Section,${title} (77)\nPoints Possible,,,10\nA,1,X,3\n`,
});

test.each([
  ["Homework 1", undefined, { assignment: "hw2" }],
  ["Homework 1", undefined, {}],
  ["Warm-up", "gradebookColumn: Warm-up", { assignment: "hw2" }],
  ["Essay", "gradebookColumn: Warm-up", {}],
])("an export's only column, %s, is not filled for other work", async (title, keys, options) => {
  const grading = gradeOnPaper(withOnlyColumn(title, keys), options);
  await expect(grading).rejects.toThrow("seems not to be that of");
});

test.each(["CS101 Homework 02", "Minimum"])("%s is filled, with a warning", async (title) => {
  const { record, gradebook } = await gradeOnPaper(withOnlyColumn(title), { assignment: "hw2" });
  const { file, warnings } = gradebook.fill(record);
  expect(file.content.join("")).toContain("A,1,X,10");
  expect(warnings[0]).toContain("takes the total of hw2, since it is the only column");
});

test("the term's gradebook names an assignment that is due and has no column", async () => {
  const { record, gradebook } = await gradeOnPaper(withColumn, {});
  expect(gradebook.fill(record).warnings[0]).toContain("has no column for hw2");
});
