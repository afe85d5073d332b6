import { groupBy } from "../../common/lists.ts";
import type { Tool } from "../../course/course.ts";
import { kindOf } from "../../grading/kinds/kinds.ts";
import { buildRulesOf } from "../../grading/kinds/run/reference.ts";
import type { PreparedProblem } from "../../grading/prepare/prepare-problem.ts";
import type { Judgement, Suite } from "../../grading/ready.ts";
import { judgeProgram } from "../../grading/run/judge-program.ts";
import type { JudgeServices } from "../../grading/services.ts";
import { blamingTool } from "../../grading/tools.ts";
import { findEntry } from "../../languages/entry.ts";
import type { CaseResult } from "../../record/schema.ts";
import { error, type Finding, onCases, skipped } from "./findings.ts";
import { verifyMargins } from "./margins.ts";
import { verifyRuns } from "./reference-runs.ts";
import type { Timed } from "./verification.ts";

function failureFindings(file: string, cases: CaseResult[]): Finding[] {
  const failures = cases.filter(({ verdict }) => verdict !== "AC");
  return [...groupBy(failures, ({ verdict }) => verdict)].flatMap(([verdict, failed]) =>
    onCases(error(file, `gets ${verdict}`), failed),
  );
}

/** Each check has its own reason. One that passes with a message did not apply in full. */
function checkFindings(file: string, checks: CaseResult[]): Finding[] {
  return checks.flatMap((check) => {
    if (check.verdict !== "AC") return failureFindings(file, [check]);
    return check.message ? skipped(file, `${check.name}: ${check.message}`) : [];
  });
}

const casesIn = ({ cases }: Judgement, suites: Suite[]): CaseResult[] => {
  const names = new Set(suites.flatMap((suite) => suite.cases.map(({ name }) => name)));
  return cases.filter(({ name }) => names.has(name));
};

const isInspection = (suite: Suite): boolean => Boolean(kindOf(suite).inspects);

/** Judges the reference as a submission, but never from the cache: its times must be today's. */
export async function verifyReference(
  services: JudgeServices,
  prepared: PreparedProblem,
  tool: Tool,
): Promise<Timed & { findings: Finding[] }> {
  const { ready } = prepared;
  const { results, findings } = await verifyRuns(services, prepared, tool);
  const { language } = await blamingTool(tool, async () =>
    findEntry(tool.source, services.languages),
  );
  const isStudentsLanguage = ready.build.languages?.includes(language.id) ?? true;
  const suites = ready.suites.filter((suite) => isStudentsLanguage || !isInspection(suite));
  const unchecked = ready.suites.filter((suite) => !suites.includes(suite));
  const why = `is in ${language.name}, which students may not use, so it is not checked`;
  const names = unchecked.flatMap(({ cases }) => cases.map(({ name }) => ({ name, message: "" })));
  findings.push(...onCases(skipped(tool.file, why), names));

  const others = suites.filter(({ kind, cases }) => kind !== "run" && cases.length > 0);
  if (others.length > 0) {
    const problem = { ...ready, suites, build: buildRulesOf(prepared.problem, tool) };
    const judgement = await judgeProgram({ ...services, reuse: false }, problem, tool.source);
    const { verdict, message, cases } = judgement;
    if (cases.length === 0) findings.push(error(tool.file, `gets ${verdict}\n${message}`));
    const checks = casesIn(judgement, others.filter(isInspection));
    const timed = casesIn(judgement, others).filter((result) => !checks.includes(result));
    findings.push(...failureFindings(tool.file, timed), ...checkFindings(tool.file, checks));
    results.push(...timed);
  }
  const { timeFactor } = services;
  const allowanceKiB = language.memoryAllowanceKiB;
  const margins = verifyMargins(tool.file, results, { limits: ready, timeFactor, allowanceKiB });
  return { ...margins, findings: [...findings, ...margins.findings] };
}
