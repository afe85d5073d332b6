import { join } from "node:path";
import { isFile } from "../common/files.ts";
import type { Command, Runner } from "../sandbox/runner.ts";
import { failIfToolchainBroken } from "./broken-toolchain.ts";
import { type BuildProduct, commandOf, compileInto } from "./compile.ts";
import { CompileError, type Language, type Source } from "./language.ts";
import type { BuildPlan } from "./plan.ts";
import { buildFailureOf, type RunEnding, runFailureOf } from "./probe.ts";

/** A built program. It lasts as long as its folder. */
export interface Executable {
  language: Language;
  /** As it was built, with any driver. */
  source: Source;
  /** Where it was built, and the name by which its toolchain finds it there. */
  folder: string;
  entry: string;
  /** Warnings. */
  compilerOutput: string;
  /** What every run finds in its working folder, such as the data files that were handed in. */
  workingFiles: { name: string; path: string }[];
  command(memoryLimitKiB: number, args?: string[]): Command;
  /**
   * For a run that did not exit with 0. Throws SandboxFailure if the toolchain is to blame.
   * `runner` must be free.
   */
  failIfRuntimeBroken(runner: Runner, ending: RunEnding): Promise<void>;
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
    if (error instanceof CompileError)
      await failIfToolchainBroken(plan, buildFailureOf(error), { runner, folder });
    throw error;
  }
}

export function executableOf(
  plan: BuildPlan,
  folder: string,
  entry: string,
  compilerOutput = "",
): Executable {
  const { language, source, toolchain, flags } = plan;
  const workingNames = new Set([
    ...plan.workingNames,
    ...(toolchain.workingFiles?.({ folder, entry, flags }) ?? []),
  ]);
  return {
    language,
    source,
    folder,
    entry,
    compilerOutput,
    workingFiles: [...workingNames]
      .map((name) => ({ name, path: join(folder, name) }))
      .filter(({ path }) => isFile(path)),
    command: (memoryLimitKiB, args) => commandOf(plan, folder, entry, memoryLimitKiB, args),
    failIfRuntimeBroken: (runner, ending) =>
      failIfToolchainBroken(plan, runFailureOf(ending, folder), { runner, folder }),
  };
}
