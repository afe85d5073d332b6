import fc from "fast-check";
import { expect, test } from "vitest";
import { adjustRecord } from "../../harness/gradebook/adjust.ts";
import { namesAgree } from "../../harness/gradebook/pairing/names.ts";
import { canvasSheet, moodleSheet } from "../support/sheets.ts";
import { applyRoster, fill } from "./support.ts";

const inMoodle = (name, number) => ({ id: `${name}_${number}`, name, lmsId: String(number) });
const inCanvas = (name, number) => ({ id: `${name}_${number}`, lmsId: String(number) });

const english = 'Identifier,Status,Group,Grade,"Maximum grade"';
const german = "ID,Status,Gruppe,Bewertung,Bestwertung,Änderbar,Zuletzt geändert";
const anonymousSheet = (groups, header = english, word = "Participant ") =>
  [header, ...groups.map((group, at) => `${word}${at + 1},Sent,${group},,200.00,Yes,-`)].join("\n");
const gradesIn = (text) => [...text.matchAll(/([^,]*),200\.00/g)].map(([, grade]) => grade);

test.each([
  ["English", english, "Participant "],
  ["German", german, "Teilnehmer/in"],
])("each member of a Moodle group gets its grade, in %s", (_, header, word) => {
  const sheet = anonymousSheet(["Group B", "Group_A", "Group B", "Group_A", "C"], header, word);
  const { text, warnings } = fill(sheet, [
    [inMoodle("Group A", 3), 100, 100],
    [inMoodle("Group B", 4), 10, 10],
  ]);
  expect(gradesIn(text)).toEqual(["20", "200", "20", "200", ""]);
  expect(warnings).toContain("by the sheet's groups: Group A (Group A_3); Group B (Group B_4)");
});

test("whatever numbers Moodle's groups have, nobody gets another group's grade", () => {
  const memberships = fc.array(fc.nat(3), { minLength: 1, maxLength: 8 });
  const numbers = fc.shuffledSubarray([1, 2, 3, 4, 5, 6], { minLength: 4, maxLength: 4 });
  const property = fc.property(memberships, numbers, (groupOf, groupNumbers) => {
    const sheet = anonymousSheet(groupOf.map((group) => `Team ${group}`));
    const groups = groupNumbers.map((number, at) => [inMoodle(`Team ${at}`, number), at, 0]);
    expect(gradesIn(fill(sheet, groups).text)).toEqual(groupOf.map(String));
  });
  fc.assert(property, { numRuns: 50 });
});

test("two Moodle groups of one name get no grade", () => {
  const groups = [3, 4].map((number) => [inMoodle("Team", number), 1, 1]);
  const { text, warnings } = fill(anonymousSheet(["Team", "Team"]), groups);
  expect(gradesIn(text)).toEqual(["", ""]);
  expect(warnings).toContain("several groups have this name");
});

test("a group's number is not a participant's where the worksheet shows no groups", () => {
  const sheet = 'Identifier,Grade,"Maximum grade"\nParticipant 3,,200.00\n';
  const { text, warnings } = fill(sheet, [[inMoodle("Group A", 3), 1, 1]]);
  expect(text).toBe(sheet);
  expect(warnings).toContain("may be another kind of number: Group A");
});

test("a worksheet as roster gives each member the group's work, and its overrides", () => {
  const sheet = anonymousSheet(["Group A", "Group A", "Group B"]);
  const { students, warnings } = applyRoster(sheet, [inMoodle("Group A", 3)], "moodle");
  expect(students.map(({ id, handins }) => [id, handins.size])).toEqual([
    ["Participant_1", 1],
    ["Participant_2", 1],
    ["Participant_3", 0],
  ]);
  expect(warnings).toEqual([]);

  const resultOf = ({ id }) => ({ student: id, problem: "sum", score: 0, maxScore: 9, cases: [] });
  const record = { warnings, students, problems: [{ id: "sum" }], results: students.map(resultOf) };
  const overrides = ["Group A_3", "2"].map((student) => ({ student, add: { points: 2 } }));
  expect(adjustRecord(record, { overrides }).results.map(({ score }) => score)).toEqual([2, 4, 0]);
});

test("a Canvas group's grade goes to the member that Canvas names, with a word", () => {
  const { text, warnings } = fill(canvasSheet, [[inCanvas("team_12", 101), 100, 100]], "501");
  expect(text).toBe(canvasSheet.replace("4.00,,", "4.00,10,"));
  expect(warnings).toMatch(/under another name.*: team_12_101/);
});

test("a Canvas number in doubt serves only with the row's name", () => {
  const inDoubt = (name) => [[{ ...inCanvas(name, 101), lmsIdInDoubt: true }, 100, 100]];
  expect(fill(canvasSheet, inDoubt("onestudent"), "501").text).toContain("4.00,10,");
  const { text, warnings } = fill(canvasSheet, inDoubt("team"), "501");
  expect(text).toBe(canvasSheet);
  expect(warnings).toContain("does not show which number is the user's");
});

test.each([
  ["Moodle's number in Canvas's sheet", canvasSheet, [inMoodle("Some Body", 101)], "501"],
  ["Canvas's number in Moodle's sheet", moodleSheet, [inCanvas("bodysome", 11)], undefined],
  ["a number in a sheet without names", "id,HW\n11,\n", [inMoodle("Some Body", 11)], "HW"],
  ["a group named like a part of a name", moodleSheet, [inMoodle("One", 11)], undefined],
  [
    "a folder's number that is Canvas's by chance",
    canvasSheet,
    [{ id: "101" }, { id: "77" }],
    "501",
  ],
  ["a classmate's student number", canvasSheet, [{ id: "0001", name: "Some Body" }], "501"],
])("nothing is entered for %s, and the reason is given", (_, sheet, students, column) => {
  const graded = students.map((student) => [student, 1, 1]);
  const { text, warnings } = fill(sheet, graded, column);
  expect(text).toBe(sheet);
  expect(warnings).toMatch(new RegExp(`not paired, since .*${students[0].id}`));
});

test("folders that all have Canvas's numbers are paired by them, with a word", () => {
  const { text, warnings } = fill(canvasSheet, [[{ id: "101" }, 100, 100]], "501");
  expect(text).toContain("4.00,10,");
  expect(warnings).toContain("taking the id for Canvas's own number: 101");
});

test("a roster says whom it matched by name alone, since their ids come from it", () => {
  const { warnings } = applyRoster("id,name\n1,Student One\n", [inCanvas("onestudent", 101)]);
  expect(warnings).toEqual([expect.stringContaining("matched by name alone: onestudent_101.")]);
});

test.each([
  ["onestudent", "Student One", true],
  ["onestudentmiddle", "One, Student", true],
  ["onestudent", "One, Student Middle", true],
  ["Group A-Student One", "Student One", true],
  ["Stüdent O'Ne", "ONE, Student", true],
  ["Student Group", "Student One", false],
  ["team", "T. E. A. M. One", false],
  ["Student One", "", false],
])("%s and %s agree: %s", (first, second, expected) => {
  expect([namesAgree(first, second), namesAgree(second, first)]).toEqual([expected, expected]);
});
