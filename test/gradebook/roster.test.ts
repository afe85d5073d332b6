import { stringify } from "csv-stringify/sync";
import fc from "fast-check";
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { canvasSheet, moodleSheet } from "../support/sheets.ts";
import { applyRoster as apply } from "./support.ts";

const rowsOf = ({ students }) =>
  students.map(({ id, name, handins }) => `${id}|${name}|${handins.size}`);
const clean = "id,name\n007,Stüdent One\n008,Student Two\n";

test.each([
  ["clean", clean],
  ["with semicolons and CRLF", "ID;Name\r\n007;Stüdent One\r\n008;Student Two"],
  ["with tabs, in UTF-16", iconv.encode(clean.replaceAll(",", "\t"), "utf-16le", { addBOM: true })],
  ["in Windows-1252", iconv.encode(clean, "windows-1252")],
  [
    "with a title and empty rows",
    "Class list, spring\n,\n\nStudent ID,Full Name\n007,Stüdent One\n,\n008,Student Two\n,\n",
  ],
  ["with Excel's separator line", `sep=;\n${clean.replaceAll(",", ";")}`],
  ["with ids guarded as text", 'id,name\n="007",Stüdent One\n\'008, Student  Two \n'],
  [
    "with the name in two columns",
    "Last name,First name,Student no.\nOne,Stüdent,007\nTwo,Student,008\n",
  ],
  ["with no header", "007,Stüdent One\n008,Student Two\n"],
  ["with a student listed twice", `${clean}007,Stüdent One\n`],
  ["with a space before each quotation mark", 'id, name\n007, "Stüdent One"\n008, "Student Two"\n'],
  ["after a spreadsheet dropped the zeros", clean.replace("007", "7")],
])("a roster %s adds the names and those who handed in nothing", (_, content) => {
  const intake = apply(content, ["007"]);
  expect(rowsOf(intake)).toEqual(["007|Stüdent One|1", "008|Student Two|0"]);
  expect(intake.warnings).toEqual([]);
});

test("names come through any delimiter, quoting and line end", () => {
  const name = fc.stringMatching(/^[A-Zé学][a-z,;"']{0,5}( [a-z,;]{1,4})?$/);
  const style = fc.record({
    delimiter: fc.constantFrom(",", ";", "\t"),
    record_delimiter: fc.constantFrom("\n", "\r\n", "\r"),
    quoted: fc.boolean(),
    bom: fc.boolean(),
  });
  const property = fc.property(
    fc.array(name, { minLength: 1, maxLength: 5 }),
    style,
    (names, options) => {
      const rows = names.map((each, index) => [`0${index}`, each]);
      const intake = apply(stringify([["id", "name"], ...rows], options), []);
      expect(intake.students.map(({ id, name }) => [id, name])).toEqual(rows);
    },
  );
  fc.assert(property);
});

test("ids that differ only in zeros stay apart", () => {
  expect(rowsOf(apply("id,name\n7,Student One\n07,Student Two\n", ["07"]))).toEqual([
    "07|Student Two|1",
    "7|Student One|0",
  ]);
});

test("a student is found by username, email address or name", () => {
  const roster =
    "id,name,email\n1,Student One,s01@example.edu\n2,Student Two,\n3,Student Three,s03@example.edu\n";
  const intake = apply(roster, [
    "S01",
    { id: "twostudent_77", lmsId: "77" },
    { id: "x", otherIds: ["s03@example.edu"] },
  ]);
  expect(rowsOf(intake)).toEqual([
    "S01|Student One|1",
    "twostudent_77|Student Two|1",
    "x|Student Three|1",
  ]);
});

test("a name that two rows share pairs nobody, and the student is still graded", () => {
  const intake = apply("id,name\n1,Student One\n2,Student One\n", ["student-one"]);
  expect(rowsOf(intake)).toEqual(["1|Student One|0", "2|Student One|0", "student-one|undefined|1"]);
  expect(intake.warnings[0]).toMatch(/fit no single row.*student-one/);
});

test("a roster's number is not taken for Moodle's under another name", () => {
  const intake = apply("id,name\n11,Student Two\n12,Student One\n", [
    { id: "Student One_11", name: "Student One", lmsId: "11" },
  ]);
  expect(intake.students.find(({ lmsId }) => lmsId === "11").otherIds).toEqual(["12"]);
});

test("Canvas's export is a roster, and gives the ids that its download would", () => {
  const intake = apply(canvasSheet, [{ id: "onestudent_101", lmsId: "101" }], "canvas");
  expect(rowsOf(intake)).toEqual([
    "onestudent_101|One, Student|1",
    "threestudent_103|Three, Student|0",
    "twostudent_102|Two, Student|0",
  ]);
});

test("Moodle's worksheet, or a column called late, marks who was late", () => {
  const late = ({ students }) =>
    students.filter(({ handins }) => handins.get("sum")?.late).map(({ id }) => id);
  expect(late(apply(moodleSheet, ["s01", "s02"]))).toEqual(["s02"]);
  expect(late(apply("id,late\ns01,yes\ns02,no\n", ["s01", "s02"]))).toEqual(["s01"]);
});

test.each([
  ["", "is empty"],
  ["id,name\n", "lists no students"],
  ["Kennung,Person\nab,cd\n", "has no header"],
  ["PK\x03\x04[Content_Types].xml", "is a Word or Excel document, not CSV"],
  ['id,name\n1,"Student One\n2,Student Two\n', "is not valid CSV"],
  ["id,name\n1.23E+11,Student One\n", "in row 2 was rounded"],
  ["id,name\n1,Student One\n\n1,Student Two\n", 'rows 2 and 4 give the id "1" to different names'],
])("the roster %j is refused: %s", (content, cause) => {
  expect(() => apply(content, [])).toThrow(cause);
});

test("a guess at an East Asian code page is mentioned", () => {
  const intake = apply(iconv.encode("学号,姓名\n01,学生一\n", "gbk"), []);
  expect(rowsOf(intake)).toEqual(["01|学生一|0"]);
  expect(intake.warnings[0]).toContain("was read as gbk");
});
