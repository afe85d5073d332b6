import { type PreparedProblem, prepareProblem } from "../grading/prepare/prepare-problem.ts";
import type { JudgeServices, PrepareServices } from "../grading/services.ts";
import type { KattisPackage } from "./package/types.ts";
import { inferTimeLimit } from "./time-limit.ts";

/** Prepares it as any problem, and then infers its time limit if it states none. */
export async function preparePackage(
  services: JudgeServices & PrepareServices,
  kattis: KattisPackage,
): Promise<PreparedProblem> {
  const prepared = await prepareProblem(services, kattis.problem);
  if (kattis.details.timing.givenMs) return prepared;
  const timeLimitMs = await inferTimeLimit(services, kattis, prepared.ready);
  return { ...prepared, ready: { ...prepared.ready, timeLimitMs } };
}
