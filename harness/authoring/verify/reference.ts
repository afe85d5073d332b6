import { groupBy } from "../../common/lists.ts";
import type { Tool } from "../../course/course.ts";
import { kindOf } from "../../grading/kinds/kinds.ts";
import type { PreparedProblem } from "../../grading/prepare/prepare-problem.ts";
import type { ReadyProblem, Suite } from "../../grading/ready.ts";
import { describeJudgeFault } from "../../grading/run/judge-fault.ts";
import { judgeSuite, type SuiteJudgement } from "../../grading/run/judge-suite.ts";
import type { JudgeServices } from "../../grading/services.ts";
import { blamingTool } from "../../grading/tools.ts";
import { findEntry } from "../../languages/entry.ts";
import { CompileError } from "../../languages/language.ts";
import { rulesForReference } from "../../languages/plan.ts";
import { error, type Finding, onCases, skipped } from "./findings.ts";
import { verifyMargins } from "./margins.ts";
import { verifyRuns } from "./reference-runs.ts";
import type { Timed } from "./verification.ts";

function findingsOf(file: string, { suite, cases, error: failure }: SuiteJudgement): Finding[] {
  if (failure !== undefined) {
    const why = failure instanceof CompileError ? failure.message : describeJudgeFault(failure);
    return [error(file, `cannot be judged on ${suite.cases[0]?.name}\n${why}`)];
  }
  const failures = cases.filter(({ verdict }) => verdict !== "AC");
  return [...groupBy(failures, ({ verdict }) => verdict)].flatMap(([verdict, failed]) =>
    onCases(error(file, `gets ${verdict}`), failed),
  );
}

/** A reference may be in any language, and need not use the driver. */
const forReference = (ready: ReadyProblem, { source }: Tool): ReadyProblem => ({
  ...ready,
  build: rulesForReference({ ...ready.build, languages: undefined, driverRequired: false }, source),
});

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
  const { pool, scratch, tools, timeFactor, languages, builder, cache, signal } = services;
  const afresh = { pool, scratch, tools, timeFactor, languages, builder, cache, signal };
  const problem = forReference(ready, tool);

  const isOfOtherKind = ({ kind, cases }: Suite): boolean => kind !== "run" && cases.length > 0;
  for (const suite of ready.suites.filter(isOfOtherKind)) {
    const { inspects } = kindOf(suite);
    if (inspects && !isStudentsLanguage) {
      const why = `is in ${language.name}, which students may not use, so it is not checked`;
      const unchecked = suite.cases.map(({ name }) => ({ name, message: "" }));
      findings.push(...onCases(skipped(tool.file, why), unchecked));
      continue;
    }
    const task = { problem, suite, program: tool.source };
    const judged = await judgeSuite({ ...afresh, reuse: false }, task, () => {});
    findings.push(...findingsOf(tool.file, judged));
    if (!inspects) results.push(...judged.cases);
  }
  const allowanceKiB = language.memoryAllowanceKiB;
  const margins = verifyMargins(tool.file, results, { limits: ready, timeFactor, allowanceKiB });
  return { ...margins, findings: [...findings, ...margins.findings] };
}
