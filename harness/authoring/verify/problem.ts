import { collectFaults, type Fault } from "../../common/errors.ts";
import type { Problem } from "../../course/course.ts";
import { type PreparedProblem, prepareProblem } from "../../grading/prepare/prepare-problem.ts";
import type { JudgeServices, PrepareServices } from "../../grading/services.ts";
import type { SubmissionResult } from "../../record/schema.ts";
import { verifyChecker } from "./checker.ts";
import { error, type Finding } from "./findings.ts";
import { verifyGenerator } from "./generator.ts";
import { verifyReference } from "./reference.ts";
import type { ProblemVerification } from "./verification.ts";

export interface VerifiedProblem {
  summary: ProblemVerification;
  prepared?: PreparedProblem;
  /** Of the example submissions that the problem itself holds. */
  results: SubmissionResult[];
}

export const faultFindings = (faults: Fault[]): Finding[] =>
  faults.map(({ file, cause, remedy }) => error(file, `${cause}\n${remedy}`));

/**
 * Every check of one problem. What would stop `grade` is a finding here, so that the other
 * problems are still checked.
 */
export async function verifyProblem(
  services: JudgeServices & PrepareServices,
  problem: Problem,
  prepare = (): Promise<PreparedProblem> => prepareProblem(services, problem),
): Promise<VerifiedProblem> {
  const { id, generator, reference } = problem;
  const faults: Fault[] = [];
  const prepared = await collectFaults(faults, prepare);
  if (!prepared) return { summary: { id, findings: faultFindings(faults) }, results: [] };

  const ofGenerator =
    generator && (await collectFaults(faults, () => verifyGenerator(services, problem, generator)));
  const ofChecker = await collectFaults(faults, () => verifyChecker(services, prepared));
  const ofReference =
    reference &&
    (await collectFaults(faults, () => verifyReference(services, prepared, reference)));
  const { slowestMs, suggestedTimeLimitMs } = ofReference ?? {};
  const findings = [
    ...faultFindings(faults),
    ...(ofGenerator ?? []),
    ...(ofChecker ?? []),
    ...(ofReference?.findings ?? []),
  ];
  const { timeLimitMs } = prepared.ready;
  const cases = prepared.caseRecords.length;
  return {
    summary: { id, cases, timeLimitMs, slowestMs, suggestedTimeLimitMs, findings },
    prepared,
    results: [],
  };
}
