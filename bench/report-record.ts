import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { globSync } from "glob";
import { hashOf } from "../harness/common/hash.ts";
import { packagePath, version } from "../harness/common/package.ts";
import { createRandom, type Random } from "../harness/kit/random.ts";
import type {
  CaseResult,
  GradeRecord,
  ProblemRecord,
  SubmissionResult,
  Verdict,
} from "../harness/record/schema.ts";

const problemIds = ["double-end-queue", "int-array", "string-successor", "twochar", "vector-dot"];
const verdicts: Verdict[] = ["AC", "AC", "AC", "AC", "WA", "WA", "WA", "WA", "TLE", "RE", "CE"];

const word = (random: Random): string => random.string(3, 9, "abcdefghiklmnoprstuwy");

const numberLines = (random: Random, count: number): string[] =>
  Array.from({ length: count }, () =>
    random.array(4, 10, () => random.int(-99_999, 99_999)).join(" "),
  );

function problemOf(id: string, caseCount: number): ProblemRecord {
  const random = createRandom(id);
  const statement = readFileSync(packagePath("cases", id, "statement.md"), "utf8");
  const excerpt = () => ({ text: numberLines(random, 40).join("\n"), cut: true });
  const cases = Array.from({ length: caseCount }, (_, index) => ({
    name: `${index < 2 ? "sample" : "secret"}/${index + 1}`,
    sample: index < 2,
    input: excerpt(),
    answer: excerpt(),
  }));
  const title = statement.match(/^# (.*)/)?.[1] ?? id;
  return {
    id,
    title,
    statement,
    points: 100,
    timeLimitMs: 2000,
    memoryLimitKiB: 262_144,
    reveal: "samples",
    cases,
  };
}

/**
 * A real program with most of its words renamed and comments added, so that no two compress to one.
 */
function ownVersion(program: string, random: Random): string {
  const names = new Map(program.match(/\b[a-z]\w{5,}/g)?.map((name) => [name, word(random)]));
  const comments = random.array(
    10,
    30,
    () => `// ${random.array(3, 9, () => word(random)).join(" ")}\n`,
  );
  return comments.join("") + program.replace(/\w+/g, (name) => names.get(name) ?? name);
}

function failureOf(verdict: Verdict, answer: string, random: Random): Partial<CaseResult> {
  if (verdict === "TLE")
    return { cpuMs: 2000 + random.int(1, 99), message: "The program needed more than 2 s." };
  if (verdict === "RE") {
    const frames = random.array(
      4,
      10,
      () => `    at ${word(random)} (main.js:${random.int(1, 200)}:${random.int(1, 40)})`,
    );
    return {
      message: "Uncaught RangeError",
      stderr: { text: ["RangeError: Invalid array length", ...frames].join("\n") },
    };
  }
  const expected = answer.split("\n").slice(0, 10);
  const actual = [...expected.slice(0, 3), ...numberLines(random, 7)];
  const place = { firstLine: 1, line: 4, column: 1, cut: true };
  return {
    message: `Line 4, column 1: expected "${expected[3]}", got "${actual[3]}"`,
    outputHash: hashOf(actual),
    diff: { expected: { lines: expected, ...place }, actual: { lines: actual, ...place } },
  };
}

function resultOf(student: string, problem: ProblemRecord, programs: string[]): SubmissionResult {
  const random = createRandom(`${student}/${problem.id}`);
  const [verdict, program] = [random.pick(verdicts), random.pick(programs)];
  const sources = [
    { name: basename(program), text: ownVersion(readFileSync(program, "utf8"), random) },
  ];
  const result = {
    student,
    problem: problem.id,
    verdict,
    score: 0,
    maxScore: 100,
    message: "",
    cases: [],
    sources,
  };
  if (verdict === "CE") {
    const errors = random.array(
      1,
      20,
      () => `main:${random.int(1, 99)}: error: '${word(random)}' was not declared`,
    );
    return { ...result, compilerOutput: { text: errors.join("\n") } };
  }
  const firstFailure = verdict === "AC" ? Infinity : random.int(0, problem.cases.length - 1);
  const cases = problem.cases.map(({ name, answer }, index): CaseResult => {
    const cpuMs = random.int(1, 900);
    const run = {
      name,
      cpuMs,
      wallMs: cpuMs + random.int(0, 30),
      memoryKiB: random.int(1400, 90_000),
      message: "",
    };
    return index < firstFailure
      ? { ...run, verdict: "AC" }
      : { ...run, verdict, ...failureOf(verdict, answer.text, random) };
  });
  return { ...result, cases, score: 100 * Math.min(1, firstFailure / cases.length) };
}

/**
 * A made-up class on the five bundled problems. Every source and every wrong output is different.
 */
export function syntheticRecord(studentCount: number, caseCount: number): GradeRecord {
  const problems = problemIds.map((id) => problemOf(id, caseCount));
  const students = Array.from({ length: studentCount }, (_, index) => ({
    id: `student-${index + 1}`,
  }));
  const results = problems.flatMap((problem) => {
    const programs = globSync(`submissions/*/${problem.id}.*`, {
      cwd: packagePath(),
      absolute: true,
    }).sort();
    return students.map(({ id }) => resultOf(id, problem, programs));
  });
  return {
    version: 1,
    title: "A synthetic class",
    gradedAt: new Date().toISOString(),
    judgeVersion: version,
    sandbox: { mode: "strict", confined: true, notEnforced: [] },
    timeFactor: 1,
    toolchains: {},
    warnings: [],
    problems,
    students,
    results,
  };
}
