import type { Engine } from "../grading/engine.ts";
import { type PreparedProblem, prepareProblem } from "../grading/prepare/prepare.ts";
import type { KattisPackage } from "./package/types.ts";
import { inferTimeLimit } from "./time-limit.ts";

/** Prepares it as any problem, and then infers its time limit if it states none. */
export async function preparePackage(
  engine: Engine,
  kattis: KattisPackage,
): Promise<PreparedProblem> {
  const prepared = await prepareProblem(engine, kattis.problem);
  if (kattis.details.timing.givenMs) return prepared;
  const timeLimitMs = await inferTimeLimit(engine, kattis, prepared.ready);
  return { ...prepared, ready: { ...prepared.ready, timeLimitMs } };
}
