import { describe, expect, test } from "vitest";
import { renderAnnotations, renderJobSummary } from "../../harness/reporting/github.ts";
import { caseResult, problem, recordOf, result, talkativeCase, written } from "./records.ts";

const secretCase = (number, verdict) =>
  talkativeCase(`secret/${number}`, (field) => `SECRET-${number}-${field}`, verdict);

const echoing = (verdict = "WA", sample = caseResult("sample/1")) =>
  result("student-01", verdict, {
    message: "SECRET-1-message",
    worker: "SECRET-worker",
    cases: [sample, secretCase(1, verdict), secretCase(2, verdict)],
  });

/** Every text that may reach a student, by format. */
async function studentFacing(submission, reveal = "samples") {
  const record = recordOf([submission], {
    problems: [problem("sum", { reveal })],
    students: [{ id: "student-01", notes: ["SECRET-note"] }],
    warnings: ["SECRET-warning"],
  });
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

test("a feedback page is the same with and without classmates", async () => {
  const alone = await written(recordOf([echoing()]));
  const inClass = await written(
    recordOf([result("student-00"), echoing(), { ...echoing(), student: "student-02" }]),
  );
  expect(inClass.read("feedback/student-01.html")).toBe(alone.read("feedback/student-01.html"));
});
