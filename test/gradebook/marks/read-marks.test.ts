import { stringify } from "csv-stringify/sync";
import fc from "fast-check";
import { expect, test } from "vitest";
import { readMark } from "../../../harness/gradebook/marks/mark-value.ts";
import { hasOpenMarks } from "../../../harness/record/open-marks.ts";
import { folderWith, writeFiles } from "../../support/files.ts";
import { zipOf } from "../../support/zip.ts";
import { header, regrade, rowsIn, sum, withSheet } from "./support.ts";

const design = (cell) => withSheet(`${header}ann,sum,"${cell}",0,\n`).results[0].marks[0].score;

test.each([
  ["0", 0],
  ["20", 20],
  [" 12.5 ", 12.5],
  ["12,5", 12.5],
  [",5", 0.5],
  ["15/20", 15],
  ["7,5 / 20", 7.5],
  ["15 out of 20", 15],
  ["75%", 15],
  ["62,50 %", 12.5],
  ["15 pts", 15],
  ["'15", 15],
  ["１５", 15],
  ["3.333", 3.333],
  ["1.50E+01", 15],
])("the mark %s is %d", (cell, score) => expect(design(cell)).toBe(score));

test.each([
  ["20.01", "is over its maximum of 20"],
  ["101%", "is over its maximum of 20"],
  ["46157", "is over its maximum of 20"],
  ["-1", "is negative"],
  ["−0,5", "is negative"],
  ["8/10", "is not out of the mark's 20 points"],
  ["1,000", "may be 1000 or 1"],
  ...["good", "-", "B+", "15?", "1 5", "=5+5", "10-12", "0x10", "%"].map((cell) => [
    cell,
    "is not a number",
  ]),
  ...["10-Mar", "12. Mai", "Mar-20", "2026-03-20", "3/20/2026", "7.5.26", "07.05", "3月10日"].map(
    (cell) => [cell, "is a date"],
  ),
])("the mark %s is refused with its row", (cell, cause) => {
  expect(() => design(cell)).toThrow(`row 2: design "${cell}" ${cause}`);
});

test("whatever a cell holds, it is refused or gives a mark within range", () => {
  const cell = fc.string({ unit: fc.constantFrom(..."0123456789.,/%-+E "), maxLength: 7 });
  fc.assert(
    fc.property(cell, fc.constantFrom(",", ";"), (text, delimiter) => {
      const { score, cause } = readMark(text, 20, delimiter);
      expect(cause !== undefined || (score >= 0 && score <= 20)).toBe(true);
    }),
  );
});

test("a blank mark is not 0: it leaves the score open, unless an override set it", () => {
  const { results, warnings } = withSheet(`${header}ann,sum,15,,\nbob,sum,0,0,\n`, ["ann", "bob"]);
  expect(results.map(hasOpenMarks)).toEqual([true, false]);
  expect(results.map(({ score }) => score)).toEqual([85, 70]);
  expect(warnings).toContain("open score (1 submission): ann/sum");
  expect(hasOpenMarks({ ...results[0], isScoreSet: true })).toBe(false);
});

test("a sheet gives the same marks, however a spreadsheet saves it", () => {
  const comment = fc
    .string({ unit: fc.constantFrom(...'aé語 ,;\t"\n<=-'), maxLength: 12 })
    .map((text) => `x${text}.`);
  const row = fc.record({ quarters: fc.nat(80), comment });
  const saving = fc.record({
    delimiter: fc.constantFrom(",", ";", "\t"),
    lineEnd: fc.constantFrom("\n", "\r\n", "\r"),
    encoding: fc.constantFrom("utf8", "utf8-bom", "utf16le"),
    decimalMark: fc.constantFrom(".", ","),
    top: fc.constantFrom("", "sep", "title"),
    order: fc.shuffledSubarray([0, 1, 2, 3, 4, 5], { minLength: 6 }),
    isReversed: fc.boolean(),
  });
  const out = folderWith();
  fc.assert(
    fc.property(fc.array(row, { minLength: 1, maxLength: 4 }), saving, (rows, how) => {
      const { delimiter, lineEnd, encoding } = how;
      const body = rows.map(({ quarters, comment }, index) => {
        const mark = String(quarters / 4).replace(".", how.decimalMark);
        return [String(index + 1), "sum", mark, "0", comment, "seen"];
      });
      const table = [
        ["Student", "Problem", "Design", "style", "Comment", "TA's notes"],
        ...(how.isReversed ? body.toReversed() : body),
      ].map((cells) => how.order.map((column) => cells[column]));
      const top = { sep: `sep=${delimiter}${lineEnd}`, title: `Week 1${lineEnd}` }[how.top] ?? "";
      const options = { delimiter, record_delimiter: lineEnd, quoted_match: /[\r\n]/ };
      const text = (encoding === "utf8" ? "" : "\ufeff") + top + stringify(table, options);
      writeFiles(out, { "m.csv": Buffer.from(text, encoding.replace("-bom", "")) });
      const ids = rows.map((_, index) => `00${index + 1}`);
      const { results } = regrade(out, ids, { path: "m.csv" });
      expect(
        results.map(({ marks, comment }) => ({ quarters: marks[0].score * 4, comment })),
      ).toEqual(rows.map((given) => ({ ...given })));
    }),
  );
});

