import { collectFaults, type Fault } from "../../common/errors.ts";
import type { Problem } from "../../course/course.ts";
import type { Engine } from "../../grading/engine.ts";
import { type PreparedProblem, prepareProblem } from "../../grading/prepare/prepare.ts";
import { verifyPackage } from "../../kattis/verify/package.ts";
import type { SubmissionResult } from "../../record/schema.ts";
import { verifyChecker } from "./checker.ts";
import { error, type Finding } from "./findings.ts";
import { verifyGenerator } from "./generator.ts";
import { verifyReference } from "./reference.ts";
import type { ProblemVerification } from "./verification.ts";

export interface VerifiedProblem {
  summary: ProblemVerification;
  prepared?: PreparedProblem;
  /** Of a package's example submissions. */
  results: SubmissionResult[];
}

/** The steps that `verifyProblem` will report. */
export const stepsOf = ({ kattis }: Problem): number => 1 + (kattis?.submissions.length ?? 0);

/** Every check of one problem. What would stop `grade` is a finding here, so that the other problems are still checked. */
export async function verifyProblem(
  engine: Engine,
  problem: Problem,
  advance: (steps: number) => void,
): Promise<VerifiedProblem> {
  const { id, generator, reference, kattis } = problem;
  const faults: Fault[] = [];
  const faultFindings = (): Finding[] =>
    faults.map(({ file, cause, remedy }) => error(file, `${cause}\n${remedy}`));
  const prepared = await collectFaults(faults, () => prepareProblem(engine, problem));
  if (!prepared) {
    advance(stepsOf(problem));
    return { summary: { id, findings: faultFindings() }, results: [] };
  }

  const ofGenerator =
    generator && (await collectFaults(faults, () => verifyGenerator(engine, problem, generator)));
  const ofChecker = await collectFaults(faults, () => verifyChecker(engine, prepared));
  const ofReference =
    reference && (await collectFaults(faults, () => verifyReference(engine, prepared, reference)));
  const ofPackage =
    kattis &&
    (await collectFaults(faults, () => verifyPackage(engine, prepared, kattis, () => advance(1))));
  const { slowestMs, suggestedTimeLimitMs } = ofPackage ?? ofReference ?? {};
  const findings = [
    faultFindings(),
    ofGenerator,
    ofChecker,
    ofReference?.findings,
    ofPackage?.findings,
  ].flatMap((each) => each ?? []);
  advance(1);
  const { cases, timeLimitMs } = prepared.ready;
  return {
    summary: { id, cases: cases.length, timeLimitMs, slowestMs, suggestedTimeLimitMs, findings },
    prepared,
    results: ofPackage?.results ?? [],
  };
}
