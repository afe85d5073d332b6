import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { expect, test } from "vitest";
import { csv } from "../../../harness/reporting/formats/csv.ts";
import { awkwardText, recordFullOf, recordOf, result, textOf } from "../records.ts";

const rowsOf = (record) => parse(textOf(csv, record), { bom: true });

test("a row is a student, in UTF-8 with the mark and the line ends that Excel needs", () => {
  const record = recordOf([
    result("学生"),
    result("学生", "WA", { problem: "max", score: 100 / 3 }),
    result("b", "MISSING"),
  ]);
  expect(textOf(csv, record)).toBe(
    "\ufeffstudent,sum,max,total\r\n学生,100,33.33,133.33\r\nb,0,,0\r\n",
  );
});

test("a judge error is no zero, unless the instructor has set a score", () => {
  const adjustments = [{ kind: "override", points: 80, reason: "read it" }];
  expect(
    rowsOf(
      recordOf([result("a", "JE"), result("b", "JE", { score: 80, rawScore: 0, adjustments })]),
    ),
  ).toEqual([
    ["student", "sum", "total", "remarks"],
    ["a", "JE", "JE", "sum: judge error, not graded"],
    ["b", "80", "80", "sum: raw score 0, Adjusted +80: read it"],
  ]);
});

test("notes on a submission and on its student are among the remarks", () => {
  const record = recordOf([result("a", "WA", { notes: ["B.java was run"] }), result("b")]);
  record.students[0].notes = ["Matched no problem: x.py"];
  expect(rowsOf(record).map((row) => row.at(-1))).toEqual([
    "remarks",
    "sum: note: B.java was run | note: Matched no problem: x.py",
    "",
  ]);
});

test("no text makes a formula, a row or a column", () => {
  fc.assert(
    fc.property(awkwardText, (text) => {
      const rows = rowsOf(recordFullOf(text));
      expect(rows.map((row) => row.length)).toEqual([5, 5, 5, 5, 5]);
      for (const cell of rows.flat()) expect(cell).not.toMatch(/(^|;)\s*[=+\-@]/);
    }),
    { examples: [["-1+1"], ["+A1"], [" =A1"]] },
  );
});