test("every id that is written is read back as that student's", () => {
  const id = fc.string({ unit: fc.constantFrom(...'aA07=+-@;,"é'), minLength: 1, maxLength: 4 });
  const ids = fc.uniqueArray(id, { minLength: 1, maxLength: 5, selector: (text) => text });
  fc.assert(
    fc.property(ids, (students) => {
      // A cell such as "7" or ="7" means 7.
      fc.pre(students.every((student) => !/^=?".*"$/.test(student)));
      const out = folderWith();
      regrade(out, students);
      const rows = rowsIn(out, "marks.csv").map((row, index) => ({ ...row, design: index }));
      expect(rows.some(({ student }) => /^[=+\-@]/.test(student))).toBe(false);
      writeFiles(out, { "marks.csv": stringify(rows, { header: true }) });
      const { scores } = regrade(out, students, { path: "marks.csv" });
      expect(scores).toEqual(students.map((_, index) => 70 + index));
    }),
    { numRuns: 60 },
  );
});

test("two sheets may be joined, header and all, and a student may be called student", () => {
  const joined = `${header}student,ｓｕｍ,1,0,\n${header}ann,sum,2,0,\n`;
  expect(withSheet(joined, ["student", "ann"])).toMatchObject({ scores: [71, 72], warnings: "" });
});

test("a student may be called by name, address or number", () => {
  const students = [
    { id: "a_1", name: "Ann Ash" },
    { id: "b_2", otherIds: ["bob@example.edu"] },
    { id: "c_3", lmsId: "3" },
  ];
  const sheet = `${header}ann ash,sum,1,0,\nBob@example.edu,SUM,2,0,\n3,sum,3,0,\n`;
  expect(withSheet(sheet, students).scores).toEqual([71, 72, 73]);
});

test.each([
  ["7,sum,5,5,", ["7", "007"], 'row 2: the student "7" may be 7 or 007'],
  ["7,sum,5,5,", ["07", "007"], 'row 2: the student "7" may be 07 or 007'],
  ["1.2E+07,sum,5,5,", ["12000345"], 'row 2: the student "1.2E+07" was rounded'],
  ["ann,sum,5,5,\nann,sum,6,5,", ["ann"], "row 3: gives ann/sum other marks than row 2"],
  ["ann,sum,12,5,8,fine", ["ann"], "row 2: a number or a comment seems to be split"],
  ["ann,sum,12,5,8", ["ann"], "row 2: a number or a comment seems to be split"],
  ["ann,sum,12,5,,", ["ann"], "row 2: a number or a comment seems to be split"],
  ["ann,sum,5,5,good, but slow", ["ann"], "row 2: a number or a comment seems to be split"],
  ["ann,sum,5,5,#NAME?", ["ann"], "row 2: the comment is #NAME?"],
])("the rows %j are refused", (rows, students, cause) => {
  expect(() => withSheet(`${header}${rows}\n`, students)).toThrow(cause);
});

test.each([
  ["name,design\nann,5\n", 'has no header with the columns "student" and "problem"'],
  ["student,problem,design,Design\nann,sum,1,2\n", 'has two columns headed "design"'],
  ["student,problem,design (10)\nann,sum,8\n", "design is out of 20 in sum, but its heading says"],
  ["student;problem;design\nann;sum;12.05\n", 'design "12.05" is a date'],
])("the sheet %j is refused", (sheet, cause) => {
  expect(() => withSheet(sheet)).toThrow(cause);
});

test("a workbook is refused with the remedy", async () => {
  const workbook = await zipOf({ "[Content_Types].xml": "", "xl/workbook.xml": "" });
  expect(() => withSheet(workbook)).toThrow("Save it as CSV.");
});

test("a mark belongs only in the rows of its own problem", () => {
  const problems = [sum, { ...sum, id: "max", marks: [{ name: "design", points: 5 }] }];
  const read = (row) => withSheet(`${header}${row}\n`, ["ann"], { problems });
  expect(read("ann,max,5,n/a,").scores).toEqual([70, 75]);
  expect(() => read("ann,max,5,3,")).toThrow("max has no such mark");
  expect(() => read("ann,max,6,,")).toThrow("over its maximum of 5");
});

test("unknown rows, doubled rows and unread columns are named", () => {
  const rows = "ann,sum,5,,\nAverage,,99,,\nann,sun,1,,\nann,sum,5,,ok\n";
  const { results, warnings } = withSheet(header.replace("style", "stlye") + rows);
  expect(results[0]).toMatchObject({ score: 75, comment: "ok" });
  expect(warnings).toContain('no such student: row 3 ("Average")');
  expect(warnings).toContain('no such problem: row 4 ("sun" Did you mean "sum"?)');
  expect(warnings).toContain("doubled, and read as one: rows 2 and 5 (ann/sum)");
  expect(warnings).toMatch(/has no column for style\.\n.*are not read: stlye\./);
  const unlisted = withSheet("student,problem,design,style,tests,comment\nann,sum,1,2,3,\n");
  expect(unlisted.warnings).toContain("no mark in problem.yaml are not read: tests.");
});

test("a comment loses the apostrophe that kept it from being a formula, and no other", () => {
  const sheet = `${header}ann,sum,1,1,'- too long\nbob,sum,1,1,'tis good\n`;
  const { results } = withSheet(sheet, ["ann", "bob"]);
  expect(results.map(({ comment }) => comment)).toEqual(["- too long", "'tis good"]);
});

test("a mark may be called comments, and a heading may give its maximum", () => {
  const problems = [{ ...sum, marks: [{ name: "comments", points: 5 }] }];
  const sheet = "student,problem,Comments /5,comment\nann,sum,4,Few\n";
  const [result] = withSheet(sheet, ["ann"], { problems }).results;
  expect(result).toMatchObject({ score: 74, comment: "Few" });
});
