import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { expect, test } from "vitest";
import { feedbackSummaries } from "../../harness/reporting/formats/feedback-summary.ts";
import { recordOf, result, talkativeCase } from "../reporting/records.ts";
import { canvasSheet, moodleSheet } from "../support/sheets.ts";
import { open } from "./support.ts";

const student = { id: "Student One_11", name: "Student One", lmsId: "11" };
const classWith = (special) =>
  recordOf([result(student.id, special.verdict, special)], { students: [student] });
const emptied = moodleSheet.replace(/"Two\n.*/, "");

function filled(sheet, special = {}, column = undefined) {
  const record = classWith(special);
  const gradebook = open(sheet, column, { problems: ["sum"] });
  const { file, warnings } = gradebook.fill(record, feedbackSummaries(record));
  const text = file.content.join("");
  return { text, warnings: warnings.join("\n"), cells: parse(text, { bom: true })[1] };
}

test("the summary has scores, marks, penalties and the comment, and nothing hidden", () => {
  const { cells } = filled(emptied, {
    verdict: "WA",
    score: 10,
    message: "SECRET",
    cases: [talkativeCase("secret/1", () => "SECRET")],
    marks: [{ name: "design", maxScore: 20, score: 15 }],
    adjustments: [{ kind: "late", points: -5, reason: "1 day" }],
    comment: "Use <stdio.h>\n& don't repeat",
  });
  expect(cells.at(-1)).toBe(
    "[Results: Sum: 10 / 100 (0 of 1 cases passed, design 15 / 20, Late penalty -5: 1 day). " +
      `"Use &lt;stdio.h&gt; &amp; don't repeat" End of results]`,
  );
});

test("what the instructor wrote stays, and an earlier summary is replaced", () => {
  const first = filled(moodleSheet, { comment: "first End of results] draft" });
  const { cells } = filled(first.text, { score: 50 });
  expect(cells.at(-1)).toBe(
    'Two\nlines, "quoted" [Results: Sum: 50 / 100 (3 of 3 cases passed). End of results]',
  );
});

test("any comment stays text, in HTML and in a spreadsheet", () => {
  const comment = fc.string({ unit: fc.constantFrom(...'<>&;=+-@" \t\na') });
  fc.assert(
    fc.property(comment, (text) => {
      const summary = feedbackSummaries(classWith({ comment: text }))(student.id);
      expect(summary).not.toMatch(/[<>\t\n]|;[\s"]*[=+\-@]|&(?!#?\w+;)/);
    }),
  );
});

test("a score that waits for marks is not entered, and has no summary", () => {
  const marks = [{ name: "design", maxScore: 20 }];
  const { text, warnings } = filled(moodleSheet, { score: 80, marks });
  expect(text).toBe(moodleSheet);
  expect(warnings).toContain("waiting for marks: Student One");
  expect(filled(moodleSheet, { score: 80, marks, isScoreSet: true }).cells[4]).toBe("80");
});

const german = [
  "ID,Vollständiger Name,Status,Bewertung,Bestwertung,Änderbar,Abgabe,Text,Bewertet,Feedback",
  'Teilnehmer/in11,Student One,Abgegeben,,"100,00",Ja,"Montag, 2. März 2026, 09:00",,-,',
  'Teilnehmer/in12,Student Two,Keine Abgabe,,"100,00",Ja,-,,-,Bitte um 10:00 melden',
];

test("in another language, the column is found by its place", () => {
  expect(filled(german.join("\n")).cells.slice(-3)).toEqual([
    "",
    "-",
    "[Results: Sum: 100 / 100 (3 of 3 cases passed). End of results]",
  ]);
});

test.each([
  ["a translated worksheet", german.map((line) => line.replace(/,[^,]*$/, "")).join("\n")],
  ["an English one", emptied.replace("Feedback comments", "My notes")],
  [
    "Canvas's sheet",
    canvasSheet.replace("101", "11").replace("One, Student", "Student One"),
    "501",
  ],
])("%s without that column gets a grade alone", (_, sheet, column = undefined) => {
  const { text } = filled(sheet, { score: 73 }, column);
  expect(text).toMatch(/,7\.?3,/);
  expect(text).not.toContain("Results");
});
