import stringWidth from "string-width";
import { afterEach, expect, test, vi } from "vitest";
import { publicRecord } from "../../../harness/reporting/model/public-record.ts";
import { renderSummary } from "../../../harness/reporting/terminal/table.ts";
import { caseResult, recordOf, result } from "../records.ts";
import { linesOf } from "./plain.ts";

const small = recordOf([
  result("student-01"),
  result("student-01", "WA", { problem: "max", score: 62.5, late: true }),
  result("学生", "MISSING"),
  result("学生", "JE", { problem: "max", message: "g++ is not installed" }),
]);

test("the table has verdicts, scores, totals and pass rates, in line after wide letters", () => {
  expect(linesOf(renderSummary(small))).toEqual([
    "Week 1: 2 students, 2 problems",
    "",
    "Student     sum       max             Total",
    "───────────────────────────────────────────",
    "student-01  AC  100   WA  62.5 L  162.5/200",
    "学生        MISSING   JE     ?      0+?/200",
    "───────────────────────────────────────────",
    "Passed      1/1 100%  0/2 0%",
    "",
    "? not graded: judge error   L late",
    "",
    "Judge errors (not the students' fault)",
    "  g++ is not installed",
    "    1 submission: 学生/max",
  ]);
});

test.each([40, 80, 120])(
  "300 students and 12 problems fit in %i columns, with the heading repeated",
  (columns) => {
    const ids = Array.from(
      { length: 300 },
      (_, index) => `a-student-with-a-very-long-name-indeed-${index + 100}`,
    );
    const results = ids.flatMap((id) =>
      Array.from({ length: 12 }, (_, index) => result(id, "TLE", { problem: `p${index}` })),
    );
    const lines = linesOf(renderSummary(recordOf(results), { columns }));
    expect(Math.max(...lines.map((line) => stringWidth(line)))).toBeLessThanOrEqual(columns);
    expect(lines.join("\n").match(/TLE/g)).toHaveLength(3600);
    expect(lines.filter((line) => line.includes("p11"))).toHaveLength(8);
    expect(
      new Set(lines.filter((line) => line.includes("TLE")).map((line) => line.split(" ")[0])).size,
    ).toBe(300);
  },
);

test("warnings, notes, adjustments and gaps in the sandbox follow the table", () => {
  const adjusted = result("a", "AC", {
    score: 90,
    rawScore: 100,
    adjustments: [{ kind: "late", points: -10, reason: "1 day" }],
  });
  const sandbox = { mode: "off", confined: false, notEnforced: ["the network"] };
  const record = recordOf([adjusted], {
    sandbox,
    warnings: ["mind this"],
    students: [{ id: "a", notes: ["a stray file"] }],
  });
  expect(linesOf(renderSummary(record))).toEqual(
    expect.arrayContaining([
      "  mind this",
      "  a: a stray file",
      "  a/sum: 100 → 90 (Late penalty -10: 1 day)",
      "  the network",
    ]),
  );
});

test("a note is marked in the table, on its submission or on its student, and listed", () => {
  const results = [result("a", "WA", { notes: ["B.java was run"] }), result("b", "MISSING")];
  const students = [{ id: "a" }, { id: "b", notes: ["a stray file"] }];
  expect(linesOf(renderSummary(recordOf(results, { students })))).toEqual(
    expect.arrayContaining([
      "a        WA  0 !  0/100",
      "b !      MISSING  0/100",
      "! see the note below",
      "  a/sum: B.java was run",
    ]),
  );
});

test("a note that is on both a submission and its student is said once", () => {
  const notes = ["sum-2.py may be a copy"];
  const record = recordOf([result("a", "MISSING", { notes })], { students: [{ id: "a", notes }] });
  expect(linesOf(renderSummary(record)).filter((line) => line.includes("a copy"))).toEqual([
    "  a/sum: sum-2.py may be a copy",
  ]);
});

test("in a large class no note is left out, and equal notes are said once", () => {
  const results = Array.from({ length: 300 }, (_, index) =>
    result(`s${index}`, "WA", { notes: [index < 100 ? `own note ${index}` : "common note"] }),
  );
  const text = renderSummary(recordOf(results));
  expect(text.match(/s\d+\/sum/g)).toHaveLength(300);
  expect(text.match(/own note/g)).toHaveLength(100);
  expect(text.match(/common note/g)).toHaveLength(1);
});

test("a public log does not quote what a checker said as it failed", () => {
  const record = recordOf([
    result("a", "JE", {
      message: "SECRET",
      cases: [caseResult("secret/1", "JE", { message: "SECRET" })],
    }),
  ]);
  expect(renderSummary(record)).toContain("SECRET");
  expect(renderSummary(publicRecord(record))).not.toContain("SECRET");
});

afterEach(() => {
  vi.unstubAllEnvs();
  vi.doUnmock("chalk");
});

async function onColourTerminal(noColor) {
  vi.resetModules();
  vi.stubEnv("NO_COLOR", noColor);
  vi.doMock("chalk", async (original) => {
    const { Chalk } = await original();
    return { Chalk, default: new Chalk({ level: 1 }) };
  });
  return (await import("../../../harness/reporting/terminal/table.ts")).renderSummary(small);
}

test("colour adds nothing but colour, and NO_COLOR turns it off", async () => {
  const [coloured, plain] = [await onColourTerminal(""), await onColourTerminal("1")];
  expect(coloured).toContain("\x1b[32mAC");
  expect(linesOf(coloured).join("\n")).toBe(plain);
});

test("a judge error whose score the instructor has set is listed as settled", () => {
  const adjustments = [{ kind: "override", points: 80, reason: "graded by hand" }];
  const record = recordOf([result("a", "JE", { adjustments }), result("b", "JE")]);
  expect(renderSummary(record)).toContain("a/sum (settled by an override), b/sum");
});
