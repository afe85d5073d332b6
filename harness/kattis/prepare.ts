import type { Problem, Tool } from "../course/course.ts";
import { type PreparedProblem, prepareProblem } from "../grading/prepare/prepare-problem.ts";
import type { JudgeServices, PrepareServices } from "../grading/services.ts";
import { findEntry } from "../languages/entry.ts";
import { CompileError, MissingToolchain } from "../languages/language.ts";
import type { Languages } from "../languages/languages.ts";
import type { KattisPackage } from "./package/types.ts";
import { inferTimeLimit } from "./time-limit.ts";

async function missingToolchainOf(tool: Tool, languages: Languages): Promise<string | undefined> {
  try {
    await languages.toolchain(findEntry(tool.source, languages).language);
    return undefined;
  } catch (error) {
    // Building the tool will report a fault in its source.
    if (error instanceof CompileError) return undefined;
    if (error instanceof MissingToolchain) return error.message;
    throw error;
  }
}

/** No grade rests on an input validator, so one whose language is not installed is skipped. */
async function withInstalledValidators(
  { languages, warnings }: JudgeServices & PrepareServices,
  problem: Problem,
): Promise<Problem> {
  const validators: Problem["validators"] = [];
  for (const validator of problem.validators) {
    const missing = await missingToolchainOf(validator, languages);
    if (missing) warnings.add(`${validator.file} is skipped: ${missing}`);
    else validators.push(validator);
  }
  return { ...problem, validators };
}

/** Prepares it as any problem, and then infers its time limit if it states none. */
export async function preparePackage(
  services: JudgeServices & PrepareServices,
  kattis: KattisPackage,
): Promise<PreparedProblem> {
  const problem = await withInstalledValidators(services, kattis.problem);
  const prepared = await prepareProblem(services, problem);
  if (kattis.details.timing.givenMs) return prepared;
  const timeLimitMs = await inferTimeLimit(services, kattis, prepared.ready);
  return { ...prepared, ready: { ...prepared.ready, timeLimitMs } };
}
