import { randomBytes } from "node:crypto";
import { rmSync, statfsSync, writeFileSync } from "node:fs";
import { readRange } from "../common/chunks.ts";
import { codeOf } from "../common/errors.ts";
import { temporaryBeside } from "../common/files.ts";
import { MIB, showSize, showTime } from "../common/units.ts";
import {
  type Command,
  type RunFacts,
  type RunLimits,
  type Runner,
  SandboxFailure,
} from "../sandbox/runner.ts";
import { fillBuildFolder, keepPlainFiles } from "./build-folder.ts";
import { type BuildJob, CompileError } from "./language.ts";
import type { BuildPlan } from "./plan.ts";
import { blamesSource, firstError, reportsFullDisk, reportsKilledChild } from "./tool-output.ts";
import { searchPath } from "./tools.ts";

/** What a build leaves, beside the files in its folder. */
export interface BuildProduct {
  entry: string;
  /** Warnings. */
  output: string;
}

/** A build that passed a limit, and so would pass it again. */
class BuildOverLimit extends CompileError {}

const MOST_DISK_BYTES = 1024 * MIB;
const PRINTED_BYTES_KEPT = 32_768;
/** How a shell reports that its command got SIGKILL. */
const KILLED_STATUS = 137;

const buildLimits = (timeFactor: number): RunLimits => ({
  cpuMs: 30_000 * timeFactor,
  idleMs: 10_000 * timeFactor,
  memoryKiB: 2048 * 1024,
  outputBytes: 8 * MIB,
  diskBytes: MOST_DISK_BYTES,
});

const WROTE_TOO_MUCH = "The compiler wrote more than its limit.";

function limitPassed({ stoppedFor }: RunFacts, limits: RunLimits): string | undefined {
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
      return WROTE_TOO_MUCH;
    case "processes":
      return "The build started too many processes.";
    default:
      throw new SandboxFailure("the machine was too busy to compile");
  }
}

/** A quota, or a lack of inodes, does not show in the free space. */
function canWriteIn(folder: string): boolean {
  const path = temporaryBeside(`${folder}/file`);
  try {
    writeFileSync(path, randomBytes(8 * MIB));
    return true;
  } catch (error) {
    return !["ENOSPC", "EDQUOT"].includes(codeOf(error) ?? "");
  } finally {
    rmSync(path, { force: true });
  }
}

/** A failure that a full disk caused is not the student's. The message alone could be forged. */
export function failIfDiskFull(stderr: string, folder: string): void {
  if (!reportsFullDisk(stderr)) return;
  const { bavail, bsize } = statfsSync(folder);
  if (bavail * bsize < MOST_DISK_BYTES || !canWriteIn(folder))
    throw new SandboxFailure("the disk is full; free some space and grade again");
}

/** What a tool printed, with file names as the student knows them. */
function outputOf(facts: RunFacts, folder: string): string {
  const printed = facts.outputBytes > 0 ? readRange(facts.outputPath, 0, PRINTED_BYTES_KEPT) : "";
  return `${printed}${facts.stderr}`
    .replaceAll(`${folder}/`, "")
    .replaceAll(folder, ".")
    .replace(/^\.\/(\d+\/)?/gm, "");
}

/** Gives what the tool printed. */
function failUnlessCompiled(facts: RunFacts, limits: RunLimits, folder: string): string {
  const output = outputOf(facts, folder);
  const overLimit = limitPassed(facts, limits);
  if (facts.exitCode === 0 && !overLimit) return output;
  failIfDiskFull(output, folder);
  // Waiting may be the machine's doing, as with a slow network drive.
  if (overLimit && facts.stoppedFor === "idle") throw new CompileError(overLimit, output);
  if (overLimit) throw new BuildOverLimit(overLimit, output);
  if (facts.signal === "SIGKILL" || facts.exitCode === KILLED_STATUS || reportsKilledChild(output))
    throw new SandboxFailure(
      "something else killed the compiler, as happens when the machine is short of memory. " +
        "Grade again, with fewer --jobs",
    );
  throw new CompileError(firstError(output) ?? "The program does not compile.", output);
}

/** Whether the source alone explains this failure. Only then may it be saved. */
export function willFailAgain(error: CompileError, { source }: BuildPlan): boolean {
  const names = source.files.map(({ name }) => name);
  return error instanceof BuildOverLimit || blamesSource(error.output, names);
}

/** Builds in the empty `folder`. Throws CompileError if the toolchain refuses. */
export async function compileInto(
  plan: BuildPlan,
  folder: string,
  runner: Runner,
  timeFactor: number,
): Promise<BuildProduct> {
  const { source, dataFiles, flags, toolchain } = plan;
  const limits = buildLimits(timeFactor);
  let output = "";
  const compile: BuildJob["compile"] = async ({ env = {}, access = [], ...rest }) => {
    const command = { ...rest, env, access: [...toolchain.access, ...access] };
    const facts = await runner.run({ command, limits, folder });
    output = failUnlessCompiled(facts, limits, folder);
    return output;
  };
  fillBuildFolder(folder, source.files, dataFiles);
  const warn = (text: string): void => {
    output = text;
  };
  const job = { source, dataFiles, folder, flags, compile, warn };
  const entry = await toolchain.build(job).catch((error) => {
    // What a failed build leaves must be possible to remove.
    keepPlainFiles(folder);
    throw error;
  });
  // The sandbox counts blocks, and a file with holes has few.
  if (keepPlainFiles(folder) > MOST_DISK_BYTES) throw new BuildOverLimit(WROTE_TOO_MUCH, output);
  return { entry, output };
}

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
    env: mayFork ? { PATH: searchPath(), ...env } : env,
    access: [folder, ...(rest.access ?? toolchain.access)],
  };
}
