import { existsSync, rmSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { hasOpenMarks } from "../../../harness/record/open-marks.ts";
import { folderWith, writeFiles } from "../../support/files.ts";
import { header, regrade, rowsIn, sum, textIn, withSheet } from "./support.ts";

const marked = `${header}ann,sum,15,5,Neat\n`;
const given = { path: "m.csv" };
const annAt = (version) => [{ id: "ann", version }];

/** A folder whose marks.csv was written for these students, with the first one marked in it. */
function begun(students = ["ann", "bob"]) {
  const out = folderWith();
  regrade(out, students);
  return writeFiles(out, { "marks.csv": textIn(out, "marks.csv").replace("sum,,", "sum,15,5") });
}

test("the sheet has a row for each submission, and none where nothing was handed in", () => {
  const out = folderWith();
  const { results } = regrade(out, ["ann", { id: "bob", version: null }]);
  const blank = { design: "", style: "", comment: "" };
  expect(rowsIn(out, "marks.csv")).toEqual([
    { student: "ann", problem: "sum", ...blank, "out of": "design 20 + style 10", version: "v1" },
  ]);
  expect(results.map(hasOpenMarks)).toEqual([true, false]);
});

test("a sheet with nothing in it follows the class, and keeps its rows when one is graded", () => {
  const out = folderWith();
  regrade(out, ["ann", "cy"]);
  regrade(out, ["ann", "bob"]);
  regrade(out, ["ann", { id: "bob", version: "v2" }], { only: ["bob"] });
  const rows = rowsIn(out, "marks.csv").map(({ student, version }) => `${student} ${version}`);
  expect(rows).toEqual(["ann v1", "bob v2"]);
});

test.each([
  ["one mark", marked.replace("5,Neat", ",")],
  ["a comment", `${header}ann,sum,,,Ask her\n`],
  ["a mark that is refused", `${header}ann,sum,99,,\n`],
  ["a mark that the course no longer has", "student,problem,layout\nann,sum,3\n"],
  ["another problem's marks", `${header}ann,max,3,,\n`],
  ["a marker's own notes", "student,problem,design,mine\nann,sum,,later\n"],
  ["anything else", "shopping list\n"],
])("a sheet with %s is never replaced, nor read unasked", (_, sheet) => {
  const out = folderWith({ "marks.csv": sheet });
  for (const only of [undefined, ["bob"]]) {
    const { results, warnings } = regrade(out, ["ann", "bob"], { only });
    expect(textIn(out, "marks.csv")).toBe(sheet);
    expect(results.every(hasOpenMarks)).toBe(true);
    expect(warnings).toContain("It is read only once --marks names it");
  }
});

test("later students and marks get their cells in a copy, laid out like the sheet", () => {
  const sheet = "mine;design;problem;student\nx;12,5;sum;ann\n";
  const out = folderWith({ "m.csv": sheet });
  const { warnings } = regrade(out, ["ann", "bob"], given);
  expect(warnings).toMatch(/lacks the column style, bob\/sum\. \S*marks-2\.csv is a copy/);
  expect(rowsIn(out, "marks-2.csv", ";")).toEqual([
    { mine: "x", design: "12,5", problem: "sum", student: "ann", style: "" },
    { mine: "", design: "", problem: "sum", student: "bob", style: "" },
  ]);
  expect(textIn(out, "m.csv")).toBe(sheet);
});

test("a copy is replaced only while nobody has changed it", () => {
  const out = begun(["ann"]);
  regrade(out, ["ann", "bob"]);
  regrade(out, ["ann", "bob", "cy"]);
  expect(existsSync(join(out, "marks-3.csv"))).toBe(false);
  const filled = textIn(out, "marks-2.csv").replace("bob,sum,,", "bob,sum,1,1");
  writeFiles(out, { "marks-2.csv": filled });
  regrade(out, ["ann", "bob", "cy"]);
  expect(textIn(out, "marks-2.csv")).toBe(filled);
  expect(regrade(out, ["ann", "bob", "cy"], { path: "marks-2.csv" }).scores).toEqual([90, 72, 70]);
});

test("without --marks, the last sheet is read again, and its marks outlast it", () => {
  const out = folderWith({ "m.csv": marked });
  regrade(out, ["ann", "bob"], given);
  regrade(out, ["ann", "bob"], { only: ["bob"] });
  writeFiles(out, { "m.csv": marked.replace("15", "16") });
  const again = regrade(out, ["ann"]);
  expect(again.results[0]).toMatchObject({ score: 91, comment: "Neat" });
  expect(again.warnings).toContain("which --marks named last time");
  rmSync(join(out, "m.csv"));
  const later = regrade(out, ["ann"]);
  expect(later.results[0]).toMatchObject({ score: 91, comment: "Neat" });
  expect(later.warnings).toMatch(/kept as they were last read in \S*m\.csv: sum/);
});

test("the sheet that is given is the whole truth, and what it drops is named", () => {
  const out = folderWith({ "m.csv": marked, "other.csv": `${header}bob,sum,1,1,\n` });
  regrade(out, ["ann", "bob"], given);
  const { scores, warnings } = regrade(out, ["ann", "bob"], { path: "other.csv" });
  expect(scores).toEqual([70, 72]);
  expect(warnings).toMatch(/are dropped, as \S*other\.csv has none: ann\/sum/);
  expect(regrade(out, ["ann", "bob"]).scores).toEqual([70, 72]);
});

test("the sheet's own column flags changed work in any folder, until it is confirmed", () => {
  const sheet = textIn(begun(["ann"]), "marks.csv");
  const { changed, scores, warnings } = withSheet(sheet, annAt("v2"));
  expect([changed, scores]).toEqual([["ann"], [90]]);
  expect(warnings).toContain("ann/sum (v2)");
  expect(withSheet(sheet.replace("v1", "v2"), annAt("v2")).changed).toEqual([]);
});

test("with a sheet made by hand, changed work stays flagged until it is marked again", () => {
  const out = folderWith({ "m.csv": marked });
  expect(regrade(out, annAt("v1"), given).changed).toEqual([]);
  expect(regrade(out, annAt("v2"), given).changed).toEqual(["ann"]);
  expect(regrade(out, annAt("v2")).changed).toEqual(["ann"]);
  writeFiles(out, { "m.csv": marked.replace("15", "18") });
  utimesSync(join(out, "m.csv"), new Date(), new Date(Date.now() + 1000));
  expect(regrade(out, annAt("v2"), given).changed).toEqual([]);
  expect(regrade(out, annAt(null), given).changed).toEqual(["ann"]);
});

test.each([
  ["before the marks were first read", []],
  ["and was graded once more, before the marks were first read", [annAt("v2")]],
])("work that changed %s is flagged", (_, gradings) => {
  const out = folderWith();
  regrade(out, annAt("v1"));
  writeFiles(out, { "m.csv": marked });
  utimesSync(join(out, "m.csv"), new Date(), new Date(Date.now() - 1000));
  for (const students of gradings) regrade(out, students);
  expect(regrade(out, annAt("v2"), given).changed).toEqual(["ann"]);
});

test("marks that were given on another scale are pointed out", () => {
  const problems = [{ ...sum, marks: [{ name: "design", points: 40 }, sum.marks[1]] }];
  const { warnings } = regrade(begun(), ["ann"], { path: "marks.csv", problems });
  expect(warnings).toContain("sum's marks have changed: row 2 (out of design 20 + style 10)");
});

const team = ["ann", "bob", "cy"].map((id) => ({ id, group: "Team A_3" }));

test("a group gets one row, and a member with other work gets another", () => {
  const out = folderWith();
  regrade(out, [team[0], team[1], { ...team[2], version: "v2" }]);
  const rows = rowsIn(out, "marks.csv").map(({ student, name }) => [student, name]);
  expect(rows).toEqual([
    ["ann", "ann & bob"],
    ["cy", ""],
  ]);
});

test.each(["ann", "cy", "Team A", "Team A_3"])("the row of %s marks the whole group", (name) => {
  const sheet = marked.replace("ann", name);
  expect(withSheet(sheet, [...team, "dee"]).scores).toEqual([90, 90, 90, 70]);
  expect(withSheet(sheet, team, { only: ["bob"] }).scores).toEqual([90]);
});

test("a member's own marks outrank the group's, and rows that disagree mark nobody else", () => {
  const own = "bob,sum,1,1,\n";
  expect(withSheet(marked.replace("ann", "Team A") + own, team).scores).toEqual([90, 72, 90]);
  const { scores, warnings } = withSheet(marked + own, team);
  expect(scores).toEqual([90, 72, 70]);
  expect(warnings).toContain("Members of one group have rows with different marks");
});

test("a grading of the term has the latest marks of each assignment's grading", () => {
  const out = folderWith({ "hw1/m.csv": marked });
  const term = { more: { assignments: [{ id: "hw1" }] } };
  regrade(join(out, "hw1"), ["ann"], given);
  expect(regrade(out, ["ann"], term).scores).toEqual([90]);
  writeFiles(out, { "hw1/m.csv": marked.replace("15", "16") });
  regrade(join(out, "hw1"), ["ann"]);
  expect(regrade(out, annAt("v2"), term)).toMatchObject({ scores: [91], changed: ["ann"] });
});

test("a damaged memory is refused with the remedy", () => {
  const out = folderWith({ "marks-memory.json": "{" });
  expect(() => regrade(out, ["ann"])).toThrow("Remove it, and give your sheet with --marks.");
});
