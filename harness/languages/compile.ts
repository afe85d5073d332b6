import { chmodSync, statfsSync } from "node:fs";
import { join } from "node:path";
import { readRange } from "../common/chunks.ts";
import { MIB, showSize, showTime } from "../common/units.ts";
import {
  type Command,
  type RunFacts,
  type RunLimits,
  type Runner,
  SandboxFailure,
} from "../sandbox/runner.ts";
import { type BuildJob, CompileError } from "./language.ts";
import type { BuildPlan } from "./plan.ts";
import { filesUnder } from "./tools.ts";
import { writeSource } from "./write-source.ts";

/** What a build leaves, beside the files in its folder. */
export interface BuildProduct {
  entry: string;
  /** Warnings. */
  output: string;
}

const buildLimits = (timeFactor: number): RunLimits => ({
  cpuMs: 30_000 * timeFactor,
  idleMs: 10_000 * timeFactor,
  memoryKiB: 2048 * 1024,
  outputBytes: 8 * MIB,
  diskBytes: 1024 * MIB,
});

function whyStopped({ stoppedFor }: RunFacts, limits: RunLimits): string | undefined {
  switch (stoppedFor) {
    case undefined:
      return undefined;
    case "cpu":
      return `Compiling took more than ${showTime(limits.cpuMs)} of CPU time.`;
    case "idle":
      return `The compiler waited for more than ${showTime(limits.idleMs)}.`;
    case "memory":
      return `Compiling took more than ${showSize(limits.memoryKiB * 1024)} of memory.`;
    case "output":
    case "disk":
      return "The compiler wrote more than its limit.";
    case "processes":
      return "The build started too many processes.";
    default:
      throw new SandboxFailure("the machine was too busy to compile");
  }
}

/** A failure that a full disk caused is not the student's. The message alone could be of their making. */
export function failIfDiskFull(stderr: string, folder: string): void {
  if (!/No space left on device|Disk quota exceeded/i.test(stderr)) return;
  const { bavail, bsize } = statfsSync(folder);
  if (bavail * bsize < 1024 * MIB)
    throw new SandboxFailure("the disk is full; free some space and grade again");
}

/** Builds in the empty `folder`. Throws CompileError if the toolchain refuses. */
export async function compileInto(
  plan: BuildPlan,
  folder: string,
  runner: Runner,
  timeFactor: number,
): Promise<BuildProduct> {
  const { source, flags, toolchain } = plan;
  const limits = buildLimits(timeFactor);
  let output = "";
  const compile: BuildJob["compile"] = async ({ env = {}, access = [], ...rest }) => {
    const command = { ...rest, env, access: [...toolchain.access, ...access] };
    const facts = await runner.run({ command, limits, folder });
    const printed = facts.outputBytes > 0 ? readRange(facts.outputPath, 0, 32_768).toString() : "";
    output = (printed + facts.stderr).replaceAll(`${folder}/`, "").replace(/^\.\/(\d+\/)?/gm, "");
    const stopped = whyStopped(facts, limits);
    if (facts.exitCode === 0 && !stopped) return;
    failIfDiskFull(output, folder);
    if (!stopped && facts.signal === "SIGKILL")
      throw new SandboxFailure("something else killed the compiler");
    throw new CompileError(
      stopped ?? firstError(output) ?? "The program does not compile.",
      output,
    );
  };
  writeSource(folder, source.files);
  const entry = await toolchain.build({ source, folder, flags, compile });
  // A confined linker cannot set modes.
  for (const name of filesUnder(folder)) chmodSync(join(folder, name), 0o755);
  return { entry, output };
}

const firstError = (output: string): string | undefined =>
  output
    .split("\n")
    .find((line) =>
      /\berror(\[\w+\])?:|\[ERROR\]|\wError:|undefined reference|multiple definition|cannot find -l/.test(
        line,
      ),
    )
    ?.replace(/^✘ \[ERROR\] /, "")
    // GCC spells out the letters of a name that is not ASCII.
    .replace(/\\U000([\da-f]{5})/g, (_, code: string) =>
      String.fromCodePoint(Number.parseInt(code, 16)),
    )
    .slice(0, 300);

export function commandOf(
  { toolchain, flags, mayFork }: BuildPlan,
  folder: string,
  entry: string,
  memoryLimitKiB: number,
  args: string[] = [],
): Command {
  const { argv, env = {}, ...rest } = toolchain.start({ folder, entry, flags }, memoryLimitKiB);
  return {
    ...rest,
    ...(mayFork && { mayFork }),
    argv: [...argv, ...args],
    env,
    access: [folder, ...(rest.access ?? toolchain.access)],
  };
}
