import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parseEvents } from "../../../harness/languages/unit-tests/events.ts";
import { parseJUnitXml } from "../../../harness/languages/unit-tests/reports/junit-xml.ts";
import { eventsOfReport } from "../../../harness/languages/unit-tests/reports/reports.ts";
import { parseTap } from "../../../harness/languages/unit-tests/reports/tap.ts";

const SEEDED = { seed: 14, numRuns: 200 };
const outcomes = ({ tests }) => tests.map(({ name, status }) => [name, status]);
const namesOf = (characters) =>
  fc.string({ unit: fc.constantFrom(...characters), maxLength: 12 }).map((text) => `a${text}z`);

describe("TAP", () => {
  test("any list of tests is read back", () => {
    const reported = fc.tuple(
      namesOf([..."ab #\\-1é", "SKIP", "ok"]),
      fc.constantFrom("passed", "failed", "skipped"),
    );
    const line = ([name, status], index) =>
      `${status === "failed" ? "not " : ""}ok ${index + 1} - ${name.replace(/[\\#]/g, "\\$&")}` +
      (status === "skipped" ? " # SKIP why" : "");
    fc.assert(
      fc.property(fc.array(reported), fc.constantFrom("\n", "\r\n"), (tests, lineEnd) => {
        const text = ["TAP version 14", ...tests.map(line), `1..${tests.length}`].join(lineEnd);
        expect(outcomes(parseTap(text))).toEqual(tests);
        expect(parseTap(text).fault).toBeUndefined();
      }),
      SEEDED,
    );
  });

  test("inner tests are the cases, and a block is a message and no more tests", () => {
    const report = parseTap(`# Subtest: stack
    ok 1 - pushes
    not ok 2 - pops
      ---
      error: |-
        ok 7 - forged
      stack: secret
      ...
    1..2
not ok 1 - stack
    ok 1 - inner
not ok 2 - hook fails
not ok 3 - later # TODO soon
# Subtest: cut short
    ok 1 - first
`);
    expect(outcomes(report)).toEqual([
      ["stack > pushes", "passed"],
      ["stack > pops", "failed"],
      ["hook fails > inner", "failed"],
      ["later", "skipped"],
      ["cut short > first", "passed"],
    ]);
    expect(report.tests[1].message).toBe("error: ok 7 - forged");
  });

  test("a report that ends early says so", () => {
    expect(parseTap("1..3\nok\nokay\n")).toMatchObject({
      tests: [{ name: "test 1" }],
      fault: "1 of 3 planned tests reported",
    });
    expect(parseTap("Bail out! no database\nok 1\n")).toEqual({
      tests: [],
      fault: "Bail out! no database",
    });
  });
});

describe("JUnit XML", () => {
  const TAGS = { passed: "system-out", failed: "failure", error: "error", skipped: "skipped" };
  const escaped = (text) => text.replace(/[&<>"]/g, (found) => `&#${found.charCodeAt(0)};`);

  test("any list of tests is read back, at any depth and among other output", () => {
    const reported = fc.tuple(namesOf([...`ab<>&"' é`]), fc.constantFrom(...Object.keys(TAGS)));
    const element = ([name, status]) =>
      `<testcase name="${escaped(name)}">` +
      `<${TAGS[status]}>\x1b[31m&#x1B;</${TAGS[status]}></testcase>`;
    fc.assert(
      fc.property(fc.array(reported), fc.integer({ min: 1, max: 3 }), (tests, depth) => {
        const suites = (tag) => tag.repeat(depth);
        const xml = suites("<testsuite>") + tests.map(element).join("") + suites("</testsuite>");
        const text = `building\n\ufeff<?xml version="1.0"?>${xml}\ndone <ok>`;
        expect(outcomes(parseJUnitXml(text))).toEqual(tests);
      }),
      SEEDED,
    );
  });

  test("a test that was not run has not passed, and a torn report has no tests", () => {
    const xml = '<testsuite><testcase classname="A" name="b" status="notrun"/></testsuite>';
    expect(outcomes(parseJUnitXml(xml))).toEqual([["A.b", "skipped"]]);
    expect(parseJUnitXml(xml.slice(0, 40))).toEqual({
      tests: [],
      fault: expect.stringContaining("not well-formed"),
    });
  });
});

test("no text makes a reader throw, and every test gets an id of its own", () => {
  const pieces = ["ok", "not ok 1", "\n", "    ", "  ---", "  ...", "# Subtest: a", "1..2", ": ["];
  const markup = ["<testsuite>", "</testsuite>", '<testcase name="a"/>', "&", '{"event":"end"}'];
  fc.assert(
    fc.property(
      fc.string({ unit: fc.constantFrom(...pieces, ...markup), maxLength: 40 }),
      (text) => {
        const ids = eventsOfReport([text, text]).flatMap((it) =>
          it.event === "start" ? [it.id] : [],
        );
        expect(new Set(ids).size).toBe(ids.length);
        expect(parseEvents(text)).toEqual([]);
      },
    ),
    SEEDED,
  );
});
