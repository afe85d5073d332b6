import type { Command, Runner } from "../sandbox/runner.ts";
import { type BuildProduct, commandOf, compileInto } from "./compile.ts";
import { CompileError, type Language, type Source } from "./language.ts";
import type { BuildPlan } from "./plan.ts";
import { failIfToolchainBroken } from "./trial.ts";

export interface Executable {
  language: Language;
  /** As it was built, with any driver. */
  source: Source;
  /** Warnings. */
  compilerOutput: string;
  command(memoryLimitKiB: number, args?: string[]): Command;
  /** For after a crash. Throws SandboxFailure if a sound program crashes too. `runner` must be free. */
  failIfRuntimeBroken(runner: Runner): Promise<void>;
}

/** Builds in the empty `folder`. Throws CompileError when the source is at fault. */
export async function build(
  plan: BuildPlan,
  folder: string,
  runner: Runner,
  timeFactor: number,
): Promise<BuildProduct> {
  try {
    return await compileInto(plan, folder, runner, timeFactor);
  } catch (error) {
    if (error instanceof CompileError) await failIfToolchainBroken(plan, { runner, folder }, error);
    throw error;
  }
}

export const executableOf = (
  plan: BuildPlan,
  folder: string,
  entry: string,
  compilerOutput = "",
): Executable => ({
  language: plan.language,
  source: plan.source,
  compilerOutput,
  command: (memoryLimitKiB, args) => commandOf(plan, folder, entry, memoryLimitKiB, args),
  failIfRuntimeBroken: (runner) => failIfToolchainBroken(plan, { runner, folder }),
});
