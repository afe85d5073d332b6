import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { CourseError } from "../../harness/common/errors.ts";
import { readRecord } from "../../harness/record/read.ts";
import { recordFile } from "../../harness/reporting/formats/record.ts";
import { awkwardText, recordFullOf, recordOf, result } from "../reporting/records.ts";
import { folderWith } from "../support/files.ts";

const read = (content) => readRecord(join(folderWith({ "results.json": content }), "results.json"));
const record = recordOf([result("学生"), result("student-02", "WA")]);
const json = JSON.stringify(record, undefined, 2);

test("a record is read back as it was written, whatever its text", () => {
  fc.assert(
    fc.property(awkwardText, (text) => {
      const full = recordFullOf(text);
      expect(read([...recordFile(full).content].join(""))).toEqual(full);
    }),
    { numRuns: 40 },
  );
});

test.each([
  ["a byte-order mark", `\ufeff${json}`],
  ["CRLF", json.replaceAll("\n", "\r\n")],
  ["UTF-16", Buffer.from(`\ufeff${json}`, "utf16le")],
  ["big-endian UTF-16", Buffer.from(`\ufeff${json}`, "utf16le").swap16()],
])("a record saved with %s reads the same", (_, content) => {
  expect(read(content)).toEqual(record);
});

test("the version and the results are enough", () => {
  const least = read(JSON.stringify({ version: 1, results: record.results }));
  expect(least.students).toEqual(record.students);
  expect(least.problems).toMatchObject([{ id: "sum", points: 100, reveal: "samples" }]);
});

test.each([
  ["is empty", "", /damaged: it is empty/],
  ["is cut short", json.slice(0, 200), /damaged: it is not JSON/],
  ["is in a legacy code page", Buffer.from(json.replaceAll("学生", "José"), "latin1"), /not UTF-8/],
  ["is some other JSON", '{"score": 3}', /not a casejudge record/],
  ["is null", "null", /not a casejudge record/],
  [
    "comes from a newer version",
    '{"version": 2}',
    /newer casejudge.*version 2.*\n.*Update casejudge/,
  ],
  ["has an unknown verdict", json.replace('"WA"', '"PE"'), /damaged: results\[1\]\.verdict/],
  [
    "has a score in quotes",
    json.replace('"score": 100', '"score": "100"'),
    /damaged: results\[0\]\.score/,
  ],
  [
    "has a result twice",
    JSON.stringify(recordOf([result("a"), result("a")])),
    /two results for a on sum/,
  ],
])("a record that %s is refused with the file and the cause", (_, content, cause) => {
  expect(() => read(content)).toThrow(CourseError);
  expect(() => read(content)).toThrow(/results\.json: /);
  expect(() => read(content)).toThrow(cause);
});

test("a missing record says to grade first", () => {
  expect(() => readRecord(join(folderWith(), "results.json"))).toThrow(
    /no such file\n.*casejudge grade/,
  );
});
