import { describe, expect, test } from "vitest";
import { recordSchema } from "../../harness/record/schema.ts";
import { renderAnnotations, renderJobSummary } from "../../harness/reporting/github.ts";
import { publicRecord } from "../../harness/reporting/model/public-record.ts";
import {
  caseResult,
  problemWithFiles,
  recordOf,
  result,
  talkativeCase,
  written,
} from "./records.ts";

const secretCase = (number, verdict) =>
  talkativeCase(`secret/${number}`, (field) => `SECRET-${number}-${field}`, verdict);

const echoing = (verdict = "WA", sample = caseResult("sample/1")) =>
  result("student-01", verdict, {
    message: "SECRET-1-message",
    worker: "SECRET-worker",
    notes: ["SECRET-guess"],
    cases: [sample, secretCase(1, verdict), secretCase(2, verdict)],
  });

const recordWith = (submission, reveal = "samples") =>
  recordOf([submission], {
    problems: [problemWithFiles({ reveal })],
    students: [{ id: "student-01", notes: ["SECRET-note"] }],
    warnings: ["SECRET-warning"],
  });

/** Every text that may reach a student, by format. */
async function studentFacing(submission, reveal = "samples") {
  const record = recordWith(submission, reveal);
  const { read } = await written(record, { formats: ["feedback", "junit", "gradescope"] });
  return {
    feedback: read("feedback/student-01.html"),
    junit: read("junit.xml"),
    gradescope: read("gradescope/results.json"),
    summary: renderJobSummary(record),
    annotations: renderAnnotations(record).join("\n"),
  };
}

describe.each(["feedback", "junit", "gradescope", "summary", "annotations"])("%s", (format) => {
  const textFor = async (...args) => (await studentFacing(...args))[format];

  test.each(["WA", "RE", "TLE", "MLE", "OLE", "JE"])(
    "tells nothing of a hidden case but its %s",
    async (verdict) => {
      const text = await textFor(echoing(verdict));
      expect(text).not.toContain("SECRET");
      expect(text).toContain(verdict === "JE" ? "not your fault" : "secret/1");
    },
  );

  test("shows a failing sample in full", async () => {
    const text = await textFor(
      echoing(
        "WA",
        talkativeCase("sample/1", (field) => `open-${field}`),
      ),
    );
    for (const field of ["message", "hint", "expected", "actual", "stderr", "transcript"])
      expect(text).toContain(`open-${field}`);
    expect(text).not.toContain("SECRET");
  });

  test("shows a failing sample's command line, files, and what was compared", async () => {
    const sample = talkativeCase("sample/1", (field) => `open-${field}`);
    const text = await textFor(echoing("WA", sample));
    for (const field of ["command", "name", "file", "subject", "terminal"])
      expect(text).toContain(`open-${field}`);
  });

  test("never shows what the checker says to the instructor", async () => {
    const sample = caseResult("sample/1", "WA", { judgeMessage: "SECRET-judge" });
    expect(await textFor(result("student-01", "WA", { cases: [sample] }), "all")).not.toContain(
      "SECRET",
    );
  });

  test("shows the instructor's hint on each hidden case that the program failed", async () => {
    const cases = [
      caseResult("sample/1", "AC", { advice: "SECRET-passed" }),
      { ...secretCase(1, "WA"), advice: "Count the last line" },
      { ...secretCase(2, "TLE"), advice: "Sort first" },
      caseResult("secret/3", "SKIPPED", { advice: "SECRET-skipped" }),
      caseResult("secret/4", "JE", { advice: "SECRET-not-judged" }),
    ];
    const text = await textFor({ ...echoing(), cases });
    expect(text).toMatch(/Count the last line.*Sort first/s);
    expect(text).not.toContain("SECRET");
  });

  test("reveals the first failure, and no other, if the problem says so", async () => {
    const text = await textFor(echoing(), "first-failure");
    expect(text).toContain("SECRET-1-input");
    expect(text).not.toMatch(/SECRET-(?!1)/);
  });

  test("keeps a judge error's words from the student, even where all is revealed", async () => {
    expect(await textFor(echoing("JE"), "all")).not.toContain("SECRET");
    const broken = result("student-01", "JE", {
      message: "SECRET",
      compilerOutput: { text: "SECRET" },
    });
    expect(await textFor(broken, "all")).not.toContain("SECRET");
  });

  test("hides a case that the problem does not list, whatever its name", async () => {
    expect(
      await textFor(
        echoing(
          "WA",
          talkativeCase("sample/9", () => "SECRET"),
        ),
      ),
    ).not.toContain("SECRET");
  });

  test("shows compiler messages", async () => {
    expect(
      await textFor(result("student-01", "CE", { compilerOutput: { text: "no such name" } })),
    ).toContain("no such name");
  });
});

test("reveal: all opens every case", async () => {
  const { feedback, junit, gradescope } = await studentFacing(echoing(), "all");
  for (const text of [feedback, junit, gradescope])
    expect(text).toMatch(/SECRET-1-input.*SECRET-2-stderr/s);
});

describe("the record for a public log", () => {
  const sample = talkativeCase("sample/1", (field) => `open-${field}`);

  test("is a record that keeps the samples, and only counts notes and warnings", () => {
    const shown = publicRecord(recordWith(echoing("WA", sample)));
    const text = JSON.stringify(shown);
    expect(recordSchema.parse(JSON.parse(text))).toEqual(shown);
    expect(text).not.toContain("SECRET");
    expect(text).toMatch(/open-command.*open-file.*open-subject.*open-terminal/);
    expect(shown.warnings).toEqual([
      "1 warning for the instructor: see results.json.",
      "2 notes for the instructor: see results.json.",
    ]);
  });

  test("leaves out a field that is new to a case, a result or a student", () => {
    const record = structuredClone(recordWith(echoing("WA", sample), "all"));
    const { problems, results, students } = record;
    for (const part of [...problems[0].cases, ...results, ...results[0].cases, ...students])
      part.future = "UNLISTED";
    expect(JSON.stringify(publicRecord(record))).not.toContain("UNLISTED");
  });
});

test("a feedback page is the same with and without classmates", async () => {
  const alone = await written(recordOf([echoing()]));
  const inClass = await written(
    recordOf([result("student-00"), echoing(), { ...echoing(), student: "student-02" }]),
  );
  expect(inClass.read("feedback/student-01.html")).toBe(alone.read("feedback/student-01.html"));
});
