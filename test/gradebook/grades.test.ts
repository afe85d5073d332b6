import fc from "fast-check";
import { expect, test } from "vitest";
import { readingsOf } from "../../harness/gradebook/sheets/numbers.ts";
import { canvasSheet } from "../support/sheets.ts";
import { fill, open } from "./support.ts";

const s01 = { id: "s01" };
const halfRight = [[s01, 100, 0]];
const lastCell = ({ text }) => text.trimEnd().split(/[,;](?=[^,;]*$)/)[1];
const outOf = (text) => `Student,ID,Section,HW (5)\nPoints Possible,,,"${text}"\ns01,1,A,\n`;

test.each([
  ["HW1 [Total Pts: 10 Score] |664617", "HW1", "5"],
  ["HW1 [Puntos totales: 10 Puntuación] |7", "HW1", "5"],
  ["HW1 Points Grade <Numeric MaxPoints:10 Weight:5>", "HW1", "5"],
  ["HW1 (10 pts)", "HW1 (10 pts)", "5"],
  ["HW1 [out of 10]", "HW1", "5"],
  ["HW1 /10", "HW1", "5"],
  ["HW 3/10", "HW 3/10", "100"],
])("half the points in the column %s are entered as is due", (heading, column, grade) => {
  const sheet = `Username,${heading}\ns01,Needs Grading\n`;
  const filled = fill(sheet, halfRight, column);
  expect(lastCell(filled)).toBe(grade);
  expect(filled.warnings).not.toContain("replaced");
});

test.each([
  ["a row", "id,HW\nMax points,10\ns01,\n", "s01,5\n"],
  ["the next column", "id,HW,HW - Max Points\ns01,,10.0\n", "s01,5,10.0\n"],
])("a full score in %s is scaled to", (_, sheet, row) => {
  expect(fill(sheet, halfRight, "HW").text).toContain(row);
});

test.each(["1,000.00", "1 000", "1'000.0", "1000 points", "1.00E+03", "１０００．００"])(
  "a full score of %s is 1000",
  (text) => {
    expect(lastCell(fill(outOf(text), halfRight))).toBe("500");
  },
);

test.each([
  [outOf("1,000"), 'the full score "1,000" of "HW (5)" may be 1000 or 1'],
  [outOf("1.000"), "may be 1 or 1000"],
  [outOf("5+5"), "is not a number"],
  ["Username,HW [Total Pts: 10 Letter] |7\ns01,\n", "of the kind Letter, not points"],
  ["Username,HW (Percentage)\ns01,\n", "of the kind Percentage, not points"],
])("a column whose scale is in doubt is refused on opening (%#)", (sheet, message) => {
  expect(() => open(sheet, "HW")).toThrow(message);
});

test("Moodle's three decimals are decimals", () => {
  const sheet = "Identifier,Email,Maximum grade,Grade\nParticipant 1,s01@example.edu,10.000,\n";
  expect(lastCell(fill(sheet, halfRight))).toBe("5");
});

test("a number as any locale writes it has its value among its readings", () => {
  const locale = fc.constantFrom("en-US", "de-DE", "fr-FR", "de-CH");
  const property = fc.property(fc.nat(1e8), locale, (cents, name) => {
    const written = (cents / 100).toLocaleString(name).replace(/\s/g, " ");
    expect(readingsOf(written)).toContain(cents / 100);
  });
  fc.assert(property);
});

test("a column that has decimal commas gets them", () => {
  expect(fill("id;HW\ns00;1,5\ns01;\n", [[s01, 2, 0.5]], "HW").text).toContain("s01;2,5");
});

test("Canvas's number for an assignment is not the id of a problem", () => {
  expect(() => open(canvasSheet, undefined, { problems: ["501"] })).toThrow("which column");
});

test.each([
  ["nobody handed it in", []],
  ["only an unreadable archive might hold it", [[{ id: "s03" }, "CE", "CE"]]],
])("no total is entered while a problem lacks submissions: %s", (_, others) => {
  const { text, warnings } = fill(canvasSheet, [[s01, 100, "MISSING"], ...others], "501");
  expect(text).toBe(canvasSheet);
  expect(warnings).toMatch(/not filled, since nobody handed in max\..*with --problem sum\./);
});

test("a problem that the instructor named counts although nobody handed it in", () => {
  const { text } = fill(canvasSheet, [[s01, 100, "MISSING"]], "501", { areProblemsNamed: true });
  expect(text).toContain("4.00,5,");
});

test("a problem's own column keeps its grades if nobody handed that problem in", () => {
  const { text } = fill("id,sum,max\ns01,,80\n", [[s01, 100, "MISSING"]]);
  expect(text).toBe("id,sum,max\ns01,100,80\n");
});

test("a problem that only a stray submission answers is pointed out", () => {
  const others = ["a", "b", "c"].map((id) => [{ id }, 100, "MISSING"]);
  expect(fill(canvasSheet, [...halfRight, ...others], "501").warnings).toContain(
    "few handed in max",
  );
});

const setByHand = [{ kind: "override", points: 50, reason: "Read it" }];

test.each([
  ["a note on a result", s01, { verdict: "WA", score: 50, notes: ["A guess"] }, "read the notes"],
  ["a note on the student", { ...s01, notes: ["Matched no problem: x.py"] }, 50, "read the notes"],
  ["a judge error", s01, { verdict: "JE", score: 50, adjustments: setByHand }, "a judge error"],
])("a grade that is entered despite %s is named", (_, student, result, caveat) => {
  const { text, warnings } = fill(canvasSheet, [[student, 100, result]], "501");
  expect(text).toContain("4.00,7.5,");
  expect(warnings).toMatch(new RegExp(`entered.*${caveat}.*: One, Student`));
});

test("an earlier grade in words is not replaced in silence", () => {
  expect(fill("id,HW\ns01,A-\n", halfRight, "HW").warnings).toContain("was replaced: s01");
});
