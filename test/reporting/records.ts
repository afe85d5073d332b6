import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { writeReports } from "../../harness/reporting/write-reports.ts";
import { folderWith } from "../support/files.ts";

export const caseResult = (name, verdict = "AC", more = {}) => ({
  name,
  verdict,
  cpuMs: 12,
  wallMs: 15,
  memoryKiB: 2048,
  message: "",
  ...more,
});

/** Two excerpts from line 1 that first differ at `line` and `column`. */
export const diffOf = (expected, actual, line = 1, column = 1, more = {}) => ({
  expected: { lines: expected, firstLine: 1, line, column, ...more },
  actual: { lines: actual, firstLine: 1, line, column, ...more },
});

export const problem = (id = "sum", more = {}) => ({
  id,
  title: id[0].toUpperCase() + id.slice(1),
  statement: "",
  points: 100,
  timeLimitMs: 2000,
  memoryLimitKiB: 65_536,
  reveal: "samples",
  cases: [
    { name: "sample/1", sample: true, input: { text: "1 2\n" }, answer: { text: "3\n" } },
    {
      name: "secret/1",
      sample: false,
      input: { text: "SECRET-1-input\n" },
      answer: { text: "SECRET-1-answer\n" },
    },
    {
      name: "secret/2",
      sample: false,
      input: { text: "SECRET-2-input\n" },
      answer: { text: "SECRET-2-answer\n" },
    },
  ],
  ...more,
});

export function result(student, verdict = "AC", more = {}) {
  const ran = !["CE", "JE", "MISSING"].includes(verdict);
  const cases = ran ? problem().cases.map(({ name }) => caseResult(name, verdict)) : [];
  return {
    student,
    problem: "sum",
    verdict,
    score: verdict === "AC" ? 100 : 0,
    maxScore: 100,
    message: "",
    cases,
    ...more,
  };
}

export const recordOf = (results, more = {}) => ({
  version: 1,
  title: "Week 1",
  gradedAt: "2026-01-02T03:04:05.000Z",
  judgeVersion: "1.2.3",
  sandbox: { mode: "auto", confined: true, notEnforced: [] },
  timeFactor: 1,
  toolchains: {},
  warnings: [],
  problems: [...new Set(results.map((submission) => submission.problem))].map((id) => problem(id)),
  students: [...new Set(results.map(({ student }) => student))].map((id) => ({ id })),
  results,
  ...more,
});

/** The problem "sum", in which every case also has a command line and a file. */
export function problemWithFiles(more = {}) {
  const cases = problem().cases.map((definition, index) => {
    const mark = definition.sample ? "open" : `SECRET-${index}`;
    const files = [{ name: `${mark}-name`, text: `${mark}-file` }];
    return { ...definition, command: `${mark}-command`, files };
  });
  return problem("sum", { cases, ...more });
}

/** A failing case in which every text field is `text(field)`. */
export const talkativeCase = (name, text, verdict = "WA") =>
  caseResult(name, verdict, {
    message: text("message"),
    hint: text("hint"),
    outputHash: text("hash"),
    diff: diffOf([text("expected")], [text("actual")]),
    output: { text: text("output") },
    stderr: { text: text("stderr") },
    transcript: { text: text("transcript") },
    terminal: { text: text("terminal") },
    subject: text("subject"),
  });

/** A record with `text` in every field that holds words. */
export function recordFullOf(text) {
  const excerpt = { text };
  const common = {
    problem: text,
    message: text,
    language: text,
    worker: text,
    compilerOutput: excerpt,
  };
  const failing = (student) =>
    result(student, "WA", {
      ...common,
      cases: [{ ...talkativeCase(text, () => text), advice: text, judgeMessage: text }],
      notes: [`${text}.`],
      rawScore: 5,
      adjustments: [{ kind: "late", points: -5, reason: text }],
      groups: [{ name: text, score: 0, maxScore: 100 }],
      sources: [
        { name: text, text },
        { name: `${text}.js`, text },
      ],
      counterexample: {
        verdict: "WA",
        message: text,
        input: excerpt,
        expected: excerpt,
        output: excerpt,
        seed: 1,
      },
    });
  const results = [
    failing(text),
    failing(`${text}2`),
    result(`${text}3`, "JE", common),
    result(`${text}4`, "CE", common),
  ];
  const files = [
    { name: text, text },
    { name: text, text: "", binaryBytes: 9 },
  ];
  const cases = [
    { name: text, sample: true, input: excerpt, answer: excerpt, command: text, files },
  ];
  return {
    ...recordOf([]),
    title: text,
    gradedAt: text,
    judgeVersion: text,
    sandbox: { mode: "auto", confined: false, notEnforced: [text] },
    toolchains: { [text]: text },
    warnings: [text],
    problems: [{ ...problem(), id: text, title: text, statement: text, cases }],
    students: results.map(({ student }) => ({ id: student, name: text, notes: [text] })),
    results,
  };
}

const awkwardPieces = [
  ...[
    "<b>",
    "</pre>",
    "]]>",
    "&",
    '"',
    "'",
    "|",
    "`",
    "[a](b)",
    "::error::",
    "##[error]",
    "%0A",
    "=",
    ";",
    ",",
    "@",
    "/",
  ],
  ...[
    "\n",
    "\r",
    "\t",
    "\0",
    "\x1b[2J",
    "\x9b",
    "\u202e",
    "\u2028",
    "\ud800",
    "\uffff",
    " ",
    "a",
    "学",
    "😀",
  ],
];

export const awkwardText = fc.string({
  unit: fc.constantFrom(...awkwardPieces),
  minLength: 1,
  maxLength: 12,
});

/** Writes the reports to a new folder. */
export async function written(record, options = {}) {
  const folder = folderWith();
  await writeReports(record, folder, options);
  return { folder, read: (name) => readFileSync(join(folder, name), "utf8") };
}

/** The text of a format's only file. */
export const textOf = (format, record) => [...format.files(record)[0].content].join("");
