import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { canvasSheet, moodleSheet } from "../support/sheets.ts";
import { fill, open } from "./support.ts";

const one = { id: "onestudent_101", lmsId: "101" };
const two = { id: "twostudent_102", lmsId: "102" };
const inMoodle = { id: "Student One_11", name: "Student One", lmsId: "11" };
const filledCanvas = canvasSheet.replace("4.00,,", "4.00,7.5,");

test.each(["Homework 1 (501)", "homework1", "501"])(
  "Canvas's column %s takes the scaled total, and nothing else changes",
  (column) => {
    const { text, warnings } = fill(canvasSheet, [[one, 100, 50]], column);
    expect(text).toBe(filledCanvas);
    expect(warnings).toContain("the 200 points of sum, max were scaled to the 10");
  },
);

test("students unmatched on either side are listed, and get no grade", () => {
  const { text, warnings } = fill(
    canvasSheet,
    [[{ id: "onestudent_999", lmsId: "999" }, 1, 1]],
    "501",
  );
  expect(text).toBe(canvasSheet);
  expect(warnings).toContain(
    "no submission found: One, Student (0001); Two, Student (0002); Three, Student (0003).",
  );
  expect(warnings).toContain("no single row fits: onestudent_999.");
});

test.each([
  ["a judge error", [two, 100, "JE"], "501", "waiting on a judge error"],
  ["nothing handed in", [two, "MISSING", "MISSING"], "501", "handed in nothing"],
  ["a problem in another shard", [two, 100], "501", "not fully graded"],
  ["an excused student", [two, 100, 100], "500", "excused"],
])("the cell is left as it was for %s", (_, student, column, why) => {
  const { text, warnings } = fill(canvasSheet, [student], column);
  expect(text).toBe(canvasSheet);
  expect(warnings).toMatch(new RegExp(`${why}.*: Two, Student`));
});

test("a grade that is replaced is mentioned", () => {
  expect(fill(canvasSheet, [[one, 100, 100]], "500").warnings).toContain(
    "an earlier grade was replaced: One, Student",
  );
});

test("columns named for the problems each take their own score", () => {
  const sheet = canvasSheet.replace("Quiz 1", "Max").replace("Homework 1", "Sum");
  const ofAnotherSection = [{ id: "s99" }, 1, 1];
  expect(fill(sheet, [[{ id: "s03" }, 100, "MISSING"], ofAnotherSection]).text).toBe(
    sheet.replace("s03,Section A,,", "s03,Section A,0,10"),
  );
});

test("a sheet with semicolons keeps them, its decimal commas and its line ends", () => {
  const sheet =
    "LastName;FirstName;ID;Section;HW (5)\r\nPoints Possible;;;;1.000,00\r\nOne;Student;101;A;\r\n";
  expect(fill(sheet, [[one, 100, 0.5]]).text).toBe(sheet.replace("A;", "A;502,5"));
});

test("a sheet saved with a title, tabs and UTF-16 comes out as one that can be uploaded", () => {
  const saved = "Grades\n\nStudent\tID\tSection\tHW (5)\nÖne, Student\t101\tA\t\n";
  const { text } = fill(iconv.encode(saved, "utf-16le", { addBOM: true }), [[one, 1, 2]]);
  expect(text).toBe('\ufeffStudent,ID,Section,HW (5)\n"Öne, Student",101,A,3\n');
});

test("Moodle's worksheet is filled by participant number", () => {
  expect(fill(moodleSheet, [[inMoodle, 100, 25]]).text).toBe(
    moodleSheet.replace(",,100.00", ",62.5,100.00"),
  );
});

test("Moodle's worksheet is filled in another language", () => {
  const sheet = `ID,"Vollständiger Name",Status,Bewertung,Bestwertung,"Bewertung kann geändert werden","Zuletzt geändert (Bewertung)"
Teilnehmer/in11,"Student One",Abgegeben,,"20,00",Ja,-
`;
  expect(fill(sheet, [[inMoodle, 100, 25]]).text).toBe(sheet.replace(",,", ',"12,5",'));
});

test("an anonymous Moodle worksheet is filled", () => {
  const sheet = 'Identifier,Status,Grade,"Maximum grade"\n"Participant 11",Submitted,,200.00\n';
  expect(
    fill(sheet, [[{ id: "Participant_11", name: "Participant", lmsId: "11" }, 1, 2]]).text,
  ).toBe(sheet.replace(",,", ",3,"));
});

test.each(["Group A", "Student Group"])(
  "the number of Moodle's %s is not taken for a participant's",
  (name) => {
    const { text, warnings } = fill(moodleSheet, [
      [{ id: `${name}_11`, name, lmsId: "11" }, 100, 100],
    ]);
    expect(text).toBe(moodleSheet);
    expect(warnings).toContain(`no single row fits: ${name}`);
  },
);

test("lateness that only Moodle's worksheet shows is pointed out", () => {
  expect(fill(moodleSheet, [[{ id: "s02" }, 1, 1]]).warnings).toMatch(
    /late by the sheet.*Student Two/,
  );
});

test("any other sheet is filled in the column that is named, and a match by name is said", () => {
  const sheet = "First name,Last name,ID number,Assignment: HW (Real)\nStudent,One,0001,-\n";
  const { text, warnings } = fill(sheet, [[inMoodle, 1, 2]], "Assignment: HW (Real)");
  expect(text).toBe(sheet.replace("-", "3"));
  expect(warnings).toContain("matched by name alone: Student One");
  expect(warnings).toContain("the 200 points of sum, max were not scaled");
});

test.each([
  [canvasSheet, undefined, "--gradebook-column: Quiz 1 (500), Homework 1 (501)"],
  [canvasSheet, "Homework", 'Did you mean "Homework 1 (501)"?'],
  [canvasSheet, "Current Score", "has no grade column"],
  [canvasSheet.replace("Quiz", "Homework"), "Homework 1", "has several columns"],
  [moodleSheet.replace('"Maximum Grade"', "Scale"), undefined, "is graded on a scale"],
  ["a,b\n1,2\n", "b", "has no header"],
])("a sheet that cannot be filled is refused on opening (%#)", (sheet, column, message) => {
  expect(() => open(sheet, column)).toThrow(message);
});

test("a worksheet with its columns moved, and a total below, is still Moodle's", () => {
  const sheet =
    "Grade,Maximum grade,Full name,Identifier\n,10.00,Student One,Participant 11\n0,,Total,\n";
  expect(fill(sheet, [[inMoodle, 100, 0]]).text).toBe(sheet.replace("\n,", "\n5,"));
});

test.each(["101.0", "１０１"])("the id %s is Canvas's 101", (id) => {
  expect(fill(canvasSheet.replace("101", id), [[one, 100, 50]], "501").text).toBe(
    filledCanvas.replace("101", id),
  );
});
