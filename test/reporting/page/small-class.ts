import { caseResult, diffOf, problem, recordOf, result } from "../records.ts";

const wrongCases = [
  caseResult("sample/1", "AC", { rerun: { firstCpuMs: 2050 } }),
  caseResult("secret/1", "WA", {
    message: "Line 2 differs",
    hint: "Only the spacing differs.",
    outputHash: "same",
    diff: diffOf(["ok", "1 2 3"], ["ok", "1\t2 3"], 2, 2, { cut: true }),
    stderr: { text: "debug line\n", cut: true },
    transcript: { text: "> guess\n< lower\n" },
  }),
  caseResult("secret/2", "TLE", { cpuMs: 2400 }),
];

const small = { input: { text: "0 0\n" }, expected: { text: "0\n" }, output: { text: "" } };

export const smallClass = recordOf(
  [
    result("student-01"),
    result("student-01", "AC", { problem: "max" }),
    result("student-02", "WA", {
      score: 30,
      rawScore: 40,
      late: true,
      adjustments: [{ kind: "late", points: -10, reason: "1 day" }],
      groups: [{ name: "easy", score: 40, maxScore: 40 }],
      cases: wrongCases,
      language: "python",
      memoryAllowanceKiB: 16_384,
      worker: "lab-1",
      sources: [{ name: "sum.py", text: `def main():\r\n    return "${"wide ".repeat(60)}"\r\n` }],
      counterexample: { verdict: "WA", message: "Nothing was printed", seed: 7, ...small },
    }),
    result("student-02", "CE", {
      problem: "max",
      compilerOutput: { text: "max.c:1: error: no ‘x’" },
    }),
    result("student-03", "WA", { score: 40, cases: wrongCases }),
    result("student-03", "AC", { problem: "max" }),
    result("student-10", "MISSING"),
    result("student-10", "JE", { problem: "max", message: "javac is not installed" }),
  ],
  {
    problems: [problem("sum", { statement: "# Sum\n\nAdd **two** numbers." }), problem("max")],
    students: [
      { id: "student-01" },
      { id: "student-02", notes: ["essay.docx matched no problem"] },
      { id: "student-03" },
      { id: "student-10", name: "Stüdent Ten" },
    ],
    warnings: ["the checker is slow"],
    sandbox: { mode: "auto", confined: false, notEnforced: ["Programs can use the network."] },
    toolchains: { python: "Python 3.11" },
    workers: { "lab-1": { python: "Python 3.12" } },
    shard: { index: 1, count: 2, plan: "x" },
  },
);
