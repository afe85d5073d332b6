import fc from "fast-check";
import { expect, test } from "vitest";
import { renderDiff } from "../../../harness/reporting/terminal/diff.ts";
import { renderSubmission } from "../../../harness/reporting/terminal/submission.ts";
import { renderSummary } from "../../../harness/reporting/terminal/table.ts";
import { awkwardText, caseResult, diffOf, problem, recordFullOf, result } from "../records.ts";
import { linesOf } from "./plain.ts";

test("a diff shows white space, and points at the first difference", () => {
  expect(linesOf(renderDiff(diffOf(["ok", "1 2"], ["ok", "1\t2\r"], 2, 2)))).toEqual([
    "- expected  + output",
    "  1 │ ok",
    "- 2 │ 1·2",
    "+ 2 │ 1→2\\r",
    "    │  ^",
  ]);
});

test("a long line is scrolled to its difference", () => {
  const long = (middle) => [`${"x".repeat(300)}${middle}${"y".repeat(300)}`];
  const [, , output, pointer] = linesOf(
    renderDiff(diffOf(long("A"), long("B"), 1, 301), { columns: 60 }),
  );
  expect(output.length).toBeLessThanOrEqual(60);
  expect(output[pointer.indexOf("^")]).toBe("B");
});

test("a long diff is bounded, and says that it is cut", () => {
  const many = (mark) => Array.from({ length: 200 }, (_, index) => mark + index);
  const lines = linesOf(renderDiff(diffOf(many("a"), many("b"))));
  expect(lines.length).toBeLessThan(40);
  expect(lines.at(-1)).toMatch(/^\(cut/);
});

test("output that is empty, stops early or goes on is called that", () => {
  expect(renderDiff(diffOf(["a"], []))).toContain("the output is empty");
  expect(renderDiff(diffOf(["a", "b"], ["a"], 2))).toContain("the output ends here");
  expect(renderDiff(diffOf(["a"], ["a", "b"], 2))).toContain("nothing is expected from line 2 on");
});

test("a submission shows every case, the first failure in full, and the verdict last", () => {
  const failure = {
    message: "Line 1 differs",
    hint: "Check the sign",
    diff: diffOf(["3"], ["-3"]),
    stderr: { text: "debug\n" },
  };
  const cases = [
    caseResult("sample/1", "WA", failure),
    caseResult("secret/1", "AC", { rerun: { firstCpuMs: 2100 } }),
  ];
  const lines = linesOf(renderSubmission(result("a", "WA", { cases, score: 50 }), problem()));
  expect(lines).toEqual(
    expect.arrayContaining(["Hint: Check the sign", "│ 1 2", "+ 1 │ -3", "│ debug"]),
  );
  expect(lines).toContainEqual(
    expect.stringMatching(/AC {2}secret\/1 +12 ms +2 MiB {2}run again after 2.1 s/),
  );
  expect(lines.at(-1)).toBe("WA Wrong answer · 50 / 100 points · 1 of 2 cases passed");
});

test("a failure shows the command line, the files, the file that differs, hints and notes", () => {
  const files = [
    { name: "data.txt", text: "1 2\n" },
    { name: "photo.bmp", text: "", binaryBytes: 2048 },
  ];
  const [input, answer] = [{ text: "" }, { text: "done\n" }];
  const definitions = [{ name: "1", input, answer, command: "./sum data.txt", files }];
  const cases = [
    caseResult("1", "WA", {
      subject: "out.txt",
      diff: diffOf(["3"], []),
      advice: "Close it.",
      judgeMessage: "Wanted 3",
    }),
    caseResult("2", "WA", { advice: "Close it." }),
    caseResult("3", "RE", { advice: "It may be missing." }),
  ];
  const submission = result("a", "WA", { cases, notes: ["B.java was run"] });
  const lines = linesOf(renderSubmission(submission, problem("sum", { cases: definitions })));
  expect(lines.slice(lines.indexOf("WA Wrong answer on 1") + 1, -2)).toEqual([
    "Checker, to the instructor: Wanted 3",
    "Instructor's hint: Close it.",
    "Command",
    "│ ./sum data.txt",
    "Given file: data.txt",
    "│ 1 2",
    "Given file: photo.bmp (not text: 2 KiB)",
    "Difference in out.txt  - expected  + actual",
    "- 1 │ 3",
    "(out.txt is empty)",
    "",
    "Instructor's hint for 3: It may be missing.",
    "",
    "Note: B.java was run",
  ]);
});

test("no text can drive the terminal, or give a CI runner a command", () => {
  fc.assert(
    fc.property(awkwardText, (text) => {
      const record = recordFullOf(text);
      const shown = [
        renderSummary(record),
        ...record.results.map((each) => renderSubmission(each, record.problems[0])),
      ];
      const withoutColour = shown.join("\n").replace(/\p{Cc}\[\d+m/gu, "");
      expect(withoutColour).not.toMatch(/(?![\n\t])[\p{Cc}\p{Cs}\u202e\u2028]|^\s*::|##\[/mu);
    }),
    { examples: [[":"], ["#"]] },
  );
});
