import { hashFile } from "../../common/hash.ts";
import { KIB, MIB, showSize, showTime } from "../../common/units.ts";
import type { Tool } from "../../course/course.ts";
import { allFinished, type Engine } from "../../grading/engine.ts";
import { planReference, runReference } from "../../grading/prepare/answers.ts";
import type { PreparedProblem } from "../../grading/prepare/prepare.ts";
import { blamingTool } from "../../grading/prepare/tools.ts";
import type { ReadyCase } from "../../grading/ready.ts";
import { lastingBuild } from "../../grading/run/builds.ts";
import { judgeCase } from "../../grading/run/run-case.ts";
import type { BuildPlan } from "../../languages/plan.ts";
import type { CaseResult } from "../../record/schema.ts";
import { error, type Finding, onCases, warning } from "./findings.ts";
import type { Timed } from "./verification.ts";

const MARGIN = 2;
const SUGGESTED_MARGIN = 3;
const SUGGESTION_STEP_MS = 500;
const LEAST_SUGGESTION_MS = 1000;

type Observed = CaseResult & { varies: boolean };

/** Runs the reference twice more, under generous limits, to see its whole time and whether its output varies. */
async function observe(
  engine: Engine,
  { problem }: PreparedProblem,
  reference: Tool,
  plan: BuildPlan,
  each: ReadyCase,
  judged: CaseResult,
): Promise<Observed> {
  if (problem.judging.kind === "interactive") return { ...judged, varies: false };
  const run = () =>
    runReference(engine, problem, reference, {
      plan,
      input: each.input.path,
      args: each.args,
      take: ({ outputPath, cpuMs }) => ({ hash: hashFile(outputPath), cpuMs }),
    });
  const first = await run();
  if ("failure" in first) return { ...judged, varies: judged.verdict === "AC" };
  // So long an output does not equal the answer by chance.
  const second =
    first.answer.hash === each.answer.hash && each.answer.bytes > MIB ? first : await run();
  if ("failure" in second) return { ...judged, varies: true };
  return {
    ...judged,
    cpuMs: Math.min(first.answer.cpuMs, second.answer.cpuMs),
    varies: first.answer.hash !== second.answer.hash,
  };
}

const greatest = (results: Observed[], key: "cpuMs" | "memoryKiB"): Observed =>
  results.reduce((most, each) => (each[key] > most[key] ? each : most));

function marginFindings(
  file: string,
  results: Observed[],
  timeLimitMs: number,
  limitKiB: number,
  allowanceKiB: number,
): Finding[] {
  const [slowest, largest] = [greatest(results, "cpuMs"), greatest(results, "memoryKiB")];
  const usedKiB = largest.memoryKiB - allowanceKiB;
  const tight = (used: string, limit: string, { name }: Observed): Finding[] => [
    warning(file, `uses ${used} of ${limit} on ${name}, a margin under ${MARGIN}x`),
  ];
  return [
    ...(slowest.verdict !== "TLE" && slowest.cpuMs * MARGIN > timeLimitMs
      ? tight(showTime(slowest.cpuMs), showTime(timeLimitMs), slowest)
      : []),
    ...(largest.verdict !== "MLE" && usedKiB * MARGIN > limitKiB
      ? tight(showSize(usedKiB * KIB), showSize(limitKiB * KIB), largest)
      : []),
  ];
}

/** Judges the reference as a submission, but never from the verdict cache: its times must be today's. */
export async function verifyReference(
  engine: Engine,
  prepared: PreparedProblem,
  reference: Tool,
): Promise<Timed & { findings: Finding[] }> {
  const { problem, ready } = prepared;
  const { file } = reference;
  const plan = await planReference(engine, problem, reference);
  const executable = await blamingTool(reference, () => lastingBuild(engine, plan));
  const results = await allFinished(
    ready.cases.map(async (each) => {
      const judged = await blamingTool(reference, () => judgeCase(engine, ready, executable, each));
      return observe(engine, prepared, reference, plan, each, judged);
    }),
  );

  const stored = new Set(problem.cases.flatMap(({ name, answer }) => (answer ? name : [])));
  const hasStoredAnswer = (name: string): boolean =>
    stored.has(name) || Object.hasOwn(problem.answersWithoutInput ?? {}, name);
  const faultOf = ({ name, verdict, credit, varies }: Observed): string | undefined => {
    if (varies) return "is not deterministic: two runs gave different output";
    if (verdict === "AC") return credit === undefined ? undefined : "earns less than full credit";
    if (verdict !== "WA" || problem.judging.kind === "interactive") return `gets ${verdict}`;
    return hasStoredAnswer(name)
      ? "disagrees with the stored answer"
      : "gets WA against its own earlier output";
  };
  const faults = [...new Set(results.flatMap((each) => faultOf(each) ?? []))];
  const slowestMs = greatest(results, "cpuMs").cpuMs;
  const steps = Math.ceil((SUGGESTED_MARGIN * slowestMs) / engine.timeFactor / SUGGESTION_STEP_MS);
  return {
    slowestMs,
    suggestedTimeLimitMs: Math.max(LEAST_SUGGESTION_MS, steps * SUGGESTION_STEP_MS),
    findings: [
      ...faults.flatMap((fault) =>
        onCases(
          error(file, fault),
          results.filter((each) => faultOf(each) === fault),
        ),
      ),
      ...marginFindings(
        file,
        results,
        ready.timeLimitMs * engine.timeFactor,
        ready.memoryLimitKiB,
        plan.language.memoryAllowanceKiB,
      ),
    ],
  };
}
