import { allFinished } from "../../common/concurrent.ts";
import { hashFile } from "../../common/hash.ts";
import { MIB } from "../../common/units.ts";
import type { Problem, Tool } from "../../course/course.ts";
import { judgeCase } from "../../grading/kinds/run/judge-case.ts";
import { buildReference, type Reference, runReference } from "../../grading/kinds/run/reference.ts";
import { type RunCase, runSuiteOf } from "../../grading/kinds/run/suite.ts";
import type { PreparedProblem } from "../../grading/prepare/prepare-problem.ts";
import type { RunServices } from "../../grading/services.ts";
import { blamingTool } from "../../grading/tools.ts";
import type { CaseResult } from "../../record/schema.ts";
import { error, type Finding, onCases } from "./findings.ts";

type Observed = CaseResult & { varies: boolean };

/** Runs the reference twice more, under generous limits: for its whole time, and to compare. */
async function observe(
  services: RunServices,
  reference: Reference,
  testCase: RunCase,
  judged: CaseResult,
): Promise<Observed> {
  if (reference.rules.judging.kind === "interactive") return { ...judged, varies: false };
  // What a matcher accepts, such as a date or a process id, is free to vary.
  const expectations = [testCase.stdout, ...(testCase.writes ?? []).map((file) => file.expected)];
  const mayVary = expectations.map((expected) => expected !== undefined && "matcher" in expected);
  const run = () =>
    runReference(services, reference, testCase, ({ stdout, written, cpuMs }) => ({
      hashes: [stdout, ...written].filter((_, at) => !mayVary[at]).map(hashFile),
      cpuMs,
    }));
  const first = await run();
  if ("failure" in first) return { ...judged, varies: judged.verdict === "AC" };
  // So long an output does not equal the answer by chance.
  const { hash, bytes } = testCase.answer;
  const second = first.answer.hashes.join() === hash && bytes > MIB ? first : await run();
  if ("failure" in second) return { ...judged, varies: true };
  return {
    ...judged,
    cpuMs: Math.min(first.answer.cpuMs, second.answer.cpuMs),
    varies: first.answer.hashes.join() !== second.answer.hashes.join(),
  };
}

function faultOf(
  problem: Problem,
  { name, verdict, credit, varies }: Observed,
): string | undefined {
  if (varies) return "is not deterministic: two runs gave different output";
  if (verdict === "AC") return credit === undefined ? undefined : "earns less than full credit";
  if (verdict !== "WA" || problem.judging.kind === "interactive") return `gets ${verdict}`;
  const { cases, answersWithoutInput = {}, listedCases = [] } = problem;
  if (listedCases.some((listed) => listed.name === name)) return "disagrees with cases.yaml";
  const hasAnswerFile =
    cases.some((stored) => stored.name === name && stored.answer) ||
    Object.hasOwn(answersWithoutInput, name);
  return hasAnswerFile
    ? "disagrees with the stored answer"
    : "gets WA against its own earlier output";
}

function faultFindings(file: string, problem: Problem, results: Observed[]): Finding[] {
  const byFault = new Map<string, Observed[]>();
  for (const result of results) {
    const fault = faultOf(problem, result);
    if (fault) byFault.set(fault, [...(byFault.get(fault) ?? []), result]);
  }
  return [...byFault].flatMap(([fault, cases]) => onCases(error(file, fault), cases));
}

/** Judges the reference on the cases that run it, and sees that it gives the same each time. */
export async function verifyRuns(
  services: RunServices,
  { problem, ready }: PreparedProblem,
  tool: Tool,
): Promise<{ results: CaseResult[]; findings: Finding[] }> {
  const rules = runSuiteOf(ready);
  if (!rules?.cases.length) return { results: [], findings: [] };
  const executable = await buildReference(services.tools, problem, tool);
  const program = { problem: ready, rules, executable };
  const results = await allFinished(
    rules.cases.map(async (testCase) => {
      const judged = await blamingTool(tool, () => judgeCase(services, program, testCase));
      return observe(services, { tool, problem, rules }, testCase, judged);
    }),
  );
  return { results, findings: faultFindings(tool.file, problem, results) };
}
