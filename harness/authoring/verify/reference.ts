import { allFinished } from "../../common/concurrent.ts";
import { hashFile } from "../../common/hash.ts";
import { KIB, MIB, showSize, showTime } from "../../common/units.ts";
import type { Problem, Tool } from "../../course/course.ts";
import { judgeCase } from "../../grading/kinds/run/judge-case.ts";
import { buildReference, type Reference, runReference } from "../../grading/kinds/run/reference.ts";
import { type RunCase, runSuiteOf } from "../../grading/kinds/run/suite.ts";
import type { PreparedProblem } from "../../grading/prepare/prepare-problem.ts";
import type { RunServices } from "../../grading/services.ts";
import { blamingTool } from "../../grading/tools.ts";
import type { CaseResult } from "../../record/schema.ts";
import { error, type Finding, onCases, warning } from "./findings.ts";
import type { Timed } from "./verification.ts";

const LEAST_MARGIN = 2;
const SUGGESTED_MARGIN = 3;
const SUGGESTION_STEP_MS = 500;
const LEAST_SUGGESTION_MS = 1000;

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

const greatest = (results: Observed[], key: "cpuMs" | "memoryKiB"): Observed =>
  results.reduce((most, result) => (result[key] > most[key] ? result : most));

function marginFindings(
  file: string,
  results: Observed[],
  limits: { timeMs: number; memoryKiB: number; allowanceKiB: number },
): Finding[] {
  const findings: Finding[] = [];
  const tooTight = (used: string, limit: string, { name }: Observed): Finding =>
    warning(file, `uses ${used} of ${limit} on ${name}, a margin under ${LEAST_MARGIN}x`);
  const slowest = greatest(results, "cpuMs");
  if (slowest.verdict !== "TLE" && slowest.cpuMs * LEAST_MARGIN > limits.timeMs) {
    findings.push(tooTight(showTime(slowest.cpuMs), showTime(limits.timeMs), slowest));
  }
  const largest = greatest(results, "memoryKiB");
  const usedKiB = largest.memoryKiB - limits.allowanceKiB;
  if (largest.verdict !== "MLE" && usedKiB * LEAST_MARGIN > limits.memoryKiB) {
    findings.push(tooTight(showSize(usedKiB * KIB), showSize(limits.memoryKiB * KIB), largest));
  }
  return findings;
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

/** Judges the reference as a submission, but never from the cache: its times must be today's. */
export async function verifyReference(
  services: RunServices,
  { problem, ready }: PreparedProblem,
  tool: Tool,
): Promise<Timed & { findings: Finding[] }> {
  const { tools, timeFactor } = services;
  const rules = runSuiteOf(ready);
  if (!rules?.cases.length) return { findings: [] };
  const executable = await buildReference(tools, problem, tool);
  const program = { problem: ready, rules, executable };
  const results = await allFinished(
    rules.cases.map(async (testCase) => {
      const judged = await blamingTool(tool, () => judgeCase(services, program, testCase));
      return observe(services, { tool, problem, rules }, testCase, judged);
    }),
  );

  const slowestMs = greatest(results, "cpuMs").cpuMs;
  const steps = Math.ceil((SUGGESTED_MARGIN * slowestMs) / timeFactor / SUGGESTION_STEP_MS);
  const limits = {
    timeMs: ready.timeLimitMs * timeFactor,
    memoryKiB: ready.memoryLimitKiB,
    allowanceKiB: executable.language.memoryAllowanceKiB,
  };
  return {
    slowestMs,
    suggestedTimeLimitMs: Math.max(LEAST_SUGGESTION_MS, steps * SUGGESTION_STEP_MS),
    findings: [
      ...faultFindings(tool.file, problem, results),
      ...marginFindings(tool.file, results, limits),
    ],
  };
}
